/** Captures records in JUnit Jupiter tests, and makes assertions on them. */
@NullMarked
package dev.cordwood.bridge.junit;

import org.jspecify.annotations.NullMarked;
