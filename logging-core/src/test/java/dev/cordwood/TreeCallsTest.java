package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.spi.Summaries;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The calls with which programs and plugins look at a tree, or take part in it. */
class TreeCallsTest {
  private final Rig rig = new Rig();
  private final LoggerTree tree = rig.tree;

  @Test
  void nullNamesTheRoot() {
    assertThat(tree.getLogger(null)).isSameAs(tree.root());
    assertThat(Logging.getLogger((String) null)).isSameAs(Logging.getLogger());
  }

  @Test
  void childrenAreExactlyOneLevelDownAsInPython() {
    List.of("a.b", "a.c.d", "a.e", "a.e$f", "x.y", "root.z").forEach(tree::getLogger);
    assertThat(tree.getLogger("a").getChildren())
        .extracting(Logger::name)
        .containsExactly("a.b", "a.e", "a.e$f");
    assertThat(tree.root().getChildren()).extracting(Logger::name).containsExactly("a", "app");
  }

  @Test
  void nestedClassInheritsFromItsOuterClassOnlyIfAsked() {
    Logger nested = tree.getLogger("shop.Cart$Item");
    tree.getLogger("shop").setLevel(Level.ERROR);
    tree.getLogger("shop.Cart").setLevel(Level.INFO);
    assertThat(nested.isEnabledFor(Level.INFO)).isFalse();
    assertThat(nested.parent().name()).isEqualTo("shop");
    tree.setNestedClassesInherit(true);
    assertThat(nested.isEnabledFor(Level.INFO)).isTrue();
    assertThat(nested.parent().name()).isEqualTo("shop.Cart");
  }

  @Test
  void handlerIsFoundByNameUntilItIsClosed() {
    Handler handler = StreamHandler.builder().name("treeCallsTest").build();
    assertThat(Logging.getHandlerByName("treeCallsTest")).isSameAs(handler);
    handler.close();
    assertThat(Logging.getHandlerByName("treeCallsTest")).isNull();
  }

  @Test
  void unnamedLevelReadsBackAndOffIsOff() {
    assertThat(Level.parse(Level.of(27).name())).isEqualTo(Level.of(27));
    rig.log.setLevel(Level.parse("off"));
    rig.log.critical("hidden");
    rig.log.log(Level.OFF, "hidden");
    assertThat(rig.records).isEmpty();
  }

  @Test
  void lambdasCanAskForTheCaller() {
    List<String> callers = new ArrayList<>();
    Logger filtered = tree.getLogger("filtered");
    filtered.addFilter(Filter.withCaller(Filter.of(record -> callers.add(record.functionName()))));
    rig.log.addHandler(Handler.withCaller(record -> callers.add(record.functionName())));
    filtered.info("one");
    rig.log.info("two");
    assertThat(callers).containsExactly("lambdasCanAskForTheCaller", "lambdasCanAskForTheCaller");
  }

  @Test
  void bridgeGivesItsOwnTemplateStyle() {
    TemplateStyle dollars = (text, args, out) -> out.append(text.replace("$1", "" + args[0]));
    LoggerBridge.to(rig.log)
        .log(Level.INFO, dollars, "hello $1", new Object[] {"ada"}, null, Map.of("k", 1), null);
    assertThat(rig.lines()).containsExactly("hello ada");
    assertThat(rig.records.get(0).toMap()).containsEntry("msg", "hello ada").containsEntry("k", 1);
  }

  @Test
  void wrappedFiltersSummaryPassesTheLaterFiltersBeforeItsRemoval() {
    Filter holding =
        record -> {
          Summaries place = Summaries.current();
          place.beforeFlush(() -> place.send(record.toBuilder().message("held one").build()));
          return null;
        };
    Filter wrapper =
        record -> record.level().isAtLeast(Level.ERROR) ? record : holding.apply(record);
    rig.handler.addFilter(wrapper);
    rig.handler.addFilter(record -> record.toBuilder().message(record.message() + "!").build());
    rig.log.info("held");
    rig.log.error("passed");
    rig.handler.removeFilter(wrapper);
    assertThat(rig.lines()).containsExactly("passed!", "held one!");
  }

  @Test
  void successorGetsLateRecordsAndTellsOfTheGap() {
    Handler failing =
        Handler.of(
            record -> {
              throw new IllegalStateException("on purpose");
            });
    failing.handle(LogRecord.builder("app", Level.INFO).message("lost").build());
    failing.closeInFavorOf(rig.handler);
    failing.handle(LogRecord.builder("app", Level.INFO).message("late").build());
    assertThat(rig.lines()).containsExactly("late", "StreamHandler lost 1 record");
  }

  @Test
  void timesHaveMicrosecondsOnlyOnARouteThatShowsThem() {
    List<Long> micros = new ArrayList<>();
    Logger log = LoggerTree.create().root();
    Handler handler = Handler.of(record -> micros.add(record.epochMicros() % 1000));
    log.addHandler(handler);
    IntStream.range(0, 100).forEach(log::error);
    assertThat(micros).containsOnly(0L);
    handler.setFormatter(
        new Formatter() {
          @Override
          public void format(LogRecord record, LogBuffer out) {}

          @Override
          public boolean needsPreciseTime() {
            return true;
          }
        });
    IntStream.range(0, 100).forEach(log::error);
    assertThat(micros).anyMatch(fraction -> fraction != 0);
  }
}
