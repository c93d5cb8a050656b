/** Creates what a plan describes, and swaps it into a logger tree. */
@NullMarked
package dev.cordwood.config.internal.apply;

import org.jspecify.annotations.NullMarked;
