package dev.cordwood.bridge.micrometer;

import dev.cordwood.LoggerTree;
import dev.cordwood.Logging;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.ArrayList;
import java.util.List;

/**
 * Publishes the number of events at each level, and what became of each handler's records. The
 * meters follow the tree through reloads until this is closed.
 *
 * <pre>{@code
 * CordwoodMetrics.create().bindTo(registry);
 * }</pre>
 */
public final class CordwoodMetrics implements MeterBinder, AutoCloseable {
  private final LoggerTree tree;
  private final boolean logbackEvents;
  private final EventCounts events = new EventCounts();
  private final List<HandlerMeters> bindings = new ArrayList<>();

  private CordwoodMetrics(LoggerTree tree, boolean logbackEvents) {
    this.tree = tree;
    this.logbackEvents = logbackEvents;
  }

  /** The meters of the default tree. */
  public static CordwoodMetrics create() {
    return create(Logging.tree());
  }

  /** The meters of this tree. */
  public static CordwoodMetrics create(LoggerTree tree) {
    return new CordwoodMetrics(tree, false);
  }

  /** A binder that also publishes {@code logback.events}, for the alerts that are built on it. */
  public CordwoodMetrics withLogbackEvents() {
    return new CordwoodMetrics(tree, true);
  }

  @Override
  public synchronized void bindTo(MeterRegistry registry) {
    if (bindings.isEmpty()) {
      tree.addEnricher(events);
    }
    events.publish("cordwood.events", registry);
    if (logbackEvents) {
      events.publish("logback.events", registry);
    }
    HandlerMeters meters = new HandlerMeters(tree, registry);
    bindings.add(meters);
    tree.addListener(meters);
    meters.changed();
  }

  /** Stops counting. The tree then holds nothing of this binder or its registries. */
  @Override
  public synchronized void close() {
    bindings.forEach(tree::removeListener);
    bindings.clear();
    tree.removeEnricher(events);
  }
}
