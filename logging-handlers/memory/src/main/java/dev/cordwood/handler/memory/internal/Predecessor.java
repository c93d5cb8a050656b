package dev.cordwood.handler.memory.internal;

import dev.cordwood.Handler;
import dev.cordwood.spi.Options;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The handler of the same name in the config that a handler's own has replaced. For a moment both
 * hold records, and the older ones must go first, or a reload would break each thread's order.
 */
public final class Predecessor {
  /** A reload closes the old handler within this time. One that stays open is another tree's. */
  private static final long OVERLAP_NANOS = TimeUnit.SECONDS.toNanos(15);

  // Guarded by the class.
  private static final Map<String, WeakReference<Handler>> LATEST = new HashMap<>();
  private static final Map<Handler, Link> LINKS = new WeakHashMap<>();

  private record Link(WeakReference<Handler> earlier, long since) {}

  private final Handler successor;
  private volatile boolean gone;

  public Predecessor(Handler successor) {
    this.successor = successor;
  }

  /** Has the handler follow its namesake, should its config be applied. */
  static Handler follow(Handler handler, Options options) {
    options.whenApplied(() -> link(handler));
    return handler;
  }

  private static synchronized void link(Handler handler) {
    LATEST.values().removeIf(latest -> latest.get() == null);
    WeakReference<Handler> earlier = LATEST.put(handler.toString(), new WeakReference<>(handler));
    if (earlier != null) {
      LINKS.put(handler, new Link(earlier, System.nanoTime()));
    }
  }

  private static synchronized @Nullable Link linkOf(Handler handler) {
    return LINKS.get(handler);
  }

  /** The earlier handler, which is of the same class, while it may still hold records. */
  public @Nullable Handler get() {
    Link link = gone ? null : linkOf(successor);
    return link == null ? null : link.earlier.get();
  }

  /**
   * Call this before passing records on. The action empties the earlier handler, if there is one.
   */
  public void goFirst(Consumer<Handler> empty) {
    if (gone) {
      return;
    }
    Link link = linkOf(successor);
    Handler earlier = link == null ? null : link.earlier.get();
    if (link == null || earlier == null) {
      gone = true;
      return;
    }
    boolean getsNoMore = earlier.isClosed() || System.nanoTime() - link.since > OVERLAP_NANOS;
    empty.accept(earlier);
    if (getsNoMore) {
      gone = true;
    }
  }
}
