package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.spi.Host;
import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The appenders that send mail, syslog messages, or JSON to Logstash. */
final class NetworkAppenders {
  private static final int LOGSTASH_PORT = 4560;

  /** The columns of Logback's HTML table, as text. */
  private static final String MAIL_LINE = "%date [%thread] %-5level %logger %mdc - %msg%n";

  private NetworkAppenders() {}

  static Entry mail(Part appender) {
    if (appender.flag("sessionViaJNDI", false)) {
      throw new RefusalException(
          appender.line, "JNDI is never used; give <smtpHost> and its other settings");
    }
    List<Value> recipients = new ArrayList<>();
    for (Value to : appender.values("to")) {
      if (to.text().contains("%")) {
        throw new RefusalException(
            to.line(), "<to> cannot be a pattern, since logged data never chooses a recipient");
      }
      for (String address : to.text().split(",", -1)) {
        if (!address.isBlank()) {
          recipients.add(
              address.equals(to.text()) ? to : Value.constant(address.strip(), to.line()));
        }
      }
    }
    Value host = appender.value("smtpHost");
    ConfigNode port = appender.integer("smtpPort");
    Value user = appender.value("username");
    Value password = appender.value("password");
    Value from = appender.value("from");
    // Sending never holds up the caller, and the caller is found whenever a pattern shows it.
    appender.accept("asynchronousSending", "includeCallerData");
    return Entry.ofClass("logging.handlers.SMTPHandler", appender.line)
        .put("mailhost", List.of(host != null ? host : "localhost", port != null ? port : 25))
        .put("fromaddr", from != null ? from : System.getProperty("user.name") + "@" + Host.name())
        .put("toaddrs", recipients)
        .put("subject", "%(subject)s")
        .put("credentials", user == null ? null : List.of(user, password != null ? password : ""))
        .put("secure", appender.flag("STARTTLS", false) ? true : null)
        .put("implicitTls", appender.flag("SSL", false) ? true : null)
        // The filter's patterns have already escaped what was logged.
        .put(
            "formatter",
            new Entry(appender.line).put("format", "%(message)s").put("controls", "raw"));
  }

  /** The filter that gathers the records of each mail. */
  static Entry mailFilter(Part appender, Encoders encoders) {
    Part layout = appender.child("layout");
    if (layout == null) {
      throw new RefusalException(appender.line, "it needs a <layout>");
    }
    Value pattern;
    switch (layout.logbackClass("PatternLayout")) {
      case "PatternLayout" -> pattern = layout.required("pattern");
      case "HTMLLayout" -> {
        layout.warn("gives plain text, and no HTML table; use a PatternLayout to choose its form");
        Value columns = layout.value("pattern");
        pattern =
            Value.constant(
                columns == null
                    ? MAIL_LINE
                    : columns.text().replaceAll("(?<=[\\w}])%", " %") + "%n",
                layout.line);
        layout.dismiss();
      }
      default -> throw layout.unsupported("use Logback's PatternLayout");
    }
    Value subject = appender.value("subject");
    Part buffer = appender.child("cyclicBufferTracker");
    Entry filter =
        Entry.ofFilter("patternMail", appender.line)
            .put("format", pattern)
            .put("subject", subject)
            .put("bufferSize", buffer == null ? null : buffer.integer("bufferSize"));
    Part evaluator = appender.child("evaluator");
    if (evaluator != null) {
      switch (evaluator.logbackClass("")) {
        case "OnErrorEvaluator" -> {}
        case "OnMarkerEvaluator" ->
            filter.put("markers", Evaluators.match(evaluator).get("marker"));
        default ->
            throw new RefusalException(
                evaluator.line, "a mail's evaluator must be OnErrorEvaluator or OnMarkerEvaluator");
      }
    }
    return encoders.withContext(
        filter, pattern.text() + " " + (subject == null ? "" : subject.text()), true);
  }

  /** Logback's header has no tag, which the handler's own would add. So the pattern writes it. */
  static Entry syslog(Part appender, Encoders encoders) {
    Value host = appender.required("syslogHost");
    ConfigNode port = appender.integer("port");
    Value facility = appender.required("facility");
    Value suffix = appender.value("suffixPattern");
    if (suffix == null) {
      suffix = Value.constant("[%thread] %logger %msg", appender.line);
    }
    String header =
        "%d{MMM ppd HH:mm:ss, " + ZoneId.systemDefault().getId() + ", en-US} " + Host.name() + " ";
    String exception = appender.flag("throwableExcluded", false) ? "%nopex" : "%n%ex";
    return Entry.ofClass("logging.handlers.SysLogHandler", appender.line)
        .put("address", List.of(host, port != null ? port : 514))
        .put("facility", facility.as(facility.text().toLowerCase(Locale.ROOT)))
        .put("append_nul", false)
        .put("maxLength", appender.integer("maxMessageSize", 65_000))
        .put("formatter", encoders.pattern(suffix.between(header, exception)));
  }

  static Entry logstashTcp(Part appender, Object formatter) {
    List<Value> destinations = appender.values("destination");
    if (destinations.isEmpty()) {
      destinations = List.of(appender.required("remoteHost"));
    }
    Value first = destinations.get(0);
    int comma = first.text().indexOf(',');
    if (comma >= 0 || destinations.size() > 1) {
      appender.input.omit(
          first.line(), "only the first destination is used, and it is retried while it is down");
      first = comma < 0 ? first : first.without(first.text().substring(comma));
    }
    Value host = first.trimmed();
    Object port = appender.integer("port", LOGSTASH_PORT);
    int colon = host.text().lastIndexOf(':');
    if (colon > host.text().lastIndexOf(']')) {
      // Each half keeps its variables if the template has the same two halves.
      int split = host.written().lastIndexOf(":${");
      boolean both = split > 0 && host.written().indexOf('}', split) == host.written().length() - 1;
      String number = host.text().substring(colon + 1);
      port = new Value(number, both ? host.written().substring(split + 1) : null, host.line());
      host =
          both
              ? new Value(
                  host.text().substring(0, colon), host.written().substring(0, split), host.line())
              : host.without(":" + number);
    }
    Entry handler =
        sender("logging.handlers.SocketHandler", appender, host, port, formatter)
            .put(
                "capacity", appender.integer("ringBufferSize", appender.integer("queueSize", 8192)))
            .put("overflow", overflow(appender))
            .put("retryMax", appender.duration("reconnectionDelay"))
            .put("timeout", appender.duration("connectionTimeout"))
            .put("closeTimeout", appender.duration("shutdownGracePeriod"));
    appender.accept("addDefaultStatusListener", "includeCallerData");
    Part ssl = appender.child("ssl");
    if (ssl != null) {
      handler.put("secure", true);
      store(ssl.child("trustStore"), "caFile", "caPassword", handler);
      store(ssl.child("keyStore"), "certFile", "keyPassword", handler);
    }
    return handler;
  }

  static Entry logstashUdp(Part appender, Object formatter) {
    Value host = appender.value("host");
    Object port = appender.integer("port", 514);
    return sender(
        "logging.handlers.DatagramHandler",
        appender,
        host != null ? host : "localhost",
        port,
        formatter);
  }

  private static Entry sender(
      String type, Part appender, Object host, Object port, Object formatter) {
    return Entry.ofClass(type, appender.line)
        .put("host", host)
        .put("port", port)
        .put("wire", "json")
        .put("caller", false)
        .put("formatter", formatter);
  }

  /** Logstash's appenders drop at a full queue, unless a timeout tells them to wait. */
  static String overflow(Part appender) {
    Value timeout = appender.value("appendTimeout");
    String text = timeout == null ? "0" : timeout.text().trim();
    if (text.startsWith("-")) {
      return "block";
    } else if (!text.equals("0") && !text.startsWith("0 ")) {
      appender.warn("does not wait for appendTimeout; a full queue drops records and counts them");
    }
    return "drop";
  }

  private static void store(
      @Nullable Part store, String fileOption, String passwordOption, Entry handler) {
    if (store == null) {
      return;
    }
    Value location = store.required("location");
    Value password = store.value("password");
    store.accept("type");
    handler
        .put(fileOption, storePath(location))
        .put(passwordOption, password != null ? password : "changeit");
  }

  /** In Logback a location is a URL, and one with no scheme is on the class path. */
  private static Value storePath(Value location) {
    String text = location.text();
    if (text.startsWith("file:")) {
      return location.replace(text.startsWith("file:///") ? "file://" : "file:", "");
    }
    URL resource = OwnClasses.loader().getResource(text.replaceFirst("^classpath:/?", ""));
    try {
      if (resource != null && resource.getProtocol().equals("file")) {
        return Value.constant(new File(resource.toURI()).getPath(), location.line());
      }
    } catch (URISyntaxException e) {
      // The refusal below says what to write.
    }
    throw new RefusalException(
        location.line(), "a key store must be a file outside any jar; write file:/its/path");
  }
}
