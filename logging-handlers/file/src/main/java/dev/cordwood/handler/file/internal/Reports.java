package dev.cordwood.handler.file.internal;

import org.jspecify.annotations.Nullable;

/** Takes failures under the write lock, to report them once it is released. */
interface Reports {
  void add(String what, @Nullable Throwable cause);
}
