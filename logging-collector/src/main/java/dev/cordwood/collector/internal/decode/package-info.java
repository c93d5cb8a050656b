/** Turns pickles, JSON and forms into plain data. Nothing here builds a named class. */
@NullMarked
package dev.cordwood.collector.internal.decode;

import org.jspecify.annotations.NullMarked;
