package dev.cordwood.config.internal.plan;

import dev.cordwood.Level;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Keys;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.spi.Option;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts what a config says to the type of an option. */
final class Converter {
  private final Resolver resolver;
  private final Plan plan;
  private final Components components;

  Converter(Resolver resolver, Plan plan, Components components) {
    this.resolver = resolver;
    this.plan = plan;
    this.components = components;
  }

  /** Returns null if the config gives no value. */
  @Nullable Object convert(
      Component owner, Option<?> option, ConfigNode written, Map<Option<?>, ConfigNode> given) {
    // An if chain, since a switch on an enum loads one more class at start-up.
    Option.Type type = option.type();
    Class<?> wanted = option.valueClass();
    if (type == Option.Type.HANDLER_LIST) {
      return written.isNull() ? null : components.referAll(Kind.HANDLER, written, owner.toString());
    } else if (type == Option.Type.FILTER_LIST) {
      return written.isNull() ? null : components.filtersOf(owner, option, written);
    } else if (type == Option.Type.HANDLER_TEMPLATE) {
      return written.isNull() ? null : template(owner, option, written, given);
    }
    for (Kind kind : Kind.values()) {
      if (wanted == kind.product) {
        return components.refer(kind, written, owner.name);
      }
    }
    boolean takesField = type == Option.Type.OBJECT || type == Option.Type.OBJECT_OR_DATA;
    ConfigNode node =
        type == Option.Type.FORMAT
            ? resolver.resolveFormat(written, given.get(option.companion()))
            : resolver.resolve(written, takesField ? wanted : Object.class);
    if (node.isNull()) {
      return null;
    }
    Scalars scalar = new Scalars(node, option.isSecret() || Spelling.suggestsSecret(option.name()));
    return switch (type) {
      case TEXT, FORMAT -> scalar.text();
      case BOOLEAN -> scalar.bool();
      case INTEGER -> scalar.integer();
      case DECIMAL -> scalar.decimal();
      case SIZE -> scalar.size();
      case DURATION -> scalar.duration();
      case LEVEL -> Level.of(plan.levels.read(node));
      case PATH -> path(owner, option, node, scalar);
      case CHARSET -> charset(owner, node, scalar);
      case CHOICE -> scalar.choice(option.choices());
      case TEXT_LIST -> resolver.texts(node);
      case MAP -> resolver.plain(ConfigNode.of(node.map(), node.line()), 0);
      case LEVEL_MAP -> resolver.plain(withOwnLevelsAsNumbers(node), 0);
      case OBJECT_OR_DATA -> resolver.plain(node, 0);
      default -> object(owner, wanted, node);
    };
  }

  private @Nullable Template template(
      Component owner, Option<?> option, ConfigNode written, Map<Option<?>, ConfigNode> given) {
    Option<String> naming = Objects.requireNonNull(option.companion());
    ConfigNode node = given.get(naming);
    String variable =
        node == null || node.isNull() ? naming.defaultValue() : resolver.resolve(node).text();
    if (variable == null) {
      throw new RefusalException(
          written.line(), "it needs the option " + naming + ", to name its variable");
    }
    return components.template(owner, variable, written);
  }

  private Path path(Component owner, Option<?> option, ConfigNode node, Scalars scalar) {
    Path path = scalar.path();
    String doubt = TypedPaths.doubt(node.text());
    if (doubt != null) {
      plan.problems.warning(node.line(), owner + ": " + option.name() + " " + doubt);
    }
    return path;
  }

  private Charset charset(Component owner, ConfigNode name, Scalars scalar) {
    if (name.isString() && name.text().regionMatches(true, name.text().length() - 3, "sig", 0, 3)) {
      plan.problems.warning(name.line(), owner + ": UTF-8 is written with no byte-order mark");
    }
    return scalar.charset();
  }

  /** A factory cannot know the config's own levels by name, as they are not yet defined. */
  private ConfigNode withOwnLevelsAsNumbers(ConfigNode table) {
    Map<String, ConfigNode> numbered = new LinkedHashMap<>();
    for (Map.Entry<String, ConfigNode> entry : table.map().entrySet()) {
      Integer custom = plan.levels.findCustom(entry.getKey());
      numbered.put(custom != null ? custom.toString() : entry.getKey(), entry.getValue());
    }
    return ConfigNode.of(numbered, table.line());
  }

  private @Nullable Object object(Component owner, Class<?> wanted, ConfigNode node) {
    if (OutputStream.class.isAssignableFrom(wanted) && node.isString()) {
      return switch (node.text()) {
        case "stdout" -> System.out;
        case "stderr" -> System.err;
        default -> throw node.expected("ext://sys.stdout or ext://sys.stderr");
      };
    } else if (wanted != Object.class && node.isMap() && node.map().containsKey(Keys.FACTORY)) {
      return components.nestedObject(owner, wanted, node);
    }
    Object value = resolver.plain(node, 0);
    if (!wanted.isInstance(value)) {
      RefusalException refusal = node.expected("a " + wanted.getName());
      boolean data = wanted.getPackageName().equals("java.util");
      throw data
          ? refusal
          : new RefusalException(
              node.line(),
              refusal.reason() + "; name a static field with ext://, or a class with ()");
    }
    return value;
  }
}
