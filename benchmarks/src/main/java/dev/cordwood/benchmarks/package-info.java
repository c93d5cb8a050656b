/** Measures Cordwood beside Logback, Log4j 2 and tinylog, all through SLF4J. */
@NullMarked
package dev.cordwood.benchmarks;

import org.jspecify.annotations.NullMarked;
