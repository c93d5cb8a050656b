package dev.cordwood.handler.memory.internal;

import dev.cordwood.Handler;
import dev.cordwood.handler.memory.RoutingHandler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.HandlerTemplate;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.Duration;
import java.util.List;

/** Declares {@link RoutingHandler}. */
public final class RoutingHandlerFactory implements HandlerFactory {
  private static final Option<String> BY =
      Option.text("by", "The field whose value picks the handler.").required();
  private static final Option<HandlerTemplate> HANDLER =
      Option.handlerTemplate(
              "handler",
              BY,
              "The template for each value's handler. With `by: tenant`, `${tenant}` in it"
                  + " stands for the value.")
          .required();
  private static final Option<String> DEFAULT =
      Option.text("default", "The value for records that lack the field.").withDefault("unknown");
  private static final Option<Integer> MAX_OPEN =
      Option.integer("maxOpen", "How many handlers may be open at once.").withDefault(64);
  private static final Option<Duration> IDLE_TIMEOUT =
      Option.duration("idleTimeout", "How long a handler stays open with no record.")
          .withDefault(Duration.ofMinutes(5));

  /** For the service loader. */
  public RoutingHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("routing", RoutingHandler.class.getName());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(BY, HANDLER, DEFAULT, MAX_OPEN, IDLE_TIMEOUT);
  }

  @Override
  public void validate(Options options) {
    builder(options);
  }

  @Override
  public Handler create(Options options) {
    return builder(options).build();
  }

  private static RoutingHandler.Builder builder(Options options) {
    return RoutingHandler.builder(options.get(BY), options.get(HANDLER))
        .defaultKey(options.get(DEFAULT))
        .maxOpen(options.get(MAX_OPEN))
        .idleTimeout(options.get(IDLE_TIMEOUT));
  }
}
