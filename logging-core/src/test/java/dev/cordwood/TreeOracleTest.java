package dev.cordwood;

import static dev.cordwood.Oracle.pick;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random changes and calls on a logger tree have the same effect as in CPython. */
class TreeOracleTest {
  private static final String PYTHON =
      """
      import io, logging
      logging.addLevelName(5, 'TRACE')
      def answer(steps):
          out = io.StringIO()
          def handler(tag, level):
              made = logging.StreamHandler(out)
              made.setFormatter(logging.Formatter(tag + ' %(name)s %(levelname)s %(message)s'))
              made.setLevel(level)
              return made
          root = logging.RootLogger(logging.WARNING)
          manager = root.manager = logging.Manager(root)
          logging.Logger.root = root
          logging.Logger.manager = manager
          logging.lastResort = handler('last', 30)
          handlers = [handler('h%d' % i, 10 * i) for i in range(4)]
          for i, (action, name, other, number) in enumerate(steps):
              logger = manager.getLogger(name) if name else root
              one = handlers[number // 10 % 4]
              if action == 'level': logger.setLevel(number)
              elif action == 'propagate': logger.propagate = number > 20
              elif action == 'disabled': logger.disabled = number > 30
              elif action == 'add': logger.addHandler(one)
              elif action == 'remove': logger.removeHandler(one)
              elif action == 'filter': logger.addFilter(logging.Filter(other))
              elif action == 'handlerFilter': one.addFilter(logging.Filter(other))
              elif action == 'disable':
                  manager.disable = number // 2
                  manager._clear_cache()
              elif action == 'ask':
                  facts = (logger.getEffectiveLevel(), logger.hasHandlers(), logger.isEnabledFor(number),
                           logger.parent.name if logger.parent else '-', logger.getChild('a').name)
                  out.write('%d %d %d %s %s\\n' % facts)
              else: logger.log(number, 'step %d', i)
          return out.getvalue()
      """;

  private record Step(String action, String name, String other, int number) {}

  @Test
  void generatedTrees() {
    Random random = new Random(Long.getLong("seed", 1));
    List<String> names =
        List.of("", "a", "a.b", "a.b.c", "a.bc", "ab", "b.x.y.z", "b.x", "b", ".a");
    List<List<Step>> runs = new ArrayList<>();
    for (int run = 0; run < 500; run++) {
      List<Step> steps = new ArrayList<>();
      for (int i = 0; i < 80; i++) {
        String action =
            random.nextInt(3) > 0
                ? pick(random, "log", "log", "log", "ask", "add", "level")
                : pick(
                    random,
                    "level",
                    "level",
                    "propagate",
                    "disabled",
                    "add",
                    "remove",
                    "filter",
                    "handlerFilter",
                    "disable");
        int number = pick(random, List.of(0, 5, 10, 20, 25, 30, 40, 50));
        steps.add(
            new Step(action, pick(random, names), pick(random, "", "", "a", "a.b", "b"), number));
      }
      runs.add(steps);
    }
    List<String> expected =
        Oracle.ask(
            PYTHON,
            runs.stream()
                .map(
                    run ->
                        run.stream()
                            .map(s -> List.of(s.action, s.name, s.other, s.number))
                            .toList())
                .toList());
    for (int i = 0; i < runs.size(); i++) {
      assertThat(run(runs.get(i))).as("run %d", i).isEqualTo(expected.get(i));
    }
    assertThat(String.join("", expected)).contains("last ", "h0 a.b.c Level 25", "h3 ");
  }

  private static String run(List<Step> steps) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    LoggerTree tree = LoggerTree.create();
    tree.setLastResort(handler(out, "last", 30));
    List<Handler> handlers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      handlers.add(handler(out, "h" + i, 10 * i));
    }
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Logger logger = tree.getLogger(step.name);
      Handler one = handlers.get(step.number / 10 % 4);
      Level level = Level.of(step.number);
      switch (step.action) {
        case "level" -> logger.setLevel(level);
        case "propagate" -> logger.setPropagate(step.number > 20);
        case "disabled" -> logger.setDisabled(step.number > 30);
        case "add" -> logger.addHandler(one);
        case "remove" -> logger.removeHandler(one);
        case "filter" -> logger.addFilter(Filter.name(step.other));
        case "handlerFilter" -> one.addFilter(Filter.name(step.other));
        case "disable" -> tree.disable(Level.of(step.number / 2));
        case "ask" ->
            out.writeBytes(
                "%d %d %d %s %s\n"
                    .formatted(
                        logger.effectiveLevel().value(),
                        logger.hasHandlers() ? 1 : 0,
                        logger.isEnabledFor(level) ? 1 : 0,
                        logger.parent() == null ? "-" : logger.parent().name(),
                        logger.getChild("a").name())
                    .getBytes(UTF_8));
        default -> logger.log(level, "step %d", i);
      }
    }
    return out.toString(UTF_8);
  }

  private static Handler handler(ByteArrayOutputStream out, String tag, int level) {
    return StreamHandler.builder().stream(out)
        .level(Level.of(level))
        .formatter(TextFormatter.of(tag + " %(name)s %(levelname)s %(message)s"))
        .build();
  }
}
