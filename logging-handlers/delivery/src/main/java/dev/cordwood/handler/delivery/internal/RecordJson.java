package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Formatter;
import dev.cordwood.Handler;
import dev.cordwood.JsonFormatter;
import java.util.ArrayList;
import java.util.List;

/** Records as JSON objects from which a receiver can restore them. */
public final class RecordJson {
  private static final List<String> ALWAYS =
      List.of(
          "created",
          "name",
          "levelname",
          "levelno",
          "message",
          "thread",
          "threadName",
          "process",
          "processName");

  private static final Formatter BRIEF = JsonFormatter.builder().fields(ALWAYS).build();
  private static final Formatter WITH_CALLER = withCaller();

  private RecordJson() {}

  private static Formatter withCaller() {
    List<String> names = new ArrayList<>(ALWAYS);
    names.addAll(List.of("pathname", "filename", "module", "lineno", "funcName"));
    return JsonFormatter.builder().fields(names).build();
  }

  /** The handler's own formatter if that is a JSON one, and else one with Python's attributes. */
  public static Formatter formatterOf(Handler handler, boolean caller) {
    return handler.formatter() instanceof JsonFormatter own ? own : caller ? WITH_CALLER : BRIEF;
  }
}
