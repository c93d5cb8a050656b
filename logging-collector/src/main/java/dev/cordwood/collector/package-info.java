/** Receives records from many processes, Java and Python, and shows them live. */
@NullMarked
package dev.cordwood.collector;

import org.jspecify.annotations.NullMarked;
