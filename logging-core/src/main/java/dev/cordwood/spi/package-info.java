/**
 * The API for plugins. A {@link dev.cordwood.spi.PluginFactory} makes a handler, formatter or
 * filter usable from a config file. The other types give a plugin what Cordwood's own handlers use:
 * threads and timers, a turn at the JVM's exit, and reports.
 */
@NullMarked
package dev.cordwood.spi;

import org.jspecify.annotations.NullMarked;
