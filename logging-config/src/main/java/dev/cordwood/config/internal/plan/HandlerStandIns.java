package dev.cordwood.config.internal.plan;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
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
            "concurrent_log_handler.ConcurrentTimedRotatingFileHandler"),
        new StandIn(
            Kind.HANDLER,
            "dev.cordwood.syslog.JournaldHandler",
            "",
            HandlerStandIns::journal,
            "systemd.journal.JournalHandler"),
        new StandIn(
            Kind.HANDLER,
            "logging.handlers.SysLogHandler",
            "address facility socktype framing msg_as_utf8 hostname appname",
            HandlerStandIns::rfc5424,
            "rfc5424logging.Rfc5424SysLogHandler",
            "rfc5424logging.handler.Rfc5424SysLogHandler"));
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

  /** JournalHandler takes each option in capitals as a field of every entry. */
  private static void journal(StandIn.Entry entry) {
    entry.rename("SYSLOG_IDENTIFIER", "ident");
    entry.rename("SYSLOG_FACILITY", "facility");
    entry.keys.keySet().stream()
        .filter(key -> key.matches("[A-Z0-9_]+"))
        .toList()
        .forEach(entry::dropWithWarning);
  }

  private static void rfc5424(StandIn.Entry entry) {
    entry.preset("rfc", "5424");
    entry.rename("appname", "ident");
    entry.rename("msg_as_utf8", "bom");
    entry.rename("tls_enable", "secure");
    entry.rename("tls_ca_bundle", "caFile");
    entry.rename("tls_client_cert", "certFile");
    entry.rename("tls_client_key", "keyFile");
    entry.rename("tls_key_password", "keyPassword");
    if (!entry.takeFlag("tls_verify", true)) {
      throw new RefusalException(
          entry.component.line,
          "TLS always verifies the server; in place of tls_verify, give its certificate as tls_ca_bundle");
    }
    // The package's two framings are numbered, and over TCP it ends messages with a line feed.
    ConfigNode framing = entry.take("framing");
    ConfigNode socktype = entry.keys.get("socktype");
    String word = framing == null ? "2" : framing.text();
    if (socktype != null && Long.valueOf(1).equals(entry.resolver.resolve(socktype).value())) {
      entry.preset("framing", word.equals("1") ? "octets" : word.equals("2") ? "newline" : word);
    } else if (framing != null && framing.isString()) {
      entry.preset("framing", word);
    }
    ConfigNode enterprise = entry.take("enterprise_id");
    if (enterprise != null) {
      entry.preset("sdId", "extras@" + enterprise.text());
    }
    entry.drop("utc_timestamp");
    entry.dropWithWarning("procid structured_data");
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
