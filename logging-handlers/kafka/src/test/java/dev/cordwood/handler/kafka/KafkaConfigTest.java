package dev.cordwood.handler.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.config.ConfigException;
import dev.cordwood.config.LoggingConfig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only checks configs, which creates no client. */
class KafkaConfigTest {
  private static LoggingConfig config(String line) {
    String servers = line.startsWith("bootstrapServers") ? "" : "    bootstrapServers: localhost\n";
    String topic = line.startsWith("topic") ? "" : "    topic: logs\n";
    return LoggingConfig.ofText(
        "k.yaml",
        "version: 1\nroot: {handlers: [k]}\nhandlers:\n  k:\n    class: kafka\n    "
            + (line + "\n" + servers + topic));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          topic: my logs                                    | must be 1 to 249 ASCII letters
          bootstrapServers: SSL://me:hunter2@localhost:9092 | not a URL
          bootstrapServers: localhost:99999                 | must be a port
          key: "%(name"                                     | is not a valid format
          properties: {compresion.type: gzip}               | compresion.type, which is not a property
          properties: {compression.type: rar}               | refused by Kafka
          properties: {value.serializer: x}                 | belongs to the handler
          properties: {ssl: {key: {password: hunter2}}}     | write names whole
          properties: {acks: 1}                             | rules out idempotent sends
          properties: {ssl.key.password: hunter2}           | security.protocol would ignore
          properties: {security.protocol: SSL, sasl.jaas.config: hunter2} | security.protocol would ignore
          properties: {metric.reporters: "", ssl.key.pasword: hunter2}    | ssl.key.pasword, which is not
          properties: {security.protocol: SSL, ssl.endpoint.identification.algorithm: ""} | host name
          """)
  void aMistakeIsNamedWithItsLineAndNoSecret(String line, String message) {
    assertThatThrownBy(config(line)::check)
        .isInstanceOf(ConfigException.class)
        .hasMessageStartingWith("k.yaml:6: ")
        .hasMessageContaining(message)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bootstrapServers: 'localhost:9092, [::1]:9093'",
        "properties: {acks: 1, enable.idempotence: false}",
        "properties: {security.protocol: ssl, ssl.key.password: 1234, ssl.enabled.protocols: [TLSv1.3]}",
        "properties: {interceptor.classes: com.example.Audit, audit.level: high}"
      })
  void aSoundConfigPasses(String line) {
    assertThat(config(line).check()).isEmpty();
  }
}
