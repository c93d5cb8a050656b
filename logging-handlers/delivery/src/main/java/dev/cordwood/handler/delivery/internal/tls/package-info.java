/** Reads certificates and keys. It is not API. */
@NullMarked
package dev.cordwood.handler.delivery.internal.tls;

import org.jspecify.annotations.NullMarked;
