/**
 * Bridges from the JDK into the default tree. Start at {@link dev.cordwood.bridge.jdk.JdkLogging}.
 */
@NullMarked
package dev.cordwood.bridge.jdk;

import org.jspecify.annotations.NullMarked;
