/** The TCP, UDP and HTTP listeners, and the limits that they enforce. */
@NullMarked
package dev.cordwood.collector.internal.net;

import org.jspecify.annotations.NullMarked;
