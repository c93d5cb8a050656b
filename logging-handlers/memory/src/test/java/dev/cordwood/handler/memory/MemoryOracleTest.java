package dev.cordwood.handler.memory;

import static dev.cordwood.handler.memory.Target.loggerFor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Filter;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.TextFormatter;
import dev.cordwood.testing.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** Runs the same steps here and in CPython. */
class MemoryOracleTest {
  private static final String TARGET =
      """
      import logging, logging.handlers as handlers, queue, sys
      class Target(logging.Handler):
          def __init__(self):
              super().__init__(logging.WARNING)
              self.seen = []
              self.addFilter(lambda record: not record.getMessage().endswith('7'))
          def emit(self, record):
              self.seen.append(record.getMessage())
      def logger(*all):
          log = logging.Logger('root', logging.DEBUG)
          log.handlers = list(all)
          return log
      """;

  private static Target target() {
    Target target = new Target();
    target.setLevel(Level.WARNING);
    target.addFilter(Filter.of(record -> !record.message().endsWith("7")));
    return target;
  }

  @Test
  void buffersFlushWhenPythonsDo() {
    Random random = new Random(3);
    List<String> scripts = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      StringBuilder script = new StringBuilder();
      script.append(random.nextInt(6)).append(random.nextInt(3, 6)).append(random.nextInt(2));
      random.ints(25, 0, 12).forEach(step -> script.append("1112223345ft".charAt(step)));
      scripts.add(script.toString());
    }
    String python =
        TARGET
            + """
            for script in sys.stdin.read().split():
                capacity, level, on_close = map(int, script[:3])
                target, sizes = Target(), []
                memory = handlers.MemoryHandler(capacity, level * 10, None, bool(on_close))
                plain = handlers.BufferingHandler(capacity)
                log = logger(memory, plain)
                for i, step in enumerate(script[3:] + 't'):
                    if step == 'f':
                        memory.flush()
                        plain.flush()
                    elif step == 't':
                        memory.setTarget(target)
                    else:
                        log.log(int(step) * 10, 'm%d', i)
                    sizes.append(f'{len(memory.buffer)}/{len(plain.buffer)}')
                memory.close()
                print(*sizes, *target.seen)
            """;
    assertThat(scripts.stream().map(MemoryOracleTest::run))
        .isEqualTo(
            Command.python(python)
                .input(String.join(" ", scripts))
                .run()
                .output()
                .lines()
                .toList());
  }

  private static String run(String script) {
    int capacity = script.charAt(0) - '0';
    Target target = target();
    MemoryHandler memory =
        MemoryHandler.builder(capacity)
            .flushLevel(Level.of((script.charAt(1) - '0') * 10))
            .flushOnClose(script.charAt(2) == '1')
            .build();
    BufferingHandler plain = BufferingHandler.builder(capacity).build();
    Logger log = loggerFor(memory, plain);
    List<String> out = new ArrayList<>();
    String steps = script.substring(3) + "t";
    for (int i = 0; i < steps.length(); i++) {
      switch (steps.charAt(i)) {
        case 'f' -> {
          memory.flush();
          plain.flush();
        }
        case 't' -> memory.setTarget(target);
        default -> log.log(Level.of((steps.charAt(i) - '0') * 10), "m%d", i);
      }
      out.add(memory.buffer().size() + "/" + plain.buffer().size());
    }
    memory.close();
    out.addAll(target.messages());
    return String.join(" ", out);
  }

  @Test
  void aListenerTreatsLevelsFiltersAndTheQueuesFormatterAsPythonsDoes() {
    String python =
        TARGET
            + """
            for respect in (False, True):
                for layout in ('%(message)s', '%(levelname)s <%(message)s>'):
                    records, target = queue.Queue(), Target()
                    handler = handlers.QueueHandler(records)
                    handler.setFormatter(logging.Formatter(layout))
                    listener = handlers.QueueListener(records, target, respect_handler_level=respect)
                    listener.start()
                    for i in range(10):
                        logger(handler).log(10 + i % 5 * 10, '100%% of %s', i)
                    listener.stop()
                    print(*target.seen, sep='|')
            """;
    List<String> ours = new ArrayList<>();
    for (boolean respect : List.of(false, true)) {
      for (String layout : List.of("%(message)s", "%(levelname)s <%(message)s>")) {
        BlockingQueue<LogRecord> queue = new LinkedBlockingQueue<>();
        Target target = target();
        Logger log =
            loggerFor(QueueHandler.builder(queue).formatter(TextFormatter.of(layout)).build());
        try (var listener =
            QueueListener.builder(queue, target).respectHandlerLevel(respect).build()) {
          listener.start();
          for (int i = 0; i < 10; i++) {
            log.log(Level.of(10 + i % 5 * 10), "100%% of %s", i);
          }
        }
        ours.add(String.join("|", target.messages()));
      }
    }
    assertThat(ours).isEqualTo(Command.python(python).run().output().lines().toList());
  }
}
