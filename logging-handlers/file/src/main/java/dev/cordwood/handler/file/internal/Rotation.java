package dev.cordwood.handler.file.internal;

import dev.cordwood.handler.file.Namer;
import dev.cordwood.handler.file.Rotator;
import org.jspecify.annotations.Nullable;

/**
 * When a file is rotated, and what becomes of it.
 *
 * @param maxBytes {@code Long.MAX_VALUE} for no limit
 * @param schedule null for numbered archives
 */
record Rotation(
    long maxBytes,
    @Nullable Schedule schedule,
    Retention retention,
    boolean gzip,
    @Nullable Namer namer,
    @Nullable Rotator rotator) {}
