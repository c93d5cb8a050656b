package dev.cordwood.bridge.logback;

import static dev.cordwood.bridge.logback.Configs.config;
import static dev.cordwood.bridge.logback.Configs.file;
import static dev.cordwood.bridge.logback.Configs.root;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.config.ConfigException;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.CapturedStderr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be honoured is named with its line, and the rest of the file still works. */
class ProblemsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "<filter class='com.acme.NoSecrets'/> # com.acme.NoSecrets is not supported; use one of Logback's filters",
        "<encoder class='com.acme.Masking'/> # com.acme.Masking is not supported; name a class that is written for",
        "<encoder><pattern>%mask%n</pattern></encoder> # com.acme.Mask",
        "<encoder><pattern>%unheardOf%n</pattern></encoder> # unheardOf",
        "<encoder class='PatternLayoutEncoder'/> # give its full name, or <import> it",
        "<if condition='new File(\"x\").exists()'><then/></if> # no Java code is run",
        "<filter class='~core.filter.EvaluatorFilter'><evaluator><expression>event.foo()</expression></evaluator></filter> # the expression is not supported",
        "<encoder class='net.logstash.logback.encoder.LogstashEncoder'><jsonGeneratorDecorator class='a.B'/></encoder> # add the redact filter",
        "<encoder class='net.logstash.logback.encoder.LogstashEncoder'><provider class='com.acme.P'/></encoder> # com.acme.P is not supported",
      })
  void appenderWithAnUnknownPartStaysOffAndTheOthersWork(String part, String message) {
    String elements =
        "<conversionRule conversionWord='mask' converterClass='com.acme.Mask'/>"
            + file("bad", "").replace("</appender>", "\n" + part + "</appender>\n")
            + file("good", "")
            + root("bad", "good");
    try (CapturedStderr stderr = new CapturedStderr()) {
      assertThat(Runs.onCordwood(elements, folder, Runs::calls)).containsOnlyKeys("good");
      assertThat(stderr.text().lines())
          .anyMatch(line -> line.contains("logback.xml:2: ") && line.contains(message));
      assertThat(stderr.text()).contains("'bad' stays off").doesNotContain("paid by");
    }
  }

  @Test
  void unknownTurboFilterKeepsEveryAppenderOff() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      String elements = "<turboFilter class='com.acme.NoSecrets'/>" + file("a", "") + root("a");

      assertThat(Runs.onCordwood(elements, folder, Runs::calls)).isEmpty();
      assertThat(stderr.text())
          .contains("com.acme.NoSecrets", "may hide secrets")
          .doesNotContain("paid by");
    }
  }

  @Test
  void recordThatReachesNoAppenderIsNotPrinted() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      Runs.onCordwood("<logger name='shop' additivity='false'/>", folder, Runs::calls);

      assertThat(stderr.text()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "<insertFromJNDI env-entry-name='java:comp/env/x' as='x'/> # JNDI is never used",
        "<include url='http://localhost:1/x.xml'/> # only local files",
        "<include resource='absent.xml'/> # there is no resource absent.xml",
        "<define name='x' class='com.acme.D'/> # set x as a system property",
        "<contextListener class='com.acme.L'/> # com.acme.L is not supported",
        "<root><appender-ref ref='x'/></root> # there is no appender 'x'",
        "<root level='FATAL'/> # the level is taken as DEBUG",
        "<root levle='INFO'/> # has no attribute levle",
        "<logger name='${unset}'/> # ${unset} is not set",
        "<logger level='INFO'/> # needs the attribute name",
        "<property name='a' value='${b'/> # has no closing brace",
        "<receiver class='x.Y'/> # <receiver> has no effect",
        "<appender name='a' class='~classic.net.SocketAppender'/><root><appender-ref ref='a'/></root> # use LogstashTcpSocketAppender",
        "<appender name='a' class='~core.helpers.NOPAppender'><colour>red</colour></appender><root><appender-ref ref='a'/></root> # <colour> has no effect",
      })
  void isNamedWithItsLine(String element, String message) {
    assertThat(config("\n\n" + element).check())
        .anyMatch(line -> line.startsWith("logback.xml:3: ") && line.contains(message));
  }

  @Test
  void problemInAnIncludedFileNamesThatFile() throws IOException {
    Path included = folder.resolve("more.xml");
    Files.writeString(included, "<included>\n<include file='" + included + "'/>\n</included>");

    assertThat(config("<include file='" + included + "'/>").check())
        .singleElement()
        .asString()
        .contains("more.xml:2: ", "includes itself");
  }

  @Test
  void variablesThatMultiplyAreRefusedQuickly() throws IOException {
    StringBuilder doubling = new StringBuilder("<property name='v0' value='xx'/>");
    StringBuilder empty = new StringBuilder("v0=\n");
    for (int i = 0; i < 30; i++) {
      doubling.append("<property name='v%d' value='${v%d}${v%d}'/>".formatted(i + 1, i, i));
      empty.append("v%d=${v%d}${v%d}\n".formatted(i + 1, i, i));
    }
    Path properties = Files.writeString(folder.resolve("a.properties"), empty);

    for (String elements :
        List.of(
            doubling.toString(),
            "<property file='" + properties + "'/><root level='${v30}'/>",
            "<root level='" + "${a:-".repeat(1000) + "}".repeat(1000) + "'/>")) {
      assertThatThrownBy(() -> config(elements).check())
          .isInstanceOf(ConfigException.class)
          .hasMessageContaining("limit");
    }
  }

  @Test
  void fileReadsAlikeHoweverItWasSaved() throws IOException {
    String clean =
        Runs.in(
            folder.resolve("out"),
            "\n"
                + file("a", "").replace("<file>", "<append>false</append><file>")
                + "\n"
                + root("a"));
    Map<String, String> wanted = Runs.onCordwood(clean, folder.resolve("out"), Runs::calls);
    String capitals =
        Pattern.compile("</?[\\w-]+| \\w+=")
            .matcher(clean)
            .replaceAll(name -> name.group().toUpperCase(Locale.ROOT));

    for (byte[] content :
        List.of(
            ("\uFEFF" + clean.replace("\n", "\r\n")).getBytes(UTF_8),
            ("\n<?xml version='1.0' encoding='UTF-8'?><!DOCTYPE configuration>" + clean)
                .getBytes(UTF_16),
            capitals.getBytes(UTF_8))) {
      Files.delete(folder.resolve("out/a"));
      LoggingConfig saved = LoggingConfig.of(Files.write(folder.resolve("any-name.xml"), content));

      assertThat(saved.check()).isEmpty();
      assertThat(Runs.onCordwood(saved, folder.resolve("out"), Runs::calls))
          .isNotEmpty()
          .isEqualTo(wanted);
    }
  }

  @Test
  void log4jsFilesAreLeftToTheirOwnReader() {
    LogbackFormat format = new LogbackFormat();

    assertThat(format.recognizes("log.xml", "<Configuration><Appenders/></Configuration>"))
        .isFalse();
    assertThat(format.recognizes("log4j2.xml", "<Configuration/>")).isFalse();
    assertThat(format.recognizes("from-logback.yaml", "version: 1")).isFalse();
  }

  @Test
  void aTimestampThatTheJdkFailsOnIsNamedWithItsLine() {
    assertThat(Configs.config("<timestamp key='t' datePattern='ppHmm'/>").check())
        .singleElement()
        .asString()
        .startsWith("logback.xml:1:")
        .contains("the datePattern is malformed");
  }
}
