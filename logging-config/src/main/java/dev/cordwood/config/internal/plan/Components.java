package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.Filter;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.builtin.NullHandlerFactory;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.PluginFactory;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The formatters, filters and handlers of a config. Each is read when it is first referred to. */
final class Components {
  private final Plan plan;
  private final Resolver resolver;
  private final Overlay overlay;
  private final Map<String, ConfigNode> config;
  private final ComponentReader reader;
  private final Map<Kind, Map<String, ConfigNode>> sections = new EnumMap<>(Kind.class);
  private final Map<String, Component> read = new HashMap<>();
  private final List<Component> underWay = new ArrayList<>();
  private final Map<Component, Integer> heights = new HashMap<>();

  /** How many of the errors so far belong to components that have been read to their end. */
  private int explainedErrors;

  /** While a template is read: the components that its entry spells out. */
  private @Nullable List<Component> templateParts;

  Components(
      Plan plan, Resolver resolver, Overlay overlay, Map<String, ConfigNode> config, boolean ini) {
    this.plan = plan;
    this.resolver = resolver;
    this.overlay = overlay;
    this.config = config;
    this.reader = new ComponentReader(plan, resolver, this, ini);
  }

  void declare(Kind kind, Map<String, ConfigNode> section) {
    sections.put(kind, section);
  }

  void readAll() {
    for (Map.Entry<Kind, Map<String, ConfigNode>> section : sections.entrySet()) {
      for (Map.Entry<String, ConfigNode> entry : section.getValue().entrySet()) {
        named(section.getKey(), entry.getKey(), entry.getValue(), entry.getValue().line());
      }
    }
  }

  /** Follows a list of references, or a single one, noting those that lead nowhere. */
  List<Component> referAll(Kind kind, ConfigNode written, String subject) {
    return referAll(kind, written, subject, null);
  }

  /** The filters in an option. In a filter's option, those in place have its class by default. */
  List<Component> filtersOf(Component owner, Option<?> option, ConfigNode written) {
    PluginFactory<?> inherited = owner.kind == Kind.FILTER ? owner.factory : null;
    return referAll(Kind.FILTER, written, owner.name + "." + option.name(), inherited);
  }

  private List<Component> referAll(
      Kind kind, ConfigNode written, String subject, @Nullable PluginFactory<?> inherited) {
    ConfigNode node = namedByPath(kind, written) != null ? written : resolver.resolve(written);
    Set<Component> found = new LinkedHashSet<>();
    for (ConfigNode item : node.isList() ? node.list() : List.of(node)) {
      try {
        if (item.isNull() && node.isList()) {
          throw item.expected("the name of a " + kind.word);
        }
        Component component = refer(kind, item, subject, inherited);
        if (component != null) {
          found.add(component);
        }
      } catch (RefusalException refusal) {
        plan.problems.error(subject, refusal);
      }
    }
    return List.copyOf(found);
  }

  /** Follows a name, or takes an object or an entry written in place. Null if there is none. */
  @Nullable Component refer(Kind kind, ConfigNode written, String owner) {
    return refer(kind, written, owner, null);
  }

  private @Nullable Component refer(
      Kind kind, ConfigNode written, String owner, @Nullable PluginFactory<?> inherited) {
    String name = namedByPath(kind, written);
    if (name == null) {
      ConfigNode node = resolver.resolve(written, kind.product);
      if (node.isNull() || (node.isString() && node.text().isEmpty())) {
        return null;
      } else if (kind.product.isInstance(node.value()) || (node.isMap() && kind != Kind.HANDLER)) {
        Component component = new Component(kind, "of " + owner, node.line());
        component.inPlace = true;
        component.factory = inherited;
        return read(component, node);
      } else if (!node.hasText()) {
        throw node.expected("the name of a " + kind.word);
      }
      name = node.text();
    }
    ConfigNode entry = sections.getOrDefault(kind, Map.of()).get(name);
    if (entry != null) {
      return named(kind, name, entry, written.line());
    } else if (overlay.removes(kind, name)) {
      return null;
    }
    throw new RefusalException(
        written.line(), "there is no " + kind.word + " " + quote(name) + advice(kind, name));
  }

  /** The name in {@code cfg://handlers.name}, which stands for the handler and not its entry. */
  private static @Nullable String namedByPath(Kind kind, ConfigNode node) {
    if (!node.isString() || !node.text().startsWith(Resolver.CONFIG + kind.section)) {
      return null;
    }
    List<String> steps = Resolver.steps(node.text(), node.line());
    return steps.size() == 2 && steps.get(0).equals(kind.section) ? steps.get(1) : null;
  }

  private String advice(Kind kind, String name) {
    ConfigNode stray = config.get(name);
    if (stray != null && stray.isMap() && !name.equals(Plan.ROOT)) {
      return "; the entry of that name"
          + (stray.line() > 0 ? " on line " + stray.line() : "")
          + " must be under "
          + kind.section;
    } else if (name.contains(",")) {
      return "; write several names as a list, such as [a, b]";
    } else if (name.contains("#") || name.contains(";")) {
      return "; put the comment on a line of its own";
    }
    String advice = Spelling.advice(name, sections.getOrDefault(kind, Map.of()).keySet());
    return advice.isEmpty() ? "; define it under " + kind.section : advice;
  }

  private Component named(Kind kind, String name, ConfigNode entry, int referredAt) {
    String key = kind.section + " " + name;
    Component component = read.get(key);
    if (component == null) {
      Limits.checkDepth(underWay.size(), referredAt);
      component = new Component(kind, name, entry.line());
      read.put(key, component);
      return readIn(null, Map.of(), component, entry);
    } else if (underWay.contains(component)) {
      StringBuilder cycle = new StringBuilder();
      for (Component step : underWay.subList(underWay.indexOf(component), underWay.size())) {
        cycle.append(step.name).append(" -> ");
      }
      throw new RefusalException(
          referredAt, "the " + kind.section + " make a cycle: " + cycle + name);
    }
    return component;
  }

  private Component read(Component component, ConfigNode entry) {
    Limits.checkDepth(underWay.size(), component.line);
    underWay.add(component);
    int unexplainedBefore = plan.problems.errorCount() - explainedErrors;
    try {
      reader.read(component, entry);
      int height = 0;
      for (Component needed : component.needs()) {
        height = Math.max(height, heights.getOrDefault(needed, 0) + 1);
      }
      Limits.checkDepth(height, component.line);
      heights.put(component, height);
    } catch (RefusalException refusal) {
      plan.problems.error(component.toString(), refusal);
    } finally {
      underWay.remove(component);
    }
    int ownErrors = plan.problems.errorCount() - explainedErrors - unexplainedBefore;
    explainedErrors += ownErrors;
    if (plan.problems.isTolerant() && (ownErrors > 0 || lacksAPart(component))) {
      turnOff(component);
    }
    if (!component.off || component.kind != Kind.FORMATTER) {
      (templateParts != null ? templateParts : plan.components).add(component);
    }
    return component;
  }

  /** A wrapper can do without one of its targets, but nothing can do without its other parts. */
  private static boolean lacksAPart(Component component) {
    Template template = component.template();
    return component.needs().stream().anyMatch(part -> part.off && part.kind != Kind.HANDLER)
        || (template != null && template.handler().off);
  }

  /**
   * Makes the component let nothing out, since its broken part may be what hides secrets. A handler
   * keeps its place, or else its records would go to stderr as a last resort.
   */
  private void turnOff(Component component) {
    component.off = true;
    component.values.clear();
    component.formatter = null;
    component.columns = null;
    component.filters = List.of();
    component.factory = component.kind == Kind.HANDLER ? new NullHandlerFactory() : null;
    if (component.kind == Kind.FILTER) {
      component.supplied = Filter.of(record -> false);
    } else if (component.kind == Kind.HANDLER) {
      plan.problems.warning(component.line, component + " stays off, and writes nothing");
    }
  }

  /** Reads a component as a part of a template, or with null parts, as one outside any. */
  private Component readIn(
      @Nullable List<Component> parts,
      Map<String, String> local,
      Component component,
      ConfigNode entry) {
    List<Component> outerParts = templateParts;
    Map<String, String> outerLocal = resolver.variables.swapLocal(local);
    templateParts = parts;
    try {
      return read(component, entry);
    } finally {
      templateParts = outerParts;
      resolver.variables.swapLocal(outerLocal);
    }
  }

  /** Reads a handler's entry in which the variable stands for a key that comes later. */
  Template template(Component owner, String variable, ConfigNode written) {
    ConfigNode entry = resolver.resolve(written);
    if (!entry.isMap()) {
      throw entry.expected("a handler's entry, such as {class: logging.FileHandler, filename: x}");
    }
    Map<String, String> keys = new HashMap<>(resolver.variables.local());
    String placeholder = Template.placeholder(keys.size());
    if (keys.put(variable, placeholder) != null) {
      throw new RefusalException(
          entry.line(), "the template around this one is by " + quote(variable) + " too");
    }
    List<Component> parts = new ArrayList<>();
    int errorsBefore = plan.problems.errorCount();
    readIn(parts, keys, new Component(Kind.HANDLER, owner.name, entry.line()), entry);
    Template template = new Template(variable, placeholder, parts);
    template.checkUsesOfKey(plan.problems, plan.problems.errorCount() == errorsBefore);
    return template;
  }

  /** Makes the value of an option from {@code {(): a.Class, ...}}. */
  Object nestedObject(Component owner, Class<?> wanted, ConfigNode entry) {
    Limits.checkDepth(underWay.size(), entry.line());
    Component nested = new Component(owner.kind, owner.name, entry.line());
    underWay.add(nested);
    try {
      return reader.readObject(nested, wanted, entry);
    } finally {
      underWay.remove(nested);
    }
  }
}
