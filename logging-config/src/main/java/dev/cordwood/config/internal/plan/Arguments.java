package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Keys;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.PluginFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Matches an entry's keys and positional arguments to the options that its factory declares. */
final class Arguments {
  /** The keys that every handler has, whatever its class. */
  static final List<String> HANDLER_KEYS = List.of("level", "maxLevel", "formatter", "filters");

  private final Component component;
  private final PluginFactory<?> factory;
  private final @Nullable StandIn standIn;
  private final List<Option<?>> options;
  private final Resolver resolver;
  private final Problems problems;
  private final Map<Option<?>, ConfigNode> given = new LinkedHashMap<>();

  Arguments(Component component, Classes.Found found, Resolver resolver, Problems problems) {
    this.component = component;
    this.factory = found.factory();
    this.standIn = found.standIn();
    this.options = factory.options();
    this.resolver = resolver;
    this.problems = problems;
  }

  /** With {@code lenient}, an unknown key is only warned of, since Python would ignore it. */
  Map<Option<?>, ConfigNode> match(Map<String, ConfigNode> keys, boolean lenient, boolean ini) {
    Map<String, ConfigNode> ignored = part(keys, Keys.IGNORED);
    Map<String, ConfigNode> properties = part(keys, Keys.PROPERTIES);
    Map<String, ConfigNode> named = new LinkedHashMap<>();
    takeInherited(part(keys, Keys.INHERITED), named);
    takeConstructorArguments(keys.remove(Keys.ARGS), keys.remove(Keys.KWARGS), named);
    for (Map.Entry<String, ConfigNode> entry : ignored.entrySet()) {
      takeIgnored(entry.getKey(), entry.getValue(), named);
    }
    for (Map.Entry<String, ConfigNode> entry : keys.entrySet()) {
      Option<?> option = ini ? option(entry.getKey(), true) : null;
      named.put(option != null ? option.name() : entry.getKey(), entry.getValue());
    }
    if (standIn != null) {
      component.written.putAll(named); // They go with the Python class's name, which is kept.
      standIn.adapt(new StandIn.Entry(component, named, resolver, problems));
    }
    for (Map.Entry<String, ConfigNode> entry : named.entrySet()) {
      // Python's own Formatter takes fmt only through ().
      boolean unread = lenient && standIn == null && entry.getKey().equals("fmt");
      Option<?> option = unread ? null : option(entry.getKey(), false);
      if (option != null) {
        given.put(option, entry.getValue());
      } else {
        unknown(entry.getKey(), entry.getValue(), lenient);
      }
    }
    for (Map.Entry<String, ConfigNode> entry : properties.entrySet()) {
      takeProperty(entry.getKey(), entry.getValue());
    }
    if (standIn == null) {
      for (Map.Entry<Option<?>, ConfigNode> entry : given.entrySet()) {
        component.written.put(entry.getKey().name(), entry.getValue());
      }
    }
    return given;
  }

  private Map<String, ConfigNode> part(Map<String, ConfigNode> keys, String key) {
    ConfigNode node = keys.remove(key);
    return node == null || node.isNull() ? Map.of() : resolver.resolve(node).map();
  }

  private @Nullable Option<?> option(String key, boolean anyCase) {
    for (Option<?> option : options) {
      if (anyCase ? option.name().equalsIgnoreCase(key) : option.name().equals(key)) {
        return option;
      }
      for (String alias : option.aliases()) {
        if (anyCase ? alias.equalsIgnoreCase(key) : alias.equals(key)) {
          return option;
        }
      }
    }
    return null;
  }

  /** Of the options of a replaced class, those that the new class also has carry over. */
  private void takeInherited(Map<String, ConfigNode> inherited, Map<String, ConfigNode> named) {
    for (Map.Entry<String, ConfigNode> entry : inherited.entrySet()) {
      String key = entry.getKey();
      if (option(key, false) != null) {
        named.put(key, entry.getValue());
      } else if (MistakeMessages.concernsSecurity(key)) {
        problems.warning(
            entry.getValue().line(),
            component + ": " + quote(key) + " is not passed to the class that the overlay names");
      }
    }
  }

  private void takeConstructorArguments(
      @Nullable ConfigNode args, @Nullable ConfigNode kwargs, Map<String, ConfigNode> named) {
    List<String> positions = new ArrayList<>();
    for (Option<?> option : factory.positional()) {
      positions.add(option.name());
    }
    positions = standIn != null && !standIn.positions.isEmpty() ? standIn.positions : positions;
    if (args != null) {
      if (args.hasText() && !args.isList()) {
        throw new RefusalException(
            args.line(), "args must be a tuple; one item needs a comma, as in (x,)");
      }
      List<ConfigNode> items = within("args", args, true).list();
      if (items.size() > positions.size()) {
        throw new RefusalException(
            args.line(),
            "args has "
                + items.size()
                + " items, but the class takes "
                + positions.size()
                + ": "
                + positions);
      }
      for (int i = 0; i < items.size(); i++) {
        named.put(positions.get(i), items.get(i));
      }
    }
    if (kwargs != null) {
      for (Map.Entry<String, ConfigNode> entry : within("kwargs", kwargs, false).map().entrySet()) {
        ConfigNode value = entry.getValue();
        // Projects that pass an INI file to dictConfig write streams this way.
        boolean external = value.isString() && value.text().startsWith("ext://");
        if (named.put(entry.getKey(), external ? ConfigNode.of(value.text(), value.line()) : value)
                != null
            && positions.contains(entry.getKey())) {
          throw new RefusalException(
              kwargs.line(), quote(entry.getKey()) + " is in both args and kwargs");
        }
      }
    }
  }

  private static ConfigNode within(String key, ConfigNode node, boolean list) {
    if (list ? node.isList() : node.isMap()) {
      return node;
    }
    RefusalException refusal = node.expected(list ? "a tuple" : "a dict");
    throw new RefusalException(refusal.line(), key + ": " + refusal.reason());
  }

  private void takeIgnored(String key, ConfigNode value, Map<String, ConfigNode> named) {
    Option<?> option = option(key, true);
    if (option != null && option.name().equals("target") && option.type() == Option.Type.HANDLER) {
      named.put(option.name(), value); // The one option that fileConfig reads as a key.
    } else {
      MistakeMessages.ignoredIniKey(component, key, value, option, allNames(), problems);
    }
  }

  /** Python sets any attribute that the {@code .} key names, so an unknown one is no error. */
  private void takeProperty(String key, ConfigNode value) {
    boolean ofFormatter = component.kind == Kind.FORMATTER;
    boolean converts = ofFormatter && key.equals("converter") && option(key, false) == null;
    Option<?> option = option(converts ? "utc" : key, false);
    if (option == null) {
      unknown(key, value, true);
    } else if (converts) {
      String converter =
          new Scalars(resolver.resolve(value), false).choice(List.of("gmtime", "localtime"));
      given.put(option, ConfigNode.of(converter.equals("gmtime"), value.line()));
    } else if (ofFormatter && key.equals("default_msec_format") && value.isNull()) {
      given.put(option, ConfigNode.of("", value.line())); // Python's way to say "no milliseconds".
    } else {
      given.put(option, value);
    }
  }

  private void unknown(String key, ConfigNode value, boolean lenient) {
    List<String> names = allNames();
    String meant = key.equals("fmt") ? "format" : Spelling.nearest(key, names);
    Option<?> option = meant == null ? null : option(meant, false);
    if (option != null && !lenient) {
      component.lines.put(option.name(), value.line()); // So that it is not also called missing.
    }
    String advice =
        option != null ? Spelling.didYouMean(option.name()) : Spelling.advice(key, names);
    if (lenient && !MistakeMessages.concernsSecurity(meant != null ? meant : key)) {
      problems.warning(value.line(), component + ": " + quote(key) + " is ignored" + advice);
    } else {
      problems.error(value.line(), component + ": unknown option " + quote(key) + advice);
    }
  }

  private List<String> allNames() {
    List<String> names = new ArrayList<>();
    for (Option<?> option : options) {
      names.add(option.name());
    }
    names.addAll(component.kind == Kind.HANDLER ? HANDLER_KEYS : List.of(Keys.CLASS));
    return names;
  }
}
