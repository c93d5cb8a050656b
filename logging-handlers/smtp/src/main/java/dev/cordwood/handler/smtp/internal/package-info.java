/** Not API. */
@NullMarked
package dev.cordwood.handler.smtp.internal;

import org.jspecify.annotations.NullMarked;
