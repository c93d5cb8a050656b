/** Turns the bytes of a config into a tree of values that know their lines. */
@NullMarked
package dev.cordwood.config.internal.source;

import org.jspecify.annotations.NullMarked;
