package dev.cordwood.config.internal.apply;

import dev.cordwood.Filter;
import dev.cordwood.Handler;
import dev.cordwood.NullHandler;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.plan.Component;
import dev.cordwood.config.internal.plan.GivenOptions;
import dev.cordwood.config.internal.plan.Kind;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.spi.Reports;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The formatters, filters and handlers that were made for one plan. */
final class Assembly {
  final Plan plan;

  /** What was made for each component, which comes after those that it needs. */
  private final Map<Component, Object> made = new LinkedHashMap<>();

  /** For each object: whether the config made it, or else the program supplied it. */
  private final IdentityHashMap<Object, Boolean> ownership = new IdentityHashMap<>();

  private final Set<Component> carriedOver = new HashSet<>();
  private final Set<Component> leftOut = new HashSet<>();
  private final List<Runnable> whenApplied = new ArrayList<>();

  /** The options of the handlers that were created, by name, until the commit. */
  private final Map<String, GivenOptions> starting = new HashMap<>();

  private Assembly(Plan plan) {
    this.plan = plan;
  }

  /**
   * Makes everything, taking over from {@code earlier} what has not changed. If anything fails, the
   * plan's problems say so, and what was made is closed again.
   */
  static Assembly make(Plan plan, @Nullable Assembly earlier) {
    Assembly assembly = new Assembly(plan);
    boolean complete = false;
    try {
      assembly.makeAll(earlier);
      complete = plan.isValid();
    } catch (RefusalException tooManyErrors) {
      plan.problems.lastError(tooManyErrors);
    } finally {
      if (!complete) {
        assembly.discard(earlier);
      }
    }
    return assembly;
  }

  private void makeAll(@Nullable Assembly earlier) {
    Map<String, Map.Entry<Component, Object>> candidates = new HashMap<>();
    if (earlier != null) {
      for (Map.Entry<Component, Object> entry : earlier.made.entrySet()) {
        candidates.putIfAbsent(entry.getKey().kind + " " + entry.getKey().name, entry);
      }
    }
    for (Component component : plan.components) {
      Map.Entry<Component, Object> old = candidates.remove(component.kind + " " + component.name);
      if (old != null
          && !Objects.requireNonNull(earlier).leftOut.contains(old.getKey())
          && isUnchanged(component, old.getKey(), old.getValue())) {
        carriedOver.add(component);
        add(component, old.getValue());
      } else if (component.supplied != null) {
        add(component, component.supplied);
      } else if (made.keySet().containsAll(component.needs())) {
        create(component);
      } else if (plan.startUp) {
        leaveOut(component, component.line, "a part that it needs could not be created");
      }
    }
  }

  private void add(Component component, Object object) {
    made.put(component, object);
    ownership.put(object, component.supplied == null);
  }

  private boolean isUnchanged(Component now, Component before, Object object) {
    int level = now.level == null ? 0 : now.level;
    return now.hasSettingsOf(before)
        && carriedOver.containsAll(now.needs())
        && !(object instanceof Handler handler
            && (handler.isClosed() || handler.level().value() != level));
  }

  private void create(Component component) {
    GivenOptions options =
        new GivenOptions(component, plan.problems, made, whenApplied, plan.startUp);
    if (component.kind == Kind.HANDLER) {
      starting.put(component.name, options);
    }
    int actionsBefore = whenApplied.size();
    try {
      Object object = Objects.requireNonNull(component.factory).create(options);
      add(component, Objects.requireNonNull(object, "the factory returned null"));
      if (component.kind == Kind.HANDLER) {
        component.equip((Handler) object, made);
      }
    } catch (Throwable failure) {
      RefusalException refusal = options.explain(failure);
      if (!plan.startUp) {
        plan.problems.error(component.toString(), refusal);
        return;
      }
      whenApplied.subList(actionsBefore, whenApplied.size()).clear();
      if (component.kind == Kind.HANDLER) {
        retryLater(component, refusal);
      } else {
        leaveOut(component, refusal.line(), refusal.reason());
      }
    }
  }

  private void retryLater(Component component, RefusalException why) {
    plan.problems.warning(
        why.line(), component + ": " + why.reason() + "; its records wait while it is tried again");
    Map<Component, Object> parts = Map.copyOf(made);
    Handler handler = RetryingHandler.create(() -> component.createLate(parts), whenApplied);
    add(component, handler);
    component.equip(handler, made);
  }

  /** What depends on a missing formatter or filter lets nothing out, as that may hide secrets. */
  private void leaveOut(Component component, int line, String reason) {
    plan.problems.omission(line, component + ": " + reason);
    leftOut.add(component);
    if (component.kind == Kind.FILTER) {
      add(component, Filter.of(record -> false));
    } else if (component.kind == Kind.HANDLER) {
      add(component, new NullHandler());
    }
  }

  /** Does what cannot be undone, now that nothing can fail the config. */
  void commit(@Nullable Assembly replaced) {
    plan.defineLevels();
    for (Component component : plan.handlers()) {
      component.setLevels((Handler) get(component));
    }
    Map<String, Handler> leaving = replaced == null ? Map.of() : replaced.ownHandlersBut(this);
    for (Map.Entry<String, GivenOptions> entry : starting.entrySet()) {
      Handler old = leaving.get(entry.getKey());
      entry
          .getValue()
          .setReplaced(old instanceof RetryingHandler retrying ? retrying.current() : old);
    }
    for (Runnable action : whenApplied) {
      try {
        action.run();
      } catch (Throwable e) {
        Reports.report("a handler of " + plan.problems.origin() + " could not start", e);
      }
    }
    whenApplied.clear();
    for (Map.Entry<String, Handler> old : leaving.entrySet()) {
      Handler successor = handlers().get(old.getKey());
      if (old.getValue() instanceof RetryingHandler retrying && successor != null) {
        retrying.handOverTo(successor);
      }
    }
    // A handler may keep its options, which must not keep every earlier handler alive.
    for (GivenOptions options : starting.values()) {
      options.setReplaced(null);
    }
    starting.clear();
  }

  Object get(Component component) {
    return Objects.requireNonNull(made.get(component));
  }

  boolean has(Object object) {
    return ownership.containsKey(object);
  }

  /** Whether the handler is one of this config's, or gets records from one. */
  boolean uses(Handler handler) {
    return has(handler)
        || made.values().stream()
            .anyMatch(object -> object instanceof Handler wrapper && feeds(wrapper, handler));
  }

  static boolean feeds(Handler wrapper, Handler handler) {
    return wrapper.targets().stream()
        .anyMatch(target -> target.equals(handler) || feeds(target, handler));
  }

  private Map<String, Handler> ownHandlersBut(Assembly other) {
    Map<String, Handler> handlers = handlers();
    handlers.values().removeIf(handler -> !owns(handler) || other.uses(handler));
    return handlers;
  }

  boolean owns(Object object) {
    return ownership.getOrDefault(object, false);
  }

  Map<String, Handler> handlers() {
    Map<String, Handler> handlers = new LinkedHashMap<>();
    for (Component component : plan.handlers()) {
      handlers.put(component.name, (Handler) get(component));
    }
    return handlers;
  }

  /** The handlers that this made, each before its targets. */
  List<Map.Entry<String, Handler>> ownHandlers() {
    List<Map.Entry<String, Handler>> own = new ArrayList<>();
    for (Map.Entry<Component, Object> entry : made.entrySet()) {
      if (entry.getKey().supplied == null && entry.getValue() instanceof Handler handler) {
        own.add(Map.entry(entry.getKey().name, handler));
      }
    }
    Collections.reverse(own);
    return own;
  }

  /** Closes what was made for a config that will not be applied after all. */
  void discard(@Nullable Assembly earlier) {
    for (Map.Entry<String, Handler> own : ownHandlers()) {
      if (earlier == null || !earlier.uses(own.getValue())) {
        own.getValue().close();
      }
    }
  }

  /** Lists the handlers that this made and the next config does not use, to be closed. */
  void retire(Assembly next, Retirement retirement) {
    Map<String, Handler> successors = next.handlers();
    for (Map.Entry<String, Handler> own : ownHandlers()) {
      if (!next.uses(own.getValue())) {
        retirement.close(own.getValue(), successors.get(own.getKey()));
      }
    }
  }
}
