package dev.cordwood.handler.syslog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Level;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.ConfigException;
import dev.cordwood.config.LoggingConfig;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SysLogConfigTest {
  private static LoggingConfig config(String options) {
    return LoggingConfig.ofText(
        "x.yaml",
        """
        version: 1
        root: {level: INFO, handlers: [s]}
        handlers:
          s:
            class: logging.handlers.SysLogHandler
        """
            + options.replace("; ", "\n").indent(4));
  }

  @Test
  void cordwoodsOwnOptionsShapeTheMessage() throws IOException {
    try (StreamReceiver receiver = new StreamReceiver()) {
      LoggerTree tree = LoggerTree.create();
      config(
              """
              address: 127.0.0.1:%d
              socktype: ext://socket.SOCK_STREAM
              facility: LOCAL0
              priority_map: {INFO: notice, 35: 1}
              rfc: 5424
              framing: newline
              ident: shop
              hostname: web1
              msgid: M
              sdId: a@1
              maxLength: 1KB
              oversize: truncate
              """
                  .formatted(receiver.port()))
          .applyTo(tree);
      tree.root().with("k", "v").info("x".repeat(2000));
      tree.root().log(Level.of(35), "odd");
      tree.root().error("end");
      tree.shutdown();

      assertThat(receiver.awaitEnd("end\n").lines())
          .satisfiesExactly(
              line ->
                  assertThat(line)
                      .matches(
                          "<133>1 \\S+ web1 shop \\d+ M \\[a@1 k=\"v\"] x+ \\[truncated \\d+ bytes]"),
              line -> assertThat(line).startsWith("<129>1 ").endsWith(" M - odd"),
              line -> assertThat(line).startsWith("<131>1 "));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          address: /no/such/socket                   | 6 | dev.cordwood:logging-syslog-native
          address: [localhost]                       | 6 | must be [host, port]
          address: [localhost, 70000]                | 6 | from 1 to 65535
          address: udp://localhost:5                 | 6 | must be [host, port]
          facility: local8                           | 6 | unknown facility 'local8'; use one of kern
          facility: 128                              | 6 | unknown facility '128'
          facility: launchd                          | 6 | from 0 to 23
          socktype: raw                              | 6 | must be dgram or stream
          priority_map: {INFO: loud}                 | 6 | unknown priority 'loud'
          priority_map: {LOUD: info}                 | 6 | unknown level 'LOUD'
          rfc: 5425                                  | 6 | 5424
          maxLength: 20                              | 6 | must be at least
          maxLength: 70000                           | 6 | 65507 at most
          framing: newline                           | 6 | set socktype to stream
          bom: true                                  | 6 | needs rfc 5424
          hostname: web1                             | 6 | needs rfc 3164 or 5424
          ident: "a\\nb"                             | 6 | control characters
          rfc: 5424; ident: two words                | 7 | without spaces
          rfc: 5424; sdId: a=b                       | 7 | must not hold
          rfc: 5424; sdId: shop                      | 7 | an enterprise number
          rfc: 5424; sdId: shop@example.com          | 7 | an enterprise number
          secure: true; socktype: udp                | 7 | must be stream for TLS
          address: /no/such/socket; secure: true     | 7 | a Unix socket has no TLS
          secur: true                                | 6 | secure
          socktype: tcp; framing: newline; multiline: keep | 8 | must be split
          socktype: tcp; framing: octets; append_nul: true | 8 | contradicts framing
          """)
  void checkNamesTheLineAndTheCause(String options, int line, String cause) {
    assertThatThrownBy(config(options)::check)
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("x.yaml:" + line + ":")
        .hasMessageContaining(cause);
  }
}
