/** What Cordwood's own modules share. Not API: it changes without notice. */
@NullMarked
package dev.cordwood.internal;

import org.jspecify.annotations.NullMarked;
