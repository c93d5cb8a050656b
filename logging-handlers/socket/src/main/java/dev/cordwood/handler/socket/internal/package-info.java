/** Not API. */
@NullMarked
package dev.cordwood.handler.socket.internal;

import org.jspecify.annotations.NullMarked;
