/** A Spring Boot application that logs through Cordwood. */
@NullMarked
package dev.cordwood.bootexample;

import org.jspecify.annotations.NullMarked;
