/**
 * File handlers that rotate by size or time, or follow another program's rotation. With this
 * package present, every file handler can use {@link dev.cordwood.Flush#JOURNAL}.
 */
@NullMarked
package dev.cordwood.handler.file;

import org.jspecify.annotations.NullMarked;
