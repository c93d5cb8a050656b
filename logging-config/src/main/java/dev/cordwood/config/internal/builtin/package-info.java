/** The factories of the core's handlers, formatters and filters. Not API. */
@NullMarked
package dev.cordwood.config.internal.builtin;

import org.jspecify.annotations.NullMarked;
