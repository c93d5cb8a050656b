/** The factories of the built-in handlers, formatters and filters. Not API. */
@NullMarked
package dev.cordwood.internal.plugins;

import org.jspecify.annotations.NullMarked;
