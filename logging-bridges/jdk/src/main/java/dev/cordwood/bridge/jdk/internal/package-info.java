/** Not API. */
@NullMarked
package dev.cordwood.bridge.jdk.internal;

import org.jspecify.annotations.NullMarked;
