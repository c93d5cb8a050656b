package dev.cordwood.config.internal.plan;

import java.util.List;

/** Python's popular handlers, in terms of ours. */
final class HandlerStandIns {
  private static final String STREAM = "logging.StreamHandler";

  private HandlerStandIns() {}

  static List<StandIn> all() {
    return List.of(
        new StandIn(Kind.HANDLER, STREAM, "", entry -> {}, "colorlog.StreamHandler"),
        new StandIn(
            Kind.HANDLER,
            STREAM,
            "level console",
            HandlerStandIns::rich,
            "rich.logging.RichHandler",
            "kedro.logging.RichHandler"),
        new StandIn(
            Kind.HANDLER,
            "logging.handlers.RotatingFileHandler",
            "filename mode maxBytes backupCount encoding debug delay use_gzip",
            HandlerStandIns::concurrent,
            "concurrent_log_handler.ConcurrentRotatingFileHandler",
            "cloghandler.ConcurrentRotatingFileHandler",
            "logging.handlers.ConcurrentRotatingFileHandler"),
        new StandIn(
            Kind.HANDLER,
            "logging.handlers.TimedRotatingFileHandler",
            "",
            HandlerStandIns::concurrent,
            "concurrent_log_handler.ConcurrentTimedRotatingFileHandler"));
  }

  private static void rich(StandIn.Entry entry) {
    String time = entry.takeFlag("show_time", true) ? "[%(asctime)s] " : "";
    String level = entry.takeFlag("show_level", true) ? "%(levelname)-8s " : "";
    entry.component.columns = (time + level).isEmpty() ? null : time + level;
    entry.preset("stream", "stdout");
    entry.keys.keySet().removeIf(key -> key.startsWith("tracebacks_") || key.startsWith("locals_"));
    entry.drop(
        "rich_tracebacks markup show_path enable_link_path highlighter keywords log_time_format"
            + " omit_repeated_times");
    entry.dropWithWarning("level console");
  }

  private static void concurrent(StandIn.Entry entry) {
    entry.preset("multiprocess", true);
    if (entry.takeFlag("use_gzip", false)) {
      entry.preset("compress", "gzip");
    }
    entry.rename("unicode_error_policy", "errors");
    entry.drop("debug keep_file_open lock_file_directory");
    entry.dropWithWarning("owner chmod umask newline");
  }
}
