/** A runnable example for each feature. */
@NullMarked
package dev.cordwood.examples;

import org.jspecify.annotations.NullMarked;
