/** The program in the README. */
@NullMarked
package dev.cordwood.quickstart;

import org.jspecify.annotations.NullMarked;
