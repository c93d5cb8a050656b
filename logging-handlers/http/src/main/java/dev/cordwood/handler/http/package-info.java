/** A handler that sends records over HTTP. */
@NullMarked
package dev.cordwood.handler.http;

import org.jspecify.annotations.NullMarked;
