package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Keys;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.PythonConstants;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.PluginFactory;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one entry of formatters, filters or handlers into a {@link Component}. */
final class ComponentReader {
  private final Plan plan;
  private final Problems problems;
  private final Resolver resolver;
  private final Components components;
  private final Classes classes;
  private final Converter converter;
  private final boolean ini;

  ComponentReader(Plan plan, Resolver resolver, Components components, boolean ini) {
    this.plan = plan;
    this.problems = plan.problems;
    this.resolver = resolver;
    this.components = components;
    this.classes = new Classes(ini);
    this.converter = new Converter(resolver, plan, components);
    this.ini = ini;
  }

  void read(Component component, ConfigNode written) {
    Kind kind = component.kind;
    ConfigNode entry = resolver.resolve(written, kind.product);
    if (kind.product.isInstance(entry.value())) {
      component.supplied = entry.value();
      return;
    }
    Map<String, ConfigNode> keys = new LinkedHashMap<>(entry.map());
    ConfigNode factoryKey = take(keys, Keys.FACTORY);
    ConfigNode classKey = take(keys, Keys.CLASS);
    Classes.Found found = null;
    try {
      found = find(component, factoryKey != null ? factoryKey : classKey, keys);
    } catch (RefusalException refusal) {
      problems.error(component.toString(), refusal);
    }
    if (kind == Kind.HANDLER) {
      readHandlerKeys(component, keys);
    }
    if (found == null) {
      return;
    }
    PluginFactory<?> factory = found.factory();
    // Without (), Python picks the keys that it knows out of a formatter or filter.
    boolean lenient =
        kind != Kind.HANDLER
            && factoryKey == null
            && !ini
            && (found.standIn() != null || factory.names().get(0).equals(kind.defaultClass));
    int errorsBefore = problems.errorCount();
    component.factory = factory;
    Arguments arguments = new Arguments(component, found, resolver, problems);
    Map<Option<?>, ConfigNode> given = arguments.match(keys, lenient, ini);
    convert(component, factory, given);
    if (problems.errorCount() == errorsBefore) {
      validate(component, factory);
    }
  }

  private static @Nullable ConfigNode take(Map<String, ConfigNode> keys, String key) {
    ConfigNode node = keys.remove(key);
    return node == null || node.isNull() || (node.isString() && node.text().isEmpty())
        ? null
        : node;
  }

  private Classes.Found find(
      Component component, @Nullable ConfigNode key, Map<String, ConfigNode> keys) {
    Kind kind = component.kind;
    if (key == null && component.factory != null) {
      return new Classes.Found(component.factory, null);
    } else if (key == null) {
      if (kind.defaultClass == null) {
        throw MistakeMessages.missingClass(component, keys);
      }
      return classes.find(kind, component.name, kind.defaultClass, component.line);
    } else if (key.value() instanceof Class<?> type) {
      return new Classes.Found(Classes.ofClass(kind, type, key.line()), null);
    } else if (kind.service.isInstance(key.value())) {
      return new Classes.Found(kind.service.cast(key.value()), null);
    }
    String name = className(key);
    Classes.Found found = classes.find(kind, component.name, name, key.line());
    boolean shortened = ini && found.factory().names().contains("logging." + name);
    component.writtenClass = shortened ? "logging." + name : name;
    return found;
  }

  private String className(ConfigNode key) {
    boolean external = key.isString() && key.text().startsWith(PythonConstants.EXTERNAL);
    return external
        ? key.text().substring(PythonConstants.EXTERNAL.length())
        : resolver.resolve(key).text().strip();
  }

  private void readHandlerKeys(Component handler, Map<String, ConfigNode> keys) {
    for (String key : Arguments.HANDLER_KEYS) {
      ConfigNode node = keys.remove(key);
      node = node == null && ini ? keys.remove(key.toLowerCase(Locale.ROOT)) : node;
      if (node == null || node.isNull()) {
        continue;
      }
      try {
        handler.written.put(key, node);
        switch (key) {
          case "level" -> handler.level = plan.levels.read(resolver.resolve(node));
          case "maxLevel" -> handler.maxLevel = plan.levels.read(resolver.resolve(node));
          case "formatter" ->
              handler.formatter = components.refer(Kind.FORMATTER, node, handler.name);
          default -> handler.filters = components.referAll(Kind.FILTER, node, handler.toString());
        }
      } catch (RefusalException refusal) {
        problems.error(handler.toString(), refusal);
      }
    }
    if (handler.level != null && handler.maxLevel != null && handler.maxLevel < handler.level) {
      problems.error(handler.line, handler + ": maxLevel is below level, so nothing would pass");
    }
  }

  private void convert(
      Component component, PluginFactory<?> factory, Map<Option<?>, ConfigNode> given) {
    for (Option<?> option : factory.options()) {
      ConfigNode node = given.get(option);
      try {
        Object value = node == null ? null : converter.convert(component, option, node, given);
        if (node != null && value != null) {
          component.values.put(option.name(), value);
          component.lines.put(option.name(), node.line());
        } else if (option.isRequired() && !component.lines.containsKey(option.name())) {
          problems.error(
              component.line, component + ": " + MistakeMessages.missing(option, factory, ini));
        }
      } catch (RefusalException refusal) {
        problems.error(component + ": " + option.name(), refusal);
      }
    }
  }

  private void validate(Component component, PluginFactory<?> factory) {
    GivenOptions options = new GivenOptions(component, problems);
    try {
      factory.validate(options);
    } catch (RuntimeException | LinkageError e) {
      throw options.explain(e);
    }
  }

  /** Such an object is an option's value, so it is made at once, for the factory to check. */
  Object readObject(Component nested, Class<?> wanted, ConfigNode entry) {
    Map<String, ConfigNode> keys = new LinkedHashMap<>(entry.map());
    ConfigNode key = take(keys, Keys.FACTORY);
    String name = key == null ? "" : className(key);
    Class<?> type = Catalog.findClass(name);
    if (type == null || !wanted.isAssignableFrom(type)) {
      throw new RefusalException(
          entry.line(), quote(name) + " is not a class of the type " + wanted.getName());
    }
    ClassFactory factory = new ClassFactory(type, entry.line());
    nested.factory = factory;
    Arguments arguments =
        new Arguments(nested, new Classes.Found(factory, null), resolver, problems);
    convert(nested, factory, arguments.match(keys, false, false));
    GivenOptions options = new GivenOptions(nested, problems);
    try {
      return factory.create(options);
    } catch (Exception | LinkageError e) {
      throw options.explain(e);
    }
  }
}
