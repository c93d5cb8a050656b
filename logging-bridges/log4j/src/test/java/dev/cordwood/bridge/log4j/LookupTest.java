package dev.cordwood.bridge.log4j;

import static dev.cordwood.bridge.log4j.Comparison.assertSameFiles;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LookupTest {
  @TempDir Path folder;

  @AfterEach
  void forget() {
    System.clearProperty("lookup.set");
    System.clearProperty("lookup.data");
  }

  /** Well-formed lookups, nested in names and in defaults. */
  private static String expression(Random random, int depth) {
    String[] names = {
      "a",
      "b",
      "self",
      "name",
      "none",
      "sys:lookup.set",
      "SYS:a",
      "env:none",
      "lower:AB",
      "upper:ab"
    };
    StringBuilder text = new StringBuilder();
    for (int parts = random.nextInt(3); parts >= 0; parts--) {
      String name = names[random.nextInt(names.length)];
      text.append(
          switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0 -> List.of("x", "/", ".", "a b").get(random.nextInt(4));
            case 1, 2 -> "${" + name + "}";
            case 3 -> "${${name}}";
            default -> "${" + name + ":-" + expression(random, depth - 1) + "}";
          });
    }
    return text.toString();
  }

  @Test
  void generatedLookupsGiveWhatLog4jGives() throws Exception {
    System.setProperty("lookup.set", "set");
    Random random = new Random(5);
    String pattern =
        Stream.generate(() -> expression(random, 2) + "%n")
            .limit(400)
            .collect(Collectors.joining());
    String config =
        """
        <Configuration>
          <Properties>
            <Property name="a">one</Property>
            <Property name="b" value="${a}-${sys:lookup.unset:-two}"/>
            <Property name="self">${sys:self:-own}</Property>
            <Property name="name">b</Property>
          </Properties>
          <Appenders><File name="out" fileName="DIR/out"><PatternLayout pattern="PATTERN"/></File></Appenders>
          <Loggers><Root><AppenderRef ref="out"/></Root></Loggers>
        </Configuration>
        """;
    assertSameFiles(
        folder,
        "xml",
        config.replace("PATTERN", pattern),
        loggers -> loggers.getLogger("a").error(""));
  }

  @Test
  void loggedTextAndTheContextAreNeverLookedUp() throws Exception {
    System.setProperty("lookup.data", "secret");
    String config = Comparison.withLayout("<PatternLayout pattern='$${ctx:user} %X{user} %m%n'/>");
    Map<String, String> files =
        Comparison.onCordwood(
            folder,
            "xml",
            config,
            loggers -> {
              org.apache.logging.log4j.ThreadContext.put("user", "${sys:lookup.data}");
              loggers.getLogger("a").info("${sys:lookup.data} {}", "${sys:lookup.data}");
            });
    assertThat(files.get("out").strip()).isEqualTo("${sys:lookup.data} ".repeat(4).strip());
  }

  @Test
  void aDateThatTheJdkFailsOnIsNamedLikeAnyBadDate() {
    String delete =
        """
        appender.0.policy.type = TimeBasedTriggeringPolicy
        appender.0.strategy.type = DefaultRolloverStrategy
        appender.0.strategy.delete.type = Delete
        appender.0.strategy.delete.basePath = .
        appender.0.strategy.delete.old.type = IfLastModified
        appender.0.strategy.delete.old.age = 3d
        """;
    for (String date : List.of("ppHmm", "yyyyyyyyyyyy")) {
      LookupFuzzer.check("a.log|a-%d{" + date + "}.log|%m\n" + delete + "|$${ctx:user}");
    }
  }

  @Test
  void anyMixOfPiecesIsReadOrRefusedWithAMessage() {
    String[] pieces = {
      "${", "$${", "}", "}", ":-", ":", "a", "b", "$", "ctx:", "date:", "event:", "sys:", "|", "%d",
      "%i", "{", "\\", "\u0001", "%"
    };
    Random random = new Random(9);
    for (int i = 0; i < 600; i++) {
      LookupFuzzer.check(
          random
              .ints(random.nextInt(24), 0, pieces.length)
              .mapToObj(n -> pieces[n])
              .collect(Collectors.joining()));
    }
  }
}
