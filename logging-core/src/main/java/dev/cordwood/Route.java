package dev.cordwood;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Everything that one logger's records pass through, flattened. Immutable; replaced on change. */
final class Route {
  /** Handlers belong to no tree, so a change in one outdates the routes of all. */
  private static final AtomicInteger HANDLER_VERSION = new AtomicInteger();

  private final int treeVersion;
  private final int handlerVersion;
  private final FilterChain enrichers;
  private final FilterChain filters;
  private final Handler[] handlers;
  final boolean needsCaller;

  /** Asks users' filters and formatters what they need, so call it under no lock. */
  Route(int treeVersion, FilterChain enrichers, FilterChain filters, List<Handler> handlers) {
    this.treeVersion = treeVersion;
    this.handlerVersion = HANDLER_VERSION.get();
    this.enrichers = enrichers;
    this.filters = filters;
    this.handlers = handlers.toArray(new Handler[0]);
    boolean needed = enrichers.needsCaller() || filters.needsCaller();
    for (Handler handler : handlers) {
      needed |= handler.routeNeedsCaller();
    }
    this.needsCaller = needed;
  }

  static void handlersChanged() {
    HANDLER_VERSION.incrementAndGet();
  }

  boolean isCurrent(int currentTreeVersion) {
    return treeVersion == currentTreeVersion && handlerVersion == HANDLER_VERSION.get();
  }

  void enrichAndSend(LogRecord record, LoggerNode logger) {
    LogRecord enriched = enrichers.isEmpty() ? record : enrichers.apply(record, logger);
    if (enriched != null) {
      filterAndSend(enriched, logger);
    }
  }

  void filterAndSend(LogRecord record, LoggerNode logger) {
    LogRecord passed = filters.isEmpty() ? record : filters.apply(record, logger);
    if (passed != null) {
      send(passed);
    }
  }

  void send(LogRecord record) {
    for (Handler handler : handlers) {
      if (handler.accepts(record.level)) {
        handler.handle(record);
      }
    }
  }
}
