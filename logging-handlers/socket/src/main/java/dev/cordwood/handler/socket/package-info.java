/** Handlers that send records over TCP, TLS, Unix sockets and UDP. */
@NullMarked
package dev.cordwood.handler.socket;

import org.jspecify.annotations.NullMarked;
