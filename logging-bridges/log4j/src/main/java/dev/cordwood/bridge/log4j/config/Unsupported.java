package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.RefusalException;

/** Says why a plugin cannot be honoured, and what to write in its place. */
final class Unsupported {
  private Unsupported() {}

  static RefusalException plugin(Element element) {
    return new RefusalException(element.line, element.type + " " + advice(element.kind));
  }

  private static String advice(String kind) {
    if (kind.startsWith("script")) {
      return "is not supported: Cordwood runs no scripts; write the condition as a filter or an arbiter";
    }
    return switch (kind) {
      case "jms", "jmsqueue", "jmstopic" -> "is not supported: Cordwood never uses JNDI";
      case "jdbc", "jpa", "nosql", "cassandra", "flume", "jeromq" ->
          "is not supported; use a Kafka, Http or Socket appender, or write a Handler";
      case "rewrite" -> "is not supported; to hide data, use the redact filter in logging.yaml";
      case "serializedlayout" -> "is not supported: Cordwood serializes no objects; use JsonLayout";
      case "ecslayout" -> "is not supported; write JsonTemplateLayout, whose default is ECS";
      case "gelflayout" ->
          "is not supported; write JsonTemplateLayout with classpath:GelfLayout.json";
      default ->
          "is not a plugin that Cordwood knows here; plugins written for log4j-core cannot load, so"
              + " write it as a Cordwood "
              + role(kind);
    };
  }

  private static String role(String kind) {
    if (kind.endsWith("filter")) {
      return "Filter";
    }
    return kind.endsWith("layout") || kind.endsWith("selector") ? "Formatter" : "plugin";
  }
}
