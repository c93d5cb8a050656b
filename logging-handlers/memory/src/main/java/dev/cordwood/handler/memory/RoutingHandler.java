package dev.cordwood.handler.memory;

import dev.cordwood.Handler;
import dev.cordwood.HandlerBuilder;
import dev.cordwood.LogRecord;
import dev.cordwood.LogValues;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import dev.cordwood.spi.HandlerTemplate;
import dev.cordwood.spi.OptionException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Keeps one handler for each value of a field, such as one file for each tenant.
 *
 * <pre>{@code
 * RoutingHandler.builder("tenant", name -> FileHandler.builder(logs.resolve(name + ".log")).build())
 *     .maxOpen(100)
 *     .build();
 * }</pre>
 *
 * <p>The value is logged data, so the template gets it in a form that is safe in a file's name on
 * every system. ASCII letters, digits, {@code -}, {@code _} and {@code @} are kept, and so is a dot
 * between two other characters. Every other character becomes {@code +} and two hex digits for each
 * of its bytes in UTF-8, as does the first letter of a Windows device name such as {@code NUL}. A
 * result of more than 100 characters is cut, and ends in a hash of the whole value.
 *
 * <p>A handler is closed when it has been idle, or to make room, and is made again when its value
 * comes back. One that has no formatter gets this handler's. The counters are the sums of those of
 * all the handlers, past and present.
 */
public final class RoutingHandler extends Handler {
  private static final long SETTLE_MILLIS = 1000;

  private final String field;
  private final String defaultKey;
  private final long idleNanos;
  private final RouteTable routes;
  private final BackgroundTimer timer = Background.timer(this::tidy);

  private RoutingHandler(Builder builder) {
    super(Completion.LATER);
    field = builder.field;
    defaultKey = builder.defaultKey;
    idleNanos = TimeUnit.NANOSECONDS.convert(builder.idleTimeout);
    HandlerTemplate template = builder.template;
    routes =
        new RouteTable(
            builder.maxOpen,
            (key, closedBefore) ->
                new KeyedRoute(key, ledger(), () -> open(template, key, closedBefore)),
            this::routingChanged);
  }

  /**
   * Starts a handler that routes by a field, or else by the record's attribute of that name.
   *
   * @param template makes the handler for a value's safe name
   */
  public static Builder builder(String field, HandlerTemplate template) {
    return new Builder(field, template);
  }

  private Handler open(HandlerTemplate template, String name, boolean closedBefore)
      throws Exception {
    Handler handler = closedBefore ? template.reopen(name) : template.create(name);
    if (hasFormatter() && !handler.hasFormatter()) {
      handler.setFormatter(formatter());
    }
    if (handler.name() == null) {
      handler.setName(Objects.requireNonNullElse(name(), field) + "[" + name + "]");
    }
    return handler;
  }

  @Override
  protected void emit(LogRecord record) throws Exception {
    KeyedRoute route = routes.acquire(keyOf(record));
    try {
      route.send(record);
    } finally {
      routes.release(route);
    }
    if (!timer.isSet()) {
      timer.runAfterMillis(Math.min(SETTLE_MILLIS, TimeUnit.NANOSECONDS.toMillis(idleNanos)));
    }
  }

  private String keyOf(LogRecord record) {
    Object value = record.fields().get(field);
    value = value != null ? value : record.get(field);
    String key = value == null ? "" : LogValues.text(value);
    return key.isEmpty() ? defaultKey : key;
  }

  /** Brings the counters up to date with handlers that buffer, and closes those that are idle. */
  private void tidy() {
    routes.closeIdle(idleNanos);
    List<KeyedRoute> open = routes.all();
    open.forEach(KeyedRoute::settle);
    if (!open.isEmpty() && !isClosed()) {
      timer.runAfterMillis(Math.min(SETTLE_MILLIS, TimeUnit.NANOSECONDS.toMillis(idleNanos)));
    }
  }

  /** The handlers that are open now. */
  @Override
  public List<Handler> targets() {
    List<Handler> handlers = new ArrayList<>();
    for (KeyedRoute route : routes.all()) {
      Handler handler = route.handler();
      if (handler != null) {
        handlers.add(handler);
      }
    }
    return handlers;
  }

  /** Until a handler is open, there is no telling what the template's handlers need. */
  @Override
  protected boolean needsCaller() {
    return targets().isEmpty();
  }

  @Override
  protected boolean needsPreciseTime() {
    return targets().isEmpty();
  }

  @Override
  protected void onFlush() {
    targets().forEach(Handler::flush);
    routes.all().forEach(KeyedRoute::settle);
  }

  @Override
  protected void onIdle() {
    targets().forEach(Handler::signalIdle);
  }

  /** Each of the handlers has its own place in the exit. */
  @Override
  protected void onExit() {}

  @Override
  protected void onClose() {
    timer.cancel();
    routes.close();
  }

  /** Collects a routing handler's options. */
  public static final class Builder extends HandlerBuilder<Builder> {
    private final String field;
    private final HandlerTemplate template;
    private String defaultKey = "unknown";
    private int maxOpen = 64;
    private Duration idleTimeout = Duration.ofMinutes(5);

    private Builder(String field, HandlerTemplate template) {
      if (field.isBlank()) {
        throw new OptionException("by", "must be the name of a field");
      }
      this.field = field;
      this.template = Objects.requireNonNull(template, "template");
    }

    /** Sets the value for records whose field is missing or empty: {@code unknown} by default. */
    public Builder defaultKey(String key) {
      if (key.isEmpty()) {
        throw new OptionException("default", "must not be empty");
      }
      defaultKey = key;
      return this;
    }

    /** Sets how many handlers may be open: 64 by default. The least recently used makes room. */
    public Builder maxOpen(int handlers) {
      if (handlers < 1) {
        throw new OptionException("maxOpen", "must be at least 1");
      }
      maxOpen = handlers;
      return this;
    }

    /** Sets how long a handler stays open with no record: five minutes by default. */
    public Builder idleTimeout(Duration time) {
      if (time.compareTo(Duration.ofMillis(1)) < 0) {
        throw new OptionException("idleTimeout", "must be at least a millisecond");
      }
      idleTimeout = time;
      return this;
    }

    /** Creates the handler. It opens nothing until it has a record. */
    public RoutingHandler build() {
      return configure(new RoutingHandler(this));
    }
  }
}
