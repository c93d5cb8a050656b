/** Gets formatted records into files and streams. Not API: it changes without notice. */
@NullMarked
package dev.cordwood.internal.io;

import org.jspecify.annotations.NullMarked;
