package dev.cordwood.cli;

import dev.cordwood.Formatter;
import dev.cordwood.JsonFormatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.TextFormatter;
import dev.cordwood.collector.internal.decode.Forms;
import dev.cordwood.internal.StandardStreams;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

@Command(name = "tail", description = "Follows a collector's records, as its live view does.")
final class TailCommand implements Callable<Integer> {
  private static final long POLL_MILLIS = 100;
  private static final long RETRY_MILLIS = 1000;
  private static final List<String> JSON_MEMBERS =
      List.of(
          "created",
          "name",
          "levelname",
          "levelno",
          "message",
          "pathname",
          "lineno",
          "funcName",
          "process",
          "thread",
          "threadName");
  private static final String ALL = "1000000";

  @Parameters(
      paramLabel = "URL",
      description =
          "The address of the live view, such as http://localhost:9022. Filters in it apply.")
  private String url = "";

  @Option(names = "--app", paramLabel = "NAME", description = "Only this application.")
  private @Nullable String app;

  @Option(names = "--level", paramLabel = "L", description = "Only this level and above.")
  private @Nullable String level;

  @Option(
      names = "--logger",
      paramLabel = "TEXT",
      description = "Only loggers whose name contains this.")
  private @Nullable String logger;

  @Option(
      names = "--text",
      paramLabel = "TEXT",
      description =
          "Only records with this in their message, logger, exception or fields. NAME=VALUE must match whole.")
  private @Nullable String text;

  @Option(
      names = {"-n", "--lines"},
      paramLabel = "N",
      description = "Start with the last N records: 20.")
  private int lines = 20;

  @Option(names = "--no-follow", description = "Stop after those.")
  private boolean once;

  @Option(names = "--json", description = "Print each record as a line of JSON.")
  private boolean json;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Print each record in this format, in Python's percent style.")
  private @Nullable String format;

  @Option(
      names = "--counters",
      description = "Print the applications and each handler's counters, and stop.")
  private boolean counters;

  @Mixin private CollectorSecrets secrets = new CollectorSecrets();

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "The certificates to trust, in place of the JVM's.")
  private @Nullable Path authority;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  private final Map<String, String> filters = new HashMap<>();

  /** The run of the collector, and the number in it of the last record that is accounted for. */
  private @Nullable Object run;

  private long cursor;

  @Override
  public Integer call() throws InterruptedException {
    try {
      URI page = page();
      CollectorClient client =
          new CollectorClient(page, secrets.token(), CollectorSecrets.tls(null, null, authority));
      if (counters) {
        printCounters(client.get("status", Map.of()));
      } else {
        Formatter formatter = formatter();
        readFilters(page);
        tail(client, formatter);
      }
      return Status.OK;
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    } catch (IOException e) {
      say(describe(e));
      return Status.BAD_USAGE;
    }
  }

  private URI page() {
    if (url.matches("(\\w+://)?[^/#?]*@.*")) {
      throw new IllegalArgumentException(
          "the URL holds a password; put the token in CORDWOOD_TOKEN");
    }
    URI page = URI.create(url.contains("://") ? url : "http://" + url);
    if (page.getHost() == null || !page.getScheme().matches("(?i)https?")) {
      throw new IllegalArgumentException("the URL must be like http://localhost:9022");
    }
    if (authority != null && !page.getScheme().equalsIgnoreCase("https")) {
      throw new IllegalArgumentException("--tls-ca needs an https URL");
    }
    return page;
  }

  private void readFilters(URI page) throws IOException {
    filters.putAll(Forms.parse(page.getRawFragment()));
    filters.keySet().retainAll(Set.of("app", "level", "logger", "text"));
    filters.compute("app", (name, given) -> app != null ? app : given);
    filters.compute("level", (name, given) -> level != null ? level : given);
    filters.compute("logger", (name, given) -> logger != null ? logger : given);
    filters.compute("text", (name, given) -> text != null ? text : given);
  }

  private Formatter formatter() {
    if (lines < 0 || (json && format != null)) {
      throw new IllegalArgumentException(
          lines < 0 ? "--lines must be 0 or more" : "use --json or --format, not both");
    }
    Formatter plain =
        json
            ? JsonFormatter.builder().fields(JSON_MEMBERS).build()
            : format != null ? TextFormatter.of(format) : new RecordLine();
    return StandardStreams.takesColor(false) ? plain.forTerminal() : plain;
  }

  private void tail(CollectorClient client, Formatter formatter)
      throws IOException, InterruptedException {
    rewind(client);
    boolean reachable = true;
    long end = once ? number(ask(client, Map.of("limit", "0")), "last") : Long.MAX_VALUE;
    // A closed pipe, as after head, shows as an error.
    for (boolean starting = true;
        cursor < end && !spec.commandLine().getOut().checkError();
        starting = false) {
      try {
        boolean caughtUp = printNext(client, formatter, starting);
        if (!reachable) {
          say("the collector is back");
        }
        reachable = true;
        Thread.sleep(caughtUp && !once ? POLL_MILLIS : 0);
      } catch (CollectorClient.RefusedException e) {
        throw e;
      } catch (IOException e) {
        if (once) {
          throw e;
        }
        if (reachable) {
          say(describe(e) + "; still trying");
        }
        reachable = false;
        Thread.sleep(RETRY_MILLIS);
      }
    }
  }

  /**
   * Puts the cursor before the last few records. An answer is limited in size, so this may page.
   */
  private void rewind(CollectorClient client) throws IOException {
    Map<?, ?> newest = ask(client, Map.of("limit", "0"));
    run = newest.get("run");
    cursor = number(newest, "last");
    for (int wanted = lines; wanted > 0; ) {
      List<?> page =
          list(ask(client, Map.of("limit", "" + wanted, "before", "" + (cursor + 1))), "records");
      wanted = page.isEmpty() ? 0 : wanted - page.size();
      cursor = page.isEmpty() ? cursor : number((Map<?, ?>) page.get(0), "seq") - 1;
    }
  }

  /** Returns whether there is nothing more for now. */
  private boolean printNext(CollectorClient client, Formatter formatter, boolean starting)
      throws IOException {
    Map<?, ?> answer = ask(client, Map.of("after", "" + cursor, "limit", ALL, "from", "oldest"));
    if (!Objects.equals(run, answer.get("run"))) {
      run = answer.get("run");
      cursor = 0;
      return false;
    }
    if (number(answer, "missed") > 0 && !starting && !once) {
      say("up to " + answer.get("missed") + " records left the collector's history unread");
    }
    StringBuilder out = new StringBuilder();
    for (Object item : list(answer, "records")) {
      Map<?, ?> entry = (Map<?, ?>) item;
      LogRecord record =
          LogRecord.fromMap(map(entry, "attributes")).toBuilder()
              .replaceFields(map(entry, "fields"))
              .build();
      out.append(formatter.format(record)).append(System.lineSeparator());
      cursor = number(entry, "seq");
    }
    spec.commandLine().getOut().append(out).flush();
    boolean caughtUp = number(answer, "omitted") == 0;
    cursor = caughtUp ? number(answer, "last") : cursor;
    return caughtUp;
  }

  private Map<?, ?> ask(CollectorClient client, Map<String, String> range) throws IOException {
    Map<String, String> query = new HashMap<>(filters);
    query.putAll(range);
    return client.get("records", query);
  }

  private void printCounters(Map<?, ?> status) {
    PrintWriter out = spec.commandLine().getOut();
    printRow(
        out,
        "collector",
        map(status, "counters"),
        "received",
        "belowLevel",
        "connections",
        "badInput",
        "stalled",
        "refused",
        "droppedDatagrams");
    for (Object item : list(status, "apps")) {
      Map<?, ?> row = (Map<?, ?>) item;
      printRow(out, "app " + row.get("name"), row, "records", "errors");
    }
    for (Object item : list(status, "handlers")) {
      Map<?, ?> row = (Map<?, ?>) item;
      printRow(out, "handler " + row.get("name"), row, "accepted", "delivered", "pending", "lost");
    }
  }

  private static void printRow(PrintWriter out, String title, Map<?, ?> row, String... names) {
    StringBuilder line = new StringBuilder(title).append(':');
    for (String name : names) {
      line.append(' ').append(name).append('=').append(row.get(name));
    }
    out.println(LogBuffer.create().appendEscaped(line.toString()));
  }

  private void say(String problem) {
    spec.commandLine()
        .getErr()
        .println(LogBuffer.create().appendEscaped("cordwood tail: " + problem));
  }

  private static String describe(IOException failure) {
    boolean ours =
        failure.getClass() == IOException.class
            || failure instanceof CollectorClient.RefusedException;
    return ours
        ? String.valueOf(failure.getMessage())
        : "cannot read from the collector: " + failure;
  }

  private static long number(Map<?, ?> object, String name) {
    return object.get(name) instanceof Long number ? number : 0;
  }

  private static List<?> list(Map<?, ?> object, String name) {
    return object.get(name) instanceof List<?> list ? list : List.of();
  }

  private static Map<String, @Nullable Object> map(Map<?, ?> object, String name) {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    if (object.get(name) instanceof Map<?, ?> map) {
      map.forEach((key, value) -> copy.put(String.valueOf(key), value));
    }
    return copy;
  }
}
