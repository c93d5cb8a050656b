package dev.cordwood.internal.text;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The containers that enclose the value being printed, so that cycles and depth end. */
final class Nesting {
  private final @Nullable Nesting outer;
  private final Object container;

  private Nesting(@Nullable Nesting outer, Object container) {
    this.outer = outer;
    this.container = container;
  }

  /** Returns null if the container encloses itself or lies too deep. */
  static @Nullable Nesting enter(@Nullable Nesting outer, Object container) {
    int depth = 0;
    for (Nesting level = outer; level != null; level = level.outer) {
      if (level.container == container || ++depth >= Values.MAX_DEPTH) {
        return null;
      }
    }
    return new Nesting(outer, container);
  }

  static String ellipsis(Object container) {
    return container instanceof Map ? "{...}" : "[...]";
  }
}
