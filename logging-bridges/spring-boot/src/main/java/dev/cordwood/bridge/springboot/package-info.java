/** Spring Boot finds this package by itself; an application needs none of it in its code. */
@NullMarked
package dev.cordwood.bridge.springboot;

import org.jspecify.annotations.NullMarked;
