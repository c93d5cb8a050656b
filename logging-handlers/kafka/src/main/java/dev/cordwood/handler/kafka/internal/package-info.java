/** Not API. */
@NullMarked
package dev.cordwood.handler.kafka.internal;

import org.jspecify.annotations.NullMarked;
