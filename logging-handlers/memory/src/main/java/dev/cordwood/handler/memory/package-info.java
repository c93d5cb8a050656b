/** Handlers that hold records in memory, or pass them to another thread. */
@NullMarked
package dev.cordwood.handler.memory;

import org.jspecify.annotations.NullMarked;
