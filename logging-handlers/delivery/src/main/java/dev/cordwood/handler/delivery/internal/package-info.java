/** Not API: the queue, spool and transports that network handlers are made of. */
@NullMarked
package dev.cordwood.handler.delivery.internal;

import org.jspecify.annotations.NullMarked;
