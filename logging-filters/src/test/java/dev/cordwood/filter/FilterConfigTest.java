package dev.cordwood.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.LoggerTree;
import dev.cordwood.config.ConfigException;
import dev.cordwood.config.LoggingConfig;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterConfigTest {
  @Test
  void allFourWorkFromAConfig(@TempDir Path folder) {
    LoggerTree tree = LoggerTree.create();
    String yaml =
        """
        version: 1
        filters:
          secrets: {(): redact, fields: [pin], patterns: 'card (?P<secret>\\d+)', replacement: '#'}
          none: {(): sample, rate: 0, exemptLevel: INFO}
          once: {(): repeats, window: 1h}
          few: {(): rateLimit, limit: 3, per: 1h, by: name}
        handlers:
          file: {class: logging.FileHandler, filename: '%s', filters: [secrets, none, once, few]}
        root: {level: DEBUG, handlers: [file]}
        """;
    LoggingConfig.ofText("x.yaml", yaml.formatted(folder.resolve("app.log"))).applyTo(tree);
    tree.root().debug("sampled away");
    for (int i = 0; i < 3; i++) {
      tree.root().info("card %d pin=%d", i, i);
    }
    tree.root().info("third");
    tree.root().info("fourth");
    tree.shutdown();
    assertThat(folder.resolve("app.log"))
        .hasContent(
            """
            card # pin=#
            repeated 2 times: card # pin=#
            third
            the rate limit held back 1 record
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rateLimit                           | limit
          rateLimit, limit: 0                 | at least 1
          rateLimit, limit: 1, per: 0         | a millisecond
          sample, rate: 10                    | write 0.1
          repeats, remember: -1               | at least 1
          redact, patterns: [a, 'hunter2(']   | item 2
          redact, commonFields: false                  | nothing is redacted
          redact, feilds: [pin]               | fields
          """)
  void checkNamesTheLineAndTheCause(String filter, String cause) {
    String yaml = "version: 1\nfilters:\n  f: {(): " + filter + "}\nroot: {filters: [f]}";
    assertThatThrownBy(LoggingConfig.ofText("x.yaml", yaml)::check)
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll("x.yaml:3", cause)
        .hasMessageNotContaining("hunter2");
  }
}
