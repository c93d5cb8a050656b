package dev.cordwood.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each peer's config for each output, as its manual advises for speed. */
final class PeerConfigs {
  private PeerConfigs() {}

  private static String pattern(Output output, String time) {
    if (output == Output.USUAL_PATTERN || output == Output.FLUSHED_USUAL_PATTERN) {
      return time + " [%thread] %-5level %logger{36} %X - %msg%n";
    }
    String caller = output == Output.CALLER ? " %M:%L" : "";
    return time + " %level [%thread] %logger" + caller + " - %msg%n%ex";
  }

  static String logback(Output output, Path log, int port) {
    boolean boot = output == Output.BOOT_LINE;
    String pattern = boot ? "${CONSOLE_LOG_PATTERN}" : pattern(output, "%d");
    String defaults =
        """
        <property name='PID' value='4711'/>
        <property scope='context' name='APPLICATION_NAME' value='shop'/>
        <include resource='org/springframework/boot/logging/logback/defaults.xml'/>
        """;
    String encoder =
        output.isJson()
            ? "<encoder class='net.logstash.logback.encoder.LogstashEncoder'/>"
            : "<encoder><pattern>" + pattern + "</pattern></encoder>";
    String appender =
        output.isTcp()
            ? """
              <appender name='out' class='net.logstash.logback.appender.LogstashTcpSocketAppender'>
                <destination>127.0.0.1:%d</destination><ringBufferSize>%d</ringBufferSize>
                <appendTimeout>1 day</appendTimeout><appendRetryFrequency>1</appendRetryFrequency>
                <writeBufferSize>65536</writeBufferSize>%s
              </appender>
              """
                .formatted(port, Output.QUEUE_SIZE, encoder)
            : """
              <appender name='out' class='ch.qos.logback.core.FileAppender'>
                <file>%s</file><immediateFlush>%b</immediateFlush><bufferSize>256KB</bufferSize>%s
              </appender>
              """
                .formatted(log, output.isFlushedFile(), encoder);
    if (output.isPipe()) {
      appender =
          "<appender name='out' class='ch.qos.logback.core.ConsoleAppender'><immediateFlush>%b</immediateFlush>%s</appender>"
              .formatted(!output.isQueued(), encoder);
    }
    String queue =
        """
        <appender name='queue' class='ch.qos.logback.classic.AsyncAppender'>
          <queueSize>%d</queueSize><discardingThreshold>0</discardingThreshold>
          <maxFlushTime>0</maxFlushTime><appender-ref ref='out'/>
        </appender>
        """
            .formatted(Output.QUEUE_SIZE);
    boolean queued = output.isQueued();
    return "<configuration>%s%s%s<root level='INFO'><appender-ref ref='%s'/></root></configuration>"
        .formatted(boot ? defaults : "", appender, queued ? queue : "", queued ? "queue" : "out");
  }

  static String log4j(Output output, Path log, int port) {
    String layout =
        output.isJson()
            ? """
              <JsonTemplateLayout eventTemplate='{
                "@timestamp": {"$resolver": "timestamp",
                  "pattern": {"format": "yyyy-MM-dd&apos;T&apos;HH:mm:ss.SSS&apos;Z&apos;", "timeZone": "UTC"}},
                "@version": "1",
                "message": {"$resolver": "message", "stringified": true},
                "logger_name": {"$resolver": "logger", "field": "name"},
                "thread_name": {"$resolver": "thread", "field": "name"},
                "level": {"$resolver": "level", "field": "name"},
                "level_value": {"$resolver": "level", "field": "severity", "severity": {"field": "code"}},
                "mdc": {"$resolver": "mdc", "flatten": true}}'/>
              """
            : "<PatternLayout pattern='" + pattern(output, "%d{DEFAULT}") + "'/>";
    String appender =
        output.isTcp()
            ? "<Socket name='out' host='127.0.0.1' port='%d' immediateFlush='false' bufferSize='65536'>%s</Socket>"
                .formatted(port, layout)
            : "<%s name='out' fileName='%s' immediateFlush='%b' %s>%s</%1$s>"
                .formatted(
                    output.isMapped() ? "MemoryMappedFile" : "RandomAccessFile",
                    log,
                    output.isFlushedFile(),
                    output == Output.MAPPED_AT_ONCE ? "regionLength='1073741824'" : "",
                    layout);
    if (output.isPipe()) {
      appender =
          "<Console name='out' direct='true' immediateFlush='%b' bufferSize='65536'>%s</Console>"
              .formatted(!output.isQueued(), layout);
    }
    // Its async loggers are quicker, but lose records once several threads have filled their ring.
    boolean async = output == Output.BUFFERED_PIPE;
    if (async) {
      appender +=
          "<Async name='queue' bufferSize='%d'><AppenderRef ref='out'/></Async>"
              .formatted(Output.QUEUE_SIZE);
    }
    return """
        <Configuration><Appenders>%s</Appenders>
          <Loggers><Root level='INFO'><AppenderRef ref='%s'/></Root></Loggers>
        </Configuration>
        """
        .formatted(appender, async ? "queue" : "out");
  }

  static Map<String, String> log4jProperties(Output output) {
    Map<String, String> properties = new HashMap<>();
    properties.put("log4j2.enableThreadlocals", "true");
    properties.put("log4j2.enableDirectEncoders", "true");
    properties.put("log4j2.garbagefreeThreadContextMap", "true");
    if (output.isQueued() && !output.isPipe()) {
      properties.put(
          "log4j2.contextSelector",
          "org.apache.logging.log4j.core.async.BasicAsyncLoggerContextSelector");
      properties.put("log4j2.asyncLoggerRingBufferSize", Integer.toString(Output.QUEUE_SIZE));
    }
    return properties;
  }

  /** tinylog has no logger names. Its class name costs a stack walk, so it gets a constant. */
  static String tinylog(Output output, Path log) {
    String time = "{date: yyyy-MM-dd HH:mm:ss,SSS}";
    String caller = output == Output.CALLER ? " {method}:{line}" : "";
    String writer =
        output == Output.JSON
            ? """
              writer = json
              writer.format = LDJSON
              writer.field.@timestamp = {date: yyyy-MM-dd'T'HH:mm:ss.SSSX}
              writer.field.@version = 1
              writer.field.message = {message}
              writer.field.logger_name = %s
              writer.field.thread_name = {thread}
              writer.field.level = {level}
              writer.field.level_value = {level-code}
              """
                .formatted(Session.LOGGER)
            : "writer = file\nwriter.format = %s {level} [{thread}] %s%s - {message}\n"
                .formatted(time, Session.LOGGER, caller);
    if (output.isPipe()) {
      return writer.replace("= file", "= console") + "writer.stream = out\nlevel = info\n";
    }
    return writer
        + "writer.file = %s\nwriter.buffered = %b\nlevel = info\nautoshutdown = false\n"
            .formatted(log, !output.isFlushedFile());
  }

  /** Its one JSON encoder writes GELF, whose members differ from the other libraries'. */
  static Map<String, String> rainbowGum(Output output, Path log, boolean reuseBuffer) {
    Map<String, String> properties = new HashMap<>();
    properties.put("logging.level", "INFO");
    properties.put("logging.appenders", "out");
    properties.put(
        "logging.appender.out.output", output.isPipe() ? "stdout" : log.toUri().toString());
    properties.put("logging.output.out.bufferSize", Integer.toString(256 * 1024));
    properties.put("logging.appender.out.encoder", output.isJson() ? "gelf" : "pattern");
    properties.put("logging.encoder.out.host", "shop");
    properties.put("logging.encoder.out.pattern", pattern(output, "%d"));
    List<String> flags = new ArrayList<>();
    if (reuseBuffer) {
      flags.add("reuse_buffer");
    }
    // Behind its queue, this flushes once for each batch.
    if (output.isFlushedFile() || output.isPipe()) {
      flags.add("immediate_flush");
    }
    if (!flags.isEmpty()) {
      properties.put("logging.appender.out.flags", String.join(",", flags));
    }
    if (output.isQueued()) {
      properties.put("logging.route.default.publisher", "async");
      properties.put("logging.publisher.default.bufferSize", Integer.toString(Output.QUEUE_SIZE));
    }
    return properties;
  }
}
