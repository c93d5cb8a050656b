package dev.cordwood.bridge.logback;

import dev.cordwood.Handler;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns appenders into handlers. As in Logback, one that nothing refers to is never read. */
final class Appenders {
  static final String LOGSTASH = "net.logstash.logback.appender.";

  private final Variables variables;
  private final Encoders encoders;
  private final Map<String, Part> declared = new LinkedHashMap<>();
  private final Set<String> attached = new HashSet<>();

  /** The appenders that some record reaches with no async appender that leaves out its caller. */
  private final Set<String> withCaller = new HashSet<>();

  private final Set<String> referred = new HashSet<>();
  private final Deque<String> unread = new ArrayDeque<>();
  private boolean isSifting;

  Appenders(Variables variables, Encoders encoders) {
    this.variables = variables;
    this.encoders = encoders;
  }

  void declare(Part appender) {
    Value name = appender.attribute("name");
    if (name == null) {
      appender.warn("has no name, so nothing can refer to it");
    } else if (declared.put(name.text(), appender) != null) {
      appender.warn("replaces an earlier one of the name " + name.text());
    }
  }

  String unusedName(String wanted) {
    String name = wanted;
    while (declared.containsKey(name)) {
      name += "_";
    }
    return name;
  }

  /** The names of the appenders that a logger refers to. */
  List<String> attach(Part logger) {
    List<String> names = references(logger, Integer.MAX_VALUE);
    attached.addAll(names);
    withCaller.addAll(names);
    return names;
  }

  private List<String> references(Part owner, int most) {
    List<String> names = new ArrayList<>();
    for (Part reference : owner.children("appender-ref")) {
      Value name = reference.attribute("ref");
      if (name == null || !declared.containsKey(name.text())) {
        owner.input.omit(
            reference.line,
            name == null
                ? "<appender-ref> needs the attribute ref"
                : "there is no appender '" + name.text() + "'");
      } else if (names.size() == most) {
        reference.warn("has no effect, since Logback's async appender takes only one");
      } else {
        names.add(name.text());
        if (referred.add(name.text())) {
          unread.add(name.text());
        }
      }
    }
    return names;
  }

  /**
   * The handlers for all appenders that have been referred to, in the order of the file.
   *
   * @param globalFilters the names of the filters that come first on each logger's handlers
   */
  Entry handlers(List<String> globalFilters) {
    Map<String, Object> read = new HashMap<>();
    while (!unread.isEmpty()) {
      String name = unread.remove();
      Part appender = Objects.requireNonNull(declared.get(name));
      try {
        read.put(
            name, handler(appender, name, attached.contains(name) ? globalFilters : List.of()));
        appender.warnOfUnread();
      } catch (RefusalException refusal) {
        if (refusal.isFatal()) {
          throw refusal;
        }
        read.put(name, refusal);
      }
    }
    Entry handlers = new Entry(0);
    Map<String, String> writers = new HashMap<>();
    for (Map.Entry<String, Part> appender : declared.entrySet()) {
      String name = appender.getKey();
      Object handler = read.get(name);
      RefusalException collision =
          handler instanceof Entry entry ? collision(name, entry, writers) : null;
      handler = collision != null ? collision : handler;
      boolean isOff = handler instanceof RefusalException;
      handlers.put(name, isOff ? ConfigNode.of(handler, appender.getValue().line) : handler);
    }
    return handlers;
  }

  /** Of two appenders on one file, or with one name for their archives, the first has it. */
  private static @Nullable RefusalException collision(
      String name, Entry handler, Map<String, String> writers) {
    for (String option : List.of("filename", "archive")) {
      if (handler.get(option) instanceof Value file) {
        String earlier = writers.putIfAbsent(option + file.text(), name);
        if (earlier != null) {
          return new RefusalException(
              file.line(), "the appender '" + earlier + "' has the same files");
        }
      }
    }
    return null;
  }

  private Entry handler(Part appender, String name, List<String> globalFilters) {
    FilterChain filters = new FilterChain(appender.children("filter"));
    Encoders.Output output =
        encoders.new Output(appender, isSifting ? null : name, withCaller.contains(name));
    Entry lastFilter = null;
    Entry handler;
    switch (appender.logbackClass("")) {
      case "ConsoleAppender", "JansiConsoleAppender" -> handler = output.addTo(console(appender));
      case "FileAppender" -> handler = output.addTo(FileAppenders.plain(appender));
      case "RollingFileAppender" -> handler = output.addTo(FileAppenders.rolling(appender));
      case "AsyncAppender" -> handler = async(appender);
      case "SiftingAppender" -> handler = sifting(appender, name);
      case "NOPAppender" -> handler = Entry.ofClass("logging.NullHandler", appender.line);
      case "SyslogAppender" -> handler = NetworkAppenders.syslog(appender, encoders);
      case "SMTPAppender" -> {
        handler = NetworkAppenders.mail(appender);
        lastFilter = NetworkAppenders.mailFilter(appender, encoders);
      }
      case LOGSTASH + "LogstashTcpSocketAppender" ->
          handler = NetworkAppenders.logstashTcp(appender, output.json());
      case LOGSTASH + "LogstashUdpSocketAppender" ->
          handler = NetworkAppenders.logstashUdp(appender, output.json());
      case LOGSTASH + "LoggingEventAsyncDisruptorAppender" -> handler = disruptor(appender);
      default -> {
        Object formatter = output.formatterIfAny();
        handler = OwnClasses.entry(appender, Handler.class).put("formatter", formatter);
      }
    }
    filters.addTo(handler, globalFilters, lastFilter);
    return handler;
  }

  private static Entry console(Part appender) {
    Value target = appender.value("target");
    String stream = target == null ? "System.out" : target.text().trim();
    boolean toError = stream.equalsIgnoreCase("System.err");
    if (!toError && !stream.equalsIgnoreCase("System.out")) {
      appender.warn("writes to System.out, since its target is neither that nor System.err");
    }
    if (appender.flag("withJansi", false) && File.separatorChar == '\\') {
      appender.warn("does not use Jansi, so colours need a terminal that knows ANSI codes");
    }
    return Entry.ofClass("logging.StreamHandler", appender.line)
        .put(
            "stream",
            ConfigNode.of(toError ? "ext://sys.stderr" : "ext://sys.stdout", appender.line));
  }

  /** When a fifth or less of its queue is free, Logback drops what is below WARN. So does this. */
  private Entry async(Part appender) {
    ConfigNode size = appender.integer("queueSize");
    int capacity = size == null ? 256 : Integer.parseInt(size.text());
    int threshold = appender.integer("discardingThreshold", -1);
    threshold = threshold == -1 ? capacity / 5 : Math.min(threshold, capacity);
    Entry handler =
        queue(appender, 1)
            .put("capacity", size != null ? size : capacity)
            .put("overflow", appender.flag("neverBlock", false) ? "drop" : null);
    if (threshold > 0) {
      handler.put("dropBelow", "WARN").put("dropWhenFreeBelow", threshold);
    }
    Part flushTime = appender.child("maxFlushTime");
    if (flushTime != null) {
      flushTime.warn("has no effect; the queue drains at exit, within Cordwood's own time limit");
    }
    return handler;
  }

  private Entry disruptor(Part appender) {
    return queue(appender, Integer.MAX_VALUE)
        .put("capacity", appender.integer("ringBufferSize", 8192))
        .put("overflow", NetworkAppenders.overflow(appender));
  }

  private Entry queue(Part appender, int mostTargets) {
    List<String> targets = references(appender, mostTargets);
    if (targets.isEmpty()) {
      throw new RefusalException(appender.line, "it refers to no appender");
    }
    if (appender.flag("includeCallerData", false)) {
      withCaller.addAll(targets);
    }
    return Entry.ofClass("logging.handlers.QueueHandler", appender.line)
        .put("handlers", targets)
        .put("respect_handler_level", true);
  }

  private Entry sifting(Part appender, String name) {
    Part discriminator = appender.child("discriminator");
    Part sift = appender.child("sift");
    if (discriminator == null || sift == null || isSifting) {
      throw new RefusalException(
          appender.line,
          isSifting
              ? "one sifting appender cannot hold another"
              : "it needs <discriminator> and <sift>");
    }
    String key;
    Value fallback;
    switch (discriminator.logbackClass("MDCBasedDiscriminator")) {
      case "MDCBasedDiscriminator" -> {
        key = discriminator.required("key").text();
        fallback = discriminator.required("defaultValue");
      }
      case "ContextBasedDiscriminator" -> {
        discriminator.accept("defaultValue");
        key = "contextName";
        fallback = variables.expand("${CONTEXT_NAME}", discriminator.line);
      }
      default ->
          throw discriminator.unsupported(
              "put the value in the MDC, and give <key> and <defaultValue> with no class");
    }
    if (!Variables.isPlainName(key)) {
      throw new RefusalException(
          discriminator.line, "the key may have only letters, digits, _, . and -");
    }
    ConfigNode timeout = appender.duration("timeout");
    return Entry.ofClass("routing", appender.line)
        .put("by", key)
        .put("default", fallback)
        .put("maxOpen", appender.integer("maxAppenderCount"))
        .put("idleTimeout", timeout != null ? timeout : "30m")
        .put("handler", template(sift, name, key).node(key));
  }

  private Entry template(Part sift, String name, String key) {
    Runnable unbind = variables.bindKey(key, sift.line);
    isSifting = true;
    try {
      List<Part> inner = sift.children("appender");
      if (inner.size() != 1) {
        throw new RefusalException(sift.line, "<sift> must hold exactly one appender");
      }
      inner.get(0).rawAttribute("name");
      return handler(inner.get(0), name, List.of());
    } finally {
      isSifting = false;
      unbind.run();
    }
  }
}
