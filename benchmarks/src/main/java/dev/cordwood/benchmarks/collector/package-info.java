/** The collector beside a plain Python receiver. */
@NullMarked
package dev.cordwood.benchmarks.collector;

import org.jspecify.annotations.NullMarked;
