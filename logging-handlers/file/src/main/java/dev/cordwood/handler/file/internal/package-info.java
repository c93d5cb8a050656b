/**
 * What happens to a batch between the core's {@code SharedFile} and the disk. Unless a class says
 * otherwise, it is used only under that file's write lock.
 */
@NullMarked
package dev.cordwood.handler.file.internal;

import org.jspecify.annotations.NullMarked;
