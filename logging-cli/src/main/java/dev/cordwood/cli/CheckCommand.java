package dev.cordwood.cli;

import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.config.internal.source.Problems;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Validates a config, opening no log file or socket, and draws its logger tree.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The config, in any format that Cordwood reads.")
  private Path file;

  @Mixin private ConfigOptions options;

  @Option(
      names = "--route",
      paramLabel = "NAME:LEVEL",
      description = "Show where such a record goes, or what stops it. May be repeated.")
  private List<String> routes = new ArrayList<>();

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    Plan plan = options.plan(Source.of(file));
    ConfigOptions.requireValid(plan, spec.commandLine().getErr());
    PlannedTree tree = new PlannedTree(plan);
    List<String> lines = new ArrayList<>(new TreeDrawing(tree).lines());
    for (String route : routes) {
      lines.add("");
      lines.addAll(trace(tree, route));
    }
    lines.add("");
    lines.add(file + ": " + verdict(plan.problems));
    PrintWriter out = spec.commandLine().getOut();
    lines.forEach(line -> out.println(Problems.printable(line)));
    return plan.problems.omissionCount() > 0 ? Status.RECORDS_LOST : Status.OK;
  }

  private static String verdict(Problems problems) {
    int warnings = problems.lines(false, true).size();
    if (problems.omissionCount() > 0) {
      return "usable, but parts are left out";
    }
    return warnings == 0
        ? "OK"
        : "OK, with " + warnings + (warnings == 1 ? " warning" : " warnings");
  }

  private List<String> trace(PlannedTree tree, String route) {
    int colon = route.lastIndexOf(':');
    try {
      if (colon < 0) {
        throw new RefusalException(0, "write NAME:LEVEL, such as app.db:DEBUG");
      }
      int level = tree.plan.levels.parse(route.substring(colon + 1), 0);
      return new RouteTrace(tree, colon == 0 ? Plan.ROOT : route.substring(0, colon), level)
          .lines();
    } catch (RefusalException refusal) {
      throw new ParameterException(spec.commandLine(), "--route: " + refusal.reason());
    }
  }
}
