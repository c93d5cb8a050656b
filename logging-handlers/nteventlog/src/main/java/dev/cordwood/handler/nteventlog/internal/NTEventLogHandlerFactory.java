package dev.cordwood.handler.nteventlog.internal;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.handler.nteventlog.EventType;
import dev.cordwood.handler.nteventlog.NTEventLogHandler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Declares {@link NTEventLogHandler}. */
public final class NTEventLogHandlerFactory implements HandlerFactory {
  private static final Option<String> APPNAME =
      Option.text("appname", "The event source, as Event Viewer shows it.").required();
  private static final Option<String> DLLNAME =
      Option.text(
          "dllname",
          "The file of message definitions. The default is a file of Windows's own that"
              + " shows the text as it is.");
  private static final Option<String> LOGTYPE =
      Option.text("logtype", "The log that the source belongs to.").withDefault("Application");
  private static final Option<Map<String, Object>> EVENT_TYPE =
      Option.map(
          "eventType",
          "Maps levels to `error`, `warning`, `information`, `audit_success` or `audit_failure`.");
  private static final Option<Integer> EVENT_CATEGORY =
      Option.integer("eventCategory", "The events' category, from 0 to 65535.").withDefault(0);
  private static final Option<Integer> MESSAGE_ID =
      Option.integer("messageId", "The events' id, which selects a message in `dllname`.")
          .withDefault(1);

  /** For the service loader. */
  public NTEventLogHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.NTEventLogHandler", NTEventLogHandler.class.getName());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(APPNAME, DLLNAME, LOGTYPE, EVENT_TYPE, EVENT_CATEGORY, MESSAGE_ID);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(APPNAME, DLLNAME, LOGTYPE);
  }

  @Override
  public void validate(Options options) {
    builder(options);
  }

  @Override
  public Handler create(Options options) {
    return builder(options).build();
  }

  private static NTEventLogHandler.Builder builder(Options options) {
    int category = options.get(EVENT_CATEGORY);
    if (category < 0 || category > 0xFFFF) {
      throw options.invalid(EVENT_CATEGORY, "must be from 0 to 65535");
    }
    int id = options.get(MESSAGE_ID);
    Map<Level, EventType> types = types(options);
    NTEventLogHandler.Builder builder =
        NTEventLogHandler.builder(options.get(APPNAME))
            .logtype(options.get(LOGTYPE))
            .eventType(record -> types.getOrDefault(record.level(), EventType.of(record.level())))
            .eventCategory(record -> category)
            .messageId(record -> id);
    String dllname = options.find(DLLNAME);
    return dllname == null || dllname.isEmpty() ? builder : builder.dllname(dllname);
  }

  private static Map<Level, EventType> types(Options options) {
    Map<Level, EventType> types = new HashMap<>();
    Map<String, Object> given = options.isSet(EVENT_TYPE) ? options.get(EVENT_TYPE) : Map.of();
    given.forEach(
        (level, type) -> {
          try {
            types.put(
                Level.parse(level),
                EventType.valueOf(String.valueOf(type).toUpperCase(Locale.ROOT)));
          } catch (IllegalArgumentException e) {
            throw options.invalid(
                EVENT_TYPE,
                "cannot map '%s' to '%s'; it maps a level to one of %s"
                    .formatted(level, type, List.of(EventType.values())));
          }
        });
    return types;
  }
}
