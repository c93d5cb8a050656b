/** The SLF4J 2 provider. SLF4J finds it by itself, so there is nothing here to call. */
@NullMarked
package dev.cordwood.bridge.slf4j;

import org.jspecify.annotations.NullMarked;
