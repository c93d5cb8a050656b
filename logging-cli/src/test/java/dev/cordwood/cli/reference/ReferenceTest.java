package dev.cordwood.cli.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.config.internal.plan.Artifacts;
import dev.cordwood.config.internal.plan.Kind;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.PluginFactory;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReferenceTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
          .getSchema(ConfigSchema.json(), InputFormat.JSON);

  private static final String CONFIG =
      """
      version: 1
      formatters:
        plain: {format: '{message}', style: '{'}
        json: {class: json, preset: ECS}
        python: {(): colorlog.ColoredFormatter, reset: true}
      handlers:
        file:
          class: logging.handlers.RotatingFileHandler
          filename: app.log
          maxBytes: 10MB
          backupCount: ${BACKUPS:-3}
          compress: gzip
          formatter: plain
        tenants:
          class: routing
          by: tenant
          idleTimeout: 1m
          filters: [audit]
          handler: {class: logging.FileHandler, filename: '${DIR}/${tenant}.log'}
      filters:
        audit: {(): match, any: [{marker: AUDIT}, {level: ERROR}], onMatch: accept}
      variables: {DIR: logs}
      levelWhen: [{field: user, values: [ada, 7], level: DEBUG, for: 1h}]
      profiles: {dev: {root: {level: DEBUG}}}
      loggers:
        app: {level: debug, handlers: [file], propagate: false}
      cordwood:
        reload: 5s
        handlers: {file: {maxAge: 30d}}
      """;

  @Test
  void theSchemaAcceptsWhatCheckAccepts() {
    assertThat(LoggingConfig.ofText("c.yaml", CONFIG).check()).isEmpty();
    assertThat(SCHEMA.validate(CONFIG, InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "maxBytes,maxbytes",
    "10MB,ten",
    "gzip,bzip",
    "idleTimeout,idle",
    "for: 1h,four: 1h",
    "propagate,propogate",
    "preset,perset",
    "style,styel",
    "reload,relaod",
    "version: 1,version: 2"
  })
  void theSchemaFindsASlip(String right, String wrong) {
    assertThat(SCHEMA.validate(CONFIG.replace(right, wrong), InputFormat.YAML)).isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void everyNameOfAFactoryLeadsToItsArtifact(Kind kind) {
    for (PluginFactory<?> factory : Reference.factories(kind)) {
      String artifact = Reference.artifact(factory);
      String named = Artifacts.of(factory.names().get(0));
      assertThat(named)
          .as(factory.names().get(0))
          .isEqualTo(artifact.equals("logging-core") ? null : artifact);
      assertThat(factory.options())
          .extracting(Option::name)
          .doesNotHaveDuplicates()
          .doesNotContain("class", "formatter", "filters");
      assertThat(factory.options()).extracting(Option::description).noneMatch(String::isBlank);
    }
  }

  @Test
  void theTablesShowDefaultsAsAConfigWritesThem() {
    assertThat(OptionTables.markdown())
        .contains("| `filename` | path | required |", "| `terminator` | text | `\\n` |")
        .contains("order of `args=` is: `filename`, `mode`, `maxBytes`, `backupCount`");
  }

  @Test
  @DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "needs Kafka")
  void theGeneratedFilesAreUpToDate() {
    String advice = "out of date; run: " + Reference.COMMAND;
    assertThat(Path.of("../docs/reference/options.md"))
        .as(advice)
        .usingCharset(UTF_8)
        .hasContent(OptionTables.markdown());
    assertThat(Path.of("../docs/logging.schema.json"))
        .as(advice)
        .usingCharset(UTF_8)
        .hasContent(ConfigSchema.json());
  }
}
