/** Turns values into UTF-8 as Python would. Not API: it changes without notice. */
@NullMarked
package dev.cordwood.internal.text;

import org.jspecify.annotations.NullMarked;
