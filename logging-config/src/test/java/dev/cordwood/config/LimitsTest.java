package dev.cordwood.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Command;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest extends ConfigFixture {
  private static final String INI =
      "[loggers]\nkeys=root\n[handlers]\nkeys=h\n[formatters]\nkeys=\n[logger_root]\nhandlers=\n[handler_h]\nclass=probe\n";

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** By name, whose extension is the format. Each is made only when it is needed. */
  private static Map<String, Supplier<String>> excesses() {
    String probe = "version: 1\nhandlers: {h: {class: probe, any: 'cfg://a30'}}\n";
    Map<String, Supplier<String>> all = new LinkedHashMap<>();
    all.put("size.yaml", () -> "#".repeat(2_000_000));
    all.put("size.toml", () -> "a=[" + "1,".repeat(400_000) + "]");
    all.put("depth.yaml", () -> "[".repeat(500_000));
    all.put("block-depth.yaml", () -> "- ".repeat(400_000));
    all.put("depth.json", () -> "[".repeat(500_000));
    all.put("depth.toml", () -> "a=" + "[".repeat(60_000));
    all.put("key-depth.toml", () -> "a" + ".a".repeat(30_000) + "=1");
    all.put("values.yaml", () -> "a: [" + "1,".repeat(450_000) + "]");
    all.put("values.json", () -> "[" + "{},".repeat(300_000) + "1]");
    all.put("values.ini", () -> lines(120_000, i -> "[" + Integer.toString(i, 36) + "]"));
    all.put(
        "aliases.yaml",
        () ->
            "a0: &a0 x\n"
                + lines(
                    30, i -> "a%d: &a%d [%s]".formatted(i, i, ("*a" + (i - 1) + ",").repeat(9))));
    all.put(
        "alias-depth.yaml",
        () -> "a0: &a0 x\n" + lines(99, i -> "a%d: &a%d [*a%d]".formatted(i, i, i - 1)));
    all.put(
        "alias-text.yaml",
        () -> "a: &a " + "x".repeat(60_000) + "\nb: [" + "*a,".repeat(9000) + "]");
    all.put(
        "references.yaml",
        () ->
            probe
                + "a0: x\n"
                + lines(
                    30, i -> "a%d: [%s]".formatted(i, ("'cfg://a" + (i - 1) + "',").repeat(9))));
    all.put(
        "targets.yaml",
        () ->
            "version: 1\nhandlers:\n h0: {class: probe}\n"
                + lines(5000, i -> " h%d: {class: probe, target: h%d}".formatted(i, i - 1)));
    all.put(
        "defaults.yaml",
        () -> "version: 1\nroot: {level: '" + "${U:-".repeat(5000) + "}".repeat(5000) + "'}");
    all.put(
        "interpolation.ini",
        () ->
            INI
                + "args=%(a9)s\na0=\n"
                + lines(9, i -> "a" + i + "=" + ("%(a" + (i - 1) + ")s").repeat(50)));
    all.put("brackets.ini", () -> INI + "args=" + "(".repeat(50_000));
    all.put("signs.ini", () -> INI + "args=" + "-".repeat(50_000));
    all.put("repeat.ini", () -> INI + "args=('a' * 10**10,)");
    all.put("repeats.ini", () -> INI + "args=(" + "'a'*60000,".repeat(5000) + ")");
    all.put("power.ini", () -> INI + "args=('a', 9**9**9)");
    all.put("shift.ini", () -> INI + "args=('a', 1 << 10**12)");
    all.put("width.ini", () -> INI + "args=('%%999999999s' %% 'a',)");
    return all;
  }

  /** Prints how each is refused. */
  public static void main(String[] args) {
    excesses()
        .forEach(
            (name, text) -> {
              try {
                LoggingConfig.ofText(name, text.get()).check();
                System.out.println(name + " was accepted");
              } catch (ConfigException e) {
                System.out.println(e.errors().get(0));
              }
            });
  }

  @Test
  void whatIsBeyondALimitIsRefusedInASmallHeap() {
    List<String> refusals =
        Command.java(LimitsTest.class).options("-Xmx64m").run().output().lines().toList();
    assertThat(refusals)
        .hasSameSizeAs(excesses().keySet())
        .allSatisfy(line -> assertThat(line).containsAnyOf("limit", "too deep"));
  }

  @Test
  void aMapThatHoldsItselfIsRefused() {
    List<Object> loop = new ArrayList<>();
    loop.add(loop);
    assertThat(error(LoggingConfig.of(Map.of("version", 1, "loop", loop)))).contains("limit of 32");
  }

  @Test
  void errorsStopAtAHundred() {
    assertThat(errors(yaml("loggers:\n" + lines(500, i -> " a" + i + ": {level: X}"))))
        .hasSize(101)
        .endsWith("c.yaml: stopped after 100 errors");
  }

  @Test
  void aLargeConfigIsWithinTheLimits() {
    apply(
        yaml(
            "loggers:\n" + lines(10_000, i -> " app.part" + i + ": {level: INFO, propagate: no}")));
    assertThat(tree.getLogger("app.part10000").propagates()).isFalse();
  }
}
