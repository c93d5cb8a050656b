package dev.cordwood.config;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.io.IOException;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A third party's handler, with an option of each type. It shows what its factory was given. */
public final class Probe extends Handler {
  public final Map<String, Object> given = new HashMap<>();

  /** What its target's state was when this one was closed. */
  public boolean targetOutlivedIt;

  @Override
  protected void emit(LogRecord record) {
    targets().forEach(target -> target.handle(record));
  }

  @Override
  public List<Handler> targets() {
    return given.get("target") instanceof Handler target ? List.of(target) : List.of();
  }

  @Override
  protected void onClose() {
    targetOutlivedIt = targets().stream().noneMatch(Handler::isClosed);
  }

  public static final class Factory implements HandlerFactory {
    private static final Option<String> PASSWORD = Option.text("pass", "").secret();
    private static final Option<Boolean> FAIL = Option.bool("fail", "").withDefault(false);
    private static final List<Option<?>> OPTIONS =
        List.of(
            Option.text("text", ""),
            Option.size("maxBytes", ""),
            Option.object("any", Object.class, ""),
            Option.integer("count", ""),
            Option.decimal("ratio", ""),
            Option.duration("timeout", ""),
            Option.level("flushLevel", ""),
            Option.charset("encoding", ""),
            Option.textList("list", ""),
            Option.map("map", ""),
            Option.choice("rfc", List.of("none", "3164", "5424"), ""),
            Option.handler("target", ""),
            Option.handlers("handlers", ""),
            Option.object("clock", Clock.class, ""),
            Option.bool("secure", ""),
            Option.text("mode", ""),
            Option.integer("pin", "").secret(),
            PASSWORD,
            FAIL);

    @Override
    public List<String> names() {
      return List.of("probe");
    }

    @Override
    public List<Option<?>> options() {
      return OPTIONS;
    }

    @Override
    public List<Option<?>> positional() {
      return OPTIONS.subList(0, 3);
    }

    @Override
    public Handler create(Options options) throws IOException {
      if (options.get(FAIL)) {
        throw new IOException("login refused for " + options.find(PASSWORD));
      }
      Probe probe = new Probe();
      OPTIONS.stream()
          .filter(options::isSet)
          .forEach(o -> probe.given.put(o.name(), options.get(o)));
      return probe;
    }
  }
}
