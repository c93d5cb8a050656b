/**
 * Configures logging from the files and maps of Python's {@code logging.config}. Start at {@link
 * dev.cordwood.config.LoggingConfig}.
 */
@NullMarked
package dev.cordwood.config;

import org.jspecify.annotations.NullMarked;
