package dev.cordwood.cli;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerBridge;
import dev.cordwood.LoggerTree;
import dev.cordwood.Logging;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.apply.Discovery;
import dev.cordwood.config.internal.plan.Levels;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.config.internal.source.Problems;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "log", description = "Sends TEXT, or each line of stdin, through a config.")
final class LogCommand implements Callable<Integer> {
  private static final int MOST_NAMED = 20;

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "The config. By default, that in CORDWOOD_CONFIG.")
  private @Nullable Path file;

  @Option(names = "--name", paramLabel = "N", description = "The logger. By default, the root.")
  private String name = "root";

  @Option(names = "--level", paramLabel = "L", description = "A name or number. By default, INFO.")
  private String levelName = "INFO";

  @Option(
      names = "--json",
      description =
          "A line is an object with Python's record attributes (name, levelname, msg, args...);"
              + " other keys are extras. Any other line is logged as text.")
  private boolean json;

  @Mixin private ConfigOptions options = new ConfigOptions();

  @Parameters(paramLabel = "TEXT", description = "The words of one message.")
  private List<String> words = new ArrayList<>();

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  private boolean anyBelowLevel;
  private long lineNumber = 1;
  private long oddLines;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Source source = file != null ? Source.of(file) : Discovery.find();
    Set<Handler> handlers = new LinkedHashSet<>();
    int level;
    if (source == null) {
      level = level(new Levels());
    } else {
      Plan plan = options.plan(source);
      if (!plan.isValid()) {
        throw new BadConfig(plan);
      }
      level = level(plan.levels); // Before any file is opened, or emptied.
      handlers.addAll(ConfigOptions.apply(source, plan, null, err).values());
    }
    LoggerTree tree = Logging.tree();
    sendAll(tree, Level.of(level));
    handlers.addAll(tree.handlers());
    if (anyBelowLevel && source == null && handlers.isEmpty()) {
      err.println(
          "cordwood log: with no config only WARNING and up is shown; use -c FILE, or set"
              + " CORDWOOD_LEVEL=debug");
    }
    return close(tree, handlers, err);
  }

  private int level(Levels levels) {
    try {
      return levels.parse(levelName, 0);
    } catch (RefusalException refusal) {
      throw new ParameterException(spec.commandLine(), "--level: " + refusal.reason());
    }
  }

  private void sendAll(LoggerTree tree, Level level) throws IOException {
    if (!words.isEmpty()) {
      send(tree, level, String.join(" ", words));
      return;
    }
    InputLines lines = new InputLines(System.in);
    if (json) {
      lines.endingAtCr();
    }
    for (String line = lines.next(); line != null; line = lines.next(), lineNumber++) {
      if (!json || !line.isBlank()) {
        send(tree, level, line);
      }
    }
    if (oddLines > MOST_NAMED) {
      warn((oddLines - MOST_NAMED) + " more problems with lines were not shown");
    }
  }

  private void noteOddLine(String problem) {
    if (++oddLines <= MOST_NAMED) {
      warn("line " + lineNumber + ": " + problem);
    }
  }

  private void warn(String text) {
    spec.commandLine().getErr().println("cordwood log: " + Problems.printable(text));
  }

  private void send(LoggerTree tree, Level level, String line) {
    String loggerName = tree.getLogger(name).name();
    LogRecord record = json ? JsonLine.read(line, loggerName, level, this::noteOddLine) : null;
    record = record != null ? record : LogRecord.builder(loggerName, level).message(line).build();
    Logger logger = tree.getLogger(record.loggerName());
    if (logger.isEnabledFor(record.level())) {
      LoggerBridge.to(logger).log(record);
    } else {
      anyBelowLevel = true;
    }
  }

  /** Closes each handler before its targets, and gives it time while it is making progress. */
  private static int close(LoggerTree tree, Set<Handler> handlers, PrintWriter err) {
    for (Logger logger : tree.loggers()) {
      logger.filters().forEach(logger::removeFilter); // This sends the summaries that they owe.
    }
    for (Handler handler : tree.handlers()) {
      if (handler.targets().isEmpty()) { // A flush would empty a MemoryHandler's ring.
        awaitDelivery(handler);
      }
      handler.close();
    }
    int status = Status.OK;
    for (Handler handler : handlers) {
      handler.close();
      long lost = handler.counters().lost();
      if (lost > 0) {
        err.println(
            "cordwood log: " + handler + " lost " + lost + (lost == 1 ? " record" : " records"));
        status = Status.RECORDS_LOST;
      }
    }
    return status;
  }

  /** A flush has a time limit, which a long input can outlast although nothing is wrong. */
  private static void awaitDelivery(Handler handler) {
    long before = -1;
    while (handler.counters().pending() > 0 && handler.counters().delivered() > before) {
      before = handler.counters().delivered();
      handler.flush();
    }
  }
}
