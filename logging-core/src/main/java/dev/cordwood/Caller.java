package dev.cordwood;

import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The place in the code that made a logging call. */
final class Caller {
  /** Python's words for a caller that was not found. */
  static final Caller UNKNOWN =
      new Caller("(unknown file)", null, null, 0, "(unknown function)", null);

  // Those that are null are worked out when asked for, since few formats show them.
  private final @Nullable String pathname;
  private final @Nullable String filename;
  private final @Nullable String module;

  final int line;
  final @Nullable String function;
  final @Nullable String className;

  Caller(
      @Nullable String pathname,
      @Nullable String filename,
      @Nullable String module,
      int line,
      @Nullable String function,
      @Nullable String className) {
    this.pathname = pathname;
    this.filename = filename;
    this.module = module;
    this.line = line;
    this.function = function;
    this.className = className;
  }

  static Caller of(StackTraceElement frame) {
    int line = Math.max(0, frame.getLineNumber());
    return new Caller(
        null, frame.getFileName(), null, line, frame.getMethodName(), frame.getClassName());
  }

  String pathname() {
    if (pathname != null) {
      return pathname;
    }
    String path = String.valueOf(className).replace('.', '/');
    return filename == null ? path : path.substring(0, path.lastIndexOf('/') + 1) + filename;
  }

  String filename() {
    String path = filename != null ? filename : pathname();
    return filename != null && pathname != null ? path : path.substring(path.lastIndexOf('/') + 1);
  }

  String module() {
    String file = filename();
    int dot = file.lastIndexOf('.');
    return module != null ? module : dot > 0 ? file.substring(0, dot) : file;
  }

  /**
   * Finds the first frame outside the logging classes and, if one is named, outside the boundary
   * class; then goes {@code depth} frames further up.
   */
  static final class Search implements Function<Stream<StackFrame>, Caller> {
    /**
     * Call it from {@link LoggerNode} directly. Java 17 fetches six frames and then sixteen more,
     * and an SLF4J caller is the sixth. Its own test for reflection's frames is slow.
     */
    static final StackWalker WALKER =
        StackWalker.getInstance(Set.of(StackWalker.Option.SHOW_REFLECT_FRAMES), 6);

    private final @Nullable String boundary;
    private int depth;
    private boolean pastBoundary;
    private boolean outside;

    Search(@Nullable String boundary, int depth) {
      this.boundary = boundary;
      this.depth = depth;
      this.pastBoundary = boundary == null;
    }

    @Override
    public Caller apply(Stream<StackFrame> stack) {
      for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
        StackFrame frame = frames.next();
        if (isCaller(frame.getClassName())) {
          return of(frame.toStackTraceElement());
        }
      }
      return UNKNOWN;
    }

    /** Takes each frame's class in turn, innermost first. */
    boolean isCaller(String className) {
      if (pastBoundary && isReflection(className)) {
        return false;
      }
      if (!outside) {
        boolean atBoundary = className.equals(boundary);
        pastBoundary |= atBoundary;
        outside = pastBoundary && !atBoundary && !isLogging(className);
      }
      return outside && depth-- <= 0;
    }

    private static boolean isReflection(String className) {
      return className.startsWith("jdk.internal.reflect.")
          || className.startsWith("java.lang.reflect.");
    }

    private static boolean isLogging(String className) {
      return switch (className) {
        case "dev.cordwood.LoggerNode",
            "dev.cordwood.Logger",
            "dev.cordwood.LogCall",
            "dev.cordwood.Logging",
            "org.slf4j.Logger",
            "org.slf4j.helpers.SubstituteLogger" ->
            true;
        default -> false;
      };
    }
  }
}
