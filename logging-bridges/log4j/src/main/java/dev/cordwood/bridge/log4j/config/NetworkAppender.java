package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.RefusalException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates one appender that sends to a server. Its handler's module must be present. */
final class NetworkAppender {
  private final Translation translation;
  private final Element appender;
  private final String name;

  NetworkAppender(Translation translation, Element appender, String name) {
    this.translation = translation;
    this.appender = appender;
    this.name = name;
  }

  Entry translate() {
    return switch (appender.kind) {
      case "socket" -> socket();
      case "syslog" -> syslog();
      case "smtp" -> mail();
      case "http" -> http();
      case "kafka" -> kafka();
      default -> throw Unsupported.plugin(appender);
    };
  }

  private String protocol() {
    // Cordwood always connects again by itself, and queues records in the meantime.
    appender.accept("reconnectionDelayMillis", "immediateFail", "connectTimeoutMillis");
    appender.accept("immediateFlush", "bufferedIo", "bufferSize");
    return appender.choice("protocol", "tcp", "udp", "ssl");
  }

  private Entry socket() {
    String protocol = protocol();
    boolean udp = protocol.equals("udp");
    Entry handler =
        Entry.of("logging.handlers." + (udp ? "DatagramHandler" : "SocketHandler"), appender.line);
    handler.put("host", appender.required("host")).put("port", appender.required("port"));
    handler.put("wire", translation.layouts.addToSender(handler, name, appender) ? "json" : "text");
    return tls(handler.put("caller", false), protocol.equals("ssl"));
  }

  private Entry syslog() {
    String protocol = protocol();
    boolean modern = appender.text("format", "").equalsIgnoreCase("RFC5424");
    boolean udp = protocol.equals("udp");
    Entry handler = Entry.of("logging.handlers.SysLogHandler", appender.line);
    handler.put("address", List.of(appender.required("host"), appender.number("port", 514)));
    handler.put("socktype", udp ? "udp" : "tcp").put("rfc", modern ? "5424" : "3164");
    handler.put("facility", Element.lower(appender.text("facility", "local0")));
    handler.put("ident", appender.value("appName"));
    appender.accept("newLine", "mdcId", "id", "enterpriseNumber", "includeMDC");
    if (modern) {
      handler.put("msgid", appender.value("messageId"));
      String id = appender.text("mdcId", "mdc") + "@" + appender.text("enterpriseNumber", "32473");
      handler.put("sdId", id);
      if (!appender.flag("includeMDC", true)
          || appender.raw("mdcExcludes") != null
          || appender.raw("mdcIncludes") != null) {
        throw new RefusalException(
            appender.line,
            "Syslog cannot leave context keys out of its structured data; use the redact filter in"
                + " logging.yaml");
      }
    }
    if (!udp && !protocol.equals("ssl") && appender.take("ssl").isEmpty()) {
      handler.put("framing", "newline");
    }
    if (!appender.takeEnding("layout").isEmpty()) {
      translation.layouts.addToSender(handler, name, appender);
    }
    return tls(handler, protocol.equals("ssl"));
  }

  private Entry mail() {
    int line = appender.line;
    boolean implicitTls = appender.choice("smtpProtocol", "smtp", "smtps").equals("smtps");
    Entry mail = Entry.of("logging.handlers.SMTPHandler", line);
    mail.put(
        "mailhost",
        List.of(
            appender.required("smtpHost"), appender.number("smtpPort", implicitTls ? 465 : 25)));
    mail.put("fromaddr", appender.required("from"));
    if (appender.raw("bcc") != null) {
      translation.input.omit(line, "SMTP sends nothing to 'bcc'; add those addresses to 'to'");
    }
    String recipients = appender.text("to", "") + "," + appender.text("cc", "");
    mail.put(
        "toaddrs",
        Stream.of(recipients.split(",", -1))
            .map(String::strip)
            .filter(to -> !to.isEmpty())
            .toList());
    mail.put("subject", "%(subject)s");
    Value user = appender.value("smtpUsername");
    mail.put("credentials", user == null ? null : List.of(user, appender.required("smtpPassword")));
    mail.put("implicitTls", implicitTls ? true : null);
    mail.put("secure", (user != null && !implicitTls) ? true : null);
    appender.accept("smtpDebug");
    // The filter's patterns have already escaped what was logged.
    mail.put("formatter", new Entry(line).put("format", "%(message)s").put("controls", "raw"));
    return tls(mail.put("filters", List.of(mailFilter())), false);
  }

  /** Log4j mails a record that passes the appender's filters together with those before it. */
  private Entry mailFilter() {
    Entry filter = Entry.of("patternMail", appender.line).put("language", "log4j");
    filter.put("format", translation.layouts.mailPattern(appender));
    filter.put("subject", translation.layouts.format(appender, "subject", "%m"));
    filter.put("bufferSize", appender.number("bufferSize", 512) + 1);
    filter.putUnlessEmpty("trigger", translation.filters.chainOf(appender));
    appender.children.removeIf(
        child -> child.kind.endsWith("filter") || child.kind.equals("filters"));
    return filter;
  }

  private Entry http() {
    appender.accept("connectTimeoutMillis", "readTimeoutMillis");
    Entry handler = Entry.of("logging.handlers.HTTPHandler", appender.line);
    handler.put("url", appender.required("url"));
    if (!appender.text("method", "POST").equalsIgnoreCase("POST")
        || !translation.layouts.addToSender(handler, name, appender)) {
      throw new RefusalException(appender.line, "Http is supported with POST and a JSON layout");
    }
    if (!appender.flag("verifyHostname", true)) {
      appender.warn("verifyHostname", "has no effect: the server's name is always verified");
    }
    Entry headers =
        properties(new Entry(appender.line).put("Content-Type", "application/json; charset=UTF-8"));
    handler.put("body", "ndjson").put("batchSize", 1).put("batchDelay", 0).put("caller", false);
    return tls(handler.put("headers", headers), false);
  }

  private Entry kafka() {
    appender.accept("syncSend", "retryCount", "sendEventTimestamp");
    Entry handler = Entry.of("kafka", appender.line).put("topic", appender.required("topic"));
    for (Element property : appender.take("property")) {
      if (property.text("name", "").equals("bootstrap.servers")) {
        handler.put(
            "bootstrapServers",
            List.of(property.required("value").text().strip().split("\\s*,\\s*", -1)));
        appender.children.remove(property);
      }
    }
    Value key = appender.value("key");
    if (key != null) {
      Value late =
          translation.lookups.resolveLate(
              key,
              lookup -> Routes.field(lookup) == null ? null : "%(" + Routes.field(lookup) + ")s");
      handler.put("key", late);
    }
    Entry properties = properties(new Entry(appender.line));
    translation.layouts.addToSender(handler, name, appender);
    return handler.put("properties", properties.isEmpty() ? null : properties);
  }

  private Entry properties(Entry into) {
    for (Element property : appender.take("property")) {
      Value value = property.value("value");
      into.put(
          property.required("name").text(),
          value == null ? "" : translation.lookups.resolveLate(value, lookup -> null));
    }
    return into;
  }

  private Entry tls(Entry handler, boolean required) {
    List<Element> settings = appender.take("ssl");
    for (Element ssl : settings) {
      ssl.accept("protocol", "verifyHostName");
      for (Element store : ssl.take("truststore")) {
        handler.put("caFile", store.required("location")).put("caPassword", password(store));
      }
      for (Element store : ssl.take("keystore")) {
        handler.put("certFile", store.required("location")).put("keyPassword", password(store));
      }
    }
    return handler.put("secure", (required || !settings.isEmpty()) ? true : null);
  }

  private @Nullable Value password(Element store) {
    store.accept("type");
    String variable = store.text("passwordEnvironmentVariable", "");
    return variable.isEmpty()
        ? store.value("password")
        : translation.lookups.resolve("${env:" + variable + "}", store.line);
  }
}
