/** Python's fileConfig format, translated into the tree that dictConfig reads. */
@NullMarked
package dev.cordwood.config.internal.ini;

import org.jspecify.annotations.NullMarked;
