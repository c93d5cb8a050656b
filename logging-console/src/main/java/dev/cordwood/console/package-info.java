/**
 * Two styles for people who watch a console: {@link dev.cordwood.console.Printer} for scripts, and
 * {@link dev.cordwood.console.Flow} for numbered traces of a program's decisions.
 */
@NullMarked
package dev.cordwood.console;

import org.jspecify.annotations.NullMarked;
