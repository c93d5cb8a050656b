package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates appenders into handlers. One that cannot be honoured is named, and stays off. */
final class Appenders {
  private final Translation translation;
  private final Map<String, Element> declared = new LinkedHashMap<>();
  private final Map<String, Boolean> getsCaller = new HashMap<>();

  Appenders(Translation translation) {
    this.translation = translation;
  }

  void addAll(List<Element> lists) {
    for (Element list : lists) {
      for (Element appender : list.takeEnding("")) {
        String name = appender.text("name", appender.kind.equals("null") ? "null" : "");
        Element unused = name.isEmpty() ? appender : declared.put(name, appender);
        if (name.isEmpty()) {
          translation.input.omit(appender.line, appender.type + " needs the attribute 'name'");
        }
        if (unused != null) {
          unused.dismiss();
        }
      }
    }
    for (Map.Entry<String, Element> appender : declared.entrySet()) {
      Element element = appender.getValue();
      try {
        translation.handlers.put(appender.getKey(), translate(appender.getKey(), element));
      } catch (RefusalException refusal) {
        translation.handlers.put(appender.getKey(), off(refusal, element));
      }
    }
  }

  /** What stands for a part that was refused, so that only the handler which has it is off. */
  static ConfigNode off(RefusalException refusal, Element refused) {
    if (refusal.isFatal()) {
      throw refusal;
    }
    refused.dismiss();
    return ConfigNode.of(refusal, refusal.line());
  }

  /** Whether Log4j would find the caller for any record of this appender. Ask it last. */
  boolean getsCaller(String name) {
    return getsCaller.getOrDefault(name, true);
  }

  boolean isDeclared(String name) {
    return declared.containsKey(name);
  }

  Entry translate(String name, Element appender) {
    appender.accept("name", "ignoreExceptions");
    Entry handler =
        switch (appender.kind) {
          case "console" -> console(name, appender);
          case "file",
              "randomaccessfile",
              "memorymappedfile",
              "rollingfile",
              "rollingrandomaccessfile" ->
              new FileAppender(translation, appender).translate(name);
          case "async" -> async(appender);
          case "routing" -> new Routes(translation, name).translate(appender);
          case "failover" -> failover(appender);
          case "null" -> Entry.of("logging.NullHandler", appender.line);
          default -> new NetworkAppender(translation, appender, name).translate();
        };
    translation.filters.addTo(handler, appender);
    appender.refuseUnknownChildren();
    return handler;
  }

  private Entry console(String name, Element appender) {
    appender.accept("follow", "direct", "bufferSize", "bufferedIo");
    boolean out = appender.choice("target", "system_out", "system_err").equals("system_out");
    Entry handler = Entry.of("logging.StreamHandler", appender.line);
    handler.put(
        "stream", ConfigNode.of(out ? "ext://sys.stdout" : "ext://sys.stderr", appender.line));
    handler.put("flush", appender.flag("immediateFlush", true) ? null : "buffered");
    translation.layouts.addToStream(handler, name, appender);
    return handler;
  }

  private Entry async(Element appender) {
    appender.accept("shutdownTimeout");
    for (Element factory : appender.takeEnding("queue")) {
      factory.dismiss();
    }
    boolean located = appender.flag("includeLocation", false);
    List<String> targets = new ArrayList<>();
    for (Element reference : appender.take("appenderref")) {
      String target = target(reference, located);
      if (target != null) {
        targets.add(guarded(target, reference));
      }
    }
    if (targets.isEmpty()) {
      throw new RefusalException(
          appender.line, "Async needs an AppenderRef to an appender of this file");
    }
    Entry queue = queue(targets, appender.line);
    if (appender.raw("bufferSize") != null) {
      queue.put("capacity", appender.number("bufferSize", 1024));
    }
    return queue.put("overflow", appender.flag("blocking", true) ? null : "drop");
  }

  static Entry queue(List<String> targets, int line) {
    return Entry.of("logging.handlers.QueueHandler", line)
        .put("handlers", targets)
        .put("respect_handler_level", true);
  }

  private Entry failover(Element appender) {
    Entry handler = Entry.of("forward", appender.line);
    handler.put("handlers", List.of(appender.required("primary")));
    translation.input.omit(
        appender.line,
        "Failover writes only to its primary; a network handler's spool keeps records through an"
            + " outage instead");
    appender.dismissChildren("failovers");
    appender.accept("retryIntervalSeconds");
    return handler;
  }

  /**
   * The appender that a reference names, or null if the file has none of that name.
   *
   * @param located whether Log4j would find the caller of the records that come this way
   */
  @Nullable String target(Element reference, boolean located) {
    String name = reference.text("ref", "");
    if (declared.containsKey(name)) {
      getsCaller.put(name, located || getsCaller.getOrDefault(name, false));
      return name;
    }
    translation.input.omit(reference.lineOf("ref"), "there is no appender '" + name + "'");
    reference.dismiss();
    return null;
  }

  /** The target, or a handler before it that has the reference's level and filters. */
  String guarded(String target, Element reference) {
    Value level = translation.levels.value(reference, "level");
    Object filters = translation.filters.ofLogger(reference);
    if (level == null && filters == null) {
      return target;
    }
    Entry guard = Entry.of("forward", reference.line).put("level", level).put("filters", filters);
    String suffix = filters == null && level != null ? Element.lower(level.text()) : "filter";
    return translation.addHandler(target + "-" + suffix, guard.put("handlers", List.of(target)));
  }
}
