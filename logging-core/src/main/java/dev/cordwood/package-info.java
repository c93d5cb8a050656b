/**
 * Python's logging model: loggers, records, filters, handlers and formatters. Start at {@link
 * dev.cordwood.Logging}.
 */
@NullMarked
package dev.cordwood;

import org.jspecify.annotations.NullMarked;
