package dev.cordwood.bridge.junit;

import java.util.List;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.stream.Stream;

/** The captures that a thread logs for. A new thread inherits those of the one that made it. */
final class Ownership {
  private static final ThreadLocal<Ownership> CURRENT =
      new InheritableThreadLocal<>() {
        @Override
        protected Ownership initialValue() {
          return new Ownership(List.of());
        }
      };

  private final List<LogCapture> captures;
  private final Thread thread = Thread.currentThread();

  private Ownership(List<LogCapture> captures) {
    this.captures = captures;
  }

  static void add(LogCapture capture) {
    Stream<LogCapture> outer = current().stream().filter(LogCapture::isOpen);
    CURRENT.set(new Ownership(Stream.concat(outer, Stream.of(capture)).toList()));
  }

  /** Lets go of closed captures, and so of their records. */
  static void prune() {
    CURRENT.set(new Ownership(current().stream().filter(LogCapture::isOpen).toList()));
  }

  static void forget() {
    CURRENT.remove();
  }

  /** Returns what to {@link #restore} afterwards. */
  static Ownership replaceWith(LogCapture capture) {
    Ownership before = CURRENT.get();
    CURRENT.set(new Ownership(List.of(capture)));
    return before;
  }

  void restore() {
    CURRENT.set(this);
  }

  static List<LogCapture> current() {
    Ownership ownership = CURRENT.get();
    Thread now = Thread.currentThread();
    return now.equals(ownership.thread) || !worksForEveryone(now) ? ownership.captures : List.of();
  }

  /** JUnit's workers and the common pool's start in whichever test happens to need one more. */
  private static boolean worksForEveryone(Thread thread) {
    String name = thread.getName();
    return thread instanceof ForkJoinWorkerThread
        || (name.startsWith("junit-") && name.contains("-worker-"));
  }
}
