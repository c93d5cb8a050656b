/** Factories that make a handler, formatter or filter usable from a config file. */
@NullMarked
package dev.cordwood.spi;

import org.jspecify.annotations.NullMarked;
