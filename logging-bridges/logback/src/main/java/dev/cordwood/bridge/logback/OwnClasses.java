package dev.cordwood.bridge.logback;

import dev.cordwood.Filter;
import dev.cordwood.Handler;

/** Lets a file name a handler, filter or formatter that was written for Cordwood. */
final class OwnClasses {
  private OwnClasses() {}

  static ClassLoader loader() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader != null ? loader : ClassLoader.getSystemClassLoader();
  }

  /**
   * An entry for the part's class, with the part's remaining settings as its options.
   *
   * @throws dev.cordwood.config.format.RefusalException if the class is not of that type
   */
  static Entry entry(Part part, Class<?> type) {
    String name = part.className();
    if (!isOfType(name, type)) {
      throw part.unsupported(advice(name, type));
    }
    Entry entry =
        type == Handler.class ? Entry.ofClass(name, part.line) : Entry.ofFilter(name, part.line);
    for (Part setting : part.remaining()) {
      entry.put(setting.name, setting.value());
    }
    return entry;
  }

  private static boolean isOfType(String name, Class<?> type) {
    try {
      return type.isAssignableFrom(Class.forName(name, false, loader()));
    } catch (ClassNotFoundException | LinkageError extendsLogbackOrIsMissing) {
      return false;
    }
  }

  private static String advice(String name, Class<?> type) {
    String convert = "run cordwood convert, and in the YAML use ";
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "SocketAppender", "SSLSocketAppender" ->
          "it sends serialized Java objects, so use LogstashTcpSocketAppender, which sends JSON";
      case "KafkaAppender" -> convert + "a handler with class: kafka";
      case "OpenTelemetryAppender" -> convert + "an HTTPHandler with body: otlp";
      case "GelfTcpAppender", "GelfUdpAppender", "GelfTcpTlsAppender", "GelfEncoder" ->
          convert
              + "a SocketHandler or DatagramHandler, and a formatter with class: json and preset: gelf";
      case "EcsEncoder" -> convert + "a formatter with class: json and preset: ecs";
      case "JsonEncoder", "JsonLayout" ->
          "for JSON, write <encoder class=\"net.logstash.logback.encoder.LogstashEncoder\"/>, which needs no jar";
      case "ListAppender" -> "in tests, use @CaptureLogs from logging-bridge-junit";
      default ->
          type == Filter.class
              ? "use one of Logback's filters, or name a class that implements dev.cordwood.Filter"
              : "name a class that is written for " + type.getName() + " in its place";
    };
  }
}
