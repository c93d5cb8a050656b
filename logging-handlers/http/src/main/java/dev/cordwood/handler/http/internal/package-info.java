/** Not API. */
@NullMarked
package dev.cordwood.handler.http.internal;

import org.jspecify.annotations.NullMarked;
