package dev.cordwood.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cordwood.Handler;
import dev.cordwood.LoggerTree;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A tree of its own for each test, and short ways to configure it. */
abstract class ConfigFixture {
  @TempDir Path folder;

  final LoggerTree tree =
      LoggerTree.create(Clock.fixed(Instant.parse("2024-02-03T04:05:06.789Z"), ZoneOffset.UTC));
  Map<String, Handler> handlers = Map.of();

  @AfterEach
  void shutDown() {
    tree.shutdown();
    handlers.values().forEach(Handler::close);
  }

  /** The first line is {@code version: 1}, so the text starts on line 2. SINK is {@link Sink}. */
  LoggingConfig yaml(String text) {
    return file("c.yaml", "version: 1\n" + text);
  }

  LoggingConfig file(String name, String text) {
    return LoggingConfig.ofText(name, text.replace("SINK", Sink.CLASS))
        .variable("DIR", folder.toString());
  }

  /** An INI file whose root has one handler. The handler's keys start on line 11. */
  LoggingConfig ini(String handlerKeys) {
    return file(
        "c.ini",
        """
        [loggers]
        keys=root
        [handlers]
        keys=h
        [formatters]
        keys=
        [logger_root]
        level=INFO
        handlers=h
        [handler_h]
        """
            + handlerKeys);
  }

  void apply(LoggingConfig config) {
    handlers = config.applyTo(tree);
  }

  List<String> lines(String handler) {
    return ((Sink) handlers.get(handler)).lines;
  }

  Map<String, Object> given(String handler) {
    return ((Probe) handlers.get(handler)).given;
  }

  List<String> errors(LoggingConfig config) {
    ConfigException refusal =
        catchThrowableOfType(ConfigException.class, () -> config.applyTo(tree));
    assertThat(refusal).as("the refusal").isNotNull();
    return refusal.errors();
  }

  String error(LoggingConfig config) {
    List<String> errors = errors(config);
    assertThat(errors).hasSize(1);
    return errors.get(0);
  }
}
