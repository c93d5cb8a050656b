package dev.cordwood.config.internal.plan;

import dev.cordwood.Level;
import dev.cordwood.config.internal.source.Keys;
import dev.cordwood.config.internal.source.Node;
import dev.cordwood.config.internal.source.Refusal;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.spi.Option;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Converts what a config says to the type of an option. */
final class Converter {
  private final Resolver resolver;
  private final Levels levels;
  private final Components components;

  Converter(Resolver resolver, Levels levels, Components components) {
    this.resolver = resolver;
    this.levels = levels;
    this.components = components;
  }

  /** Returns null if the config gives no value. */
  @Nullable Object convert(Component owner, Option<?> option, Node written) {
    // An if chain, since a switch on an enum loads one more class at start-up.
    Option.Type type = option.type();
    Class<?> wanted = option.valueClass();
    if (type == Option.Type.HANDLER_LIST) {
      return written.isNull() ? null : components.referAll(Kind.HANDLER, written, owner.toString());
    }
    for (Kind kind : Kind.values()) {
      if (wanted == kind.product) {
        return components.refer(kind, written, owner.name);
      }
    }
    // An option that takes anything must not open the way to every class's static fields.
    Class<?> field =
        wanted == Object.class && option.name().equals("queue") ? BlockingQueue.class : wanted;
    Node node = resolver.resolve(written, type == Option.Type.OBJECT ? field : Object.class);
    if (node.isNull()) {
      return null;
    }
    Scalars scalar = new Scalars(node, option.isSecret() || Spelling.suggestsSecret(option.name()));
    return switch (type) {
      case TEXT -> scalar.text();
      case BOOLEAN -> scalar.bool();
      case INTEGER -> scalar.integer();
      case DECIMAL -> scalar.decimal();
      case SIZE -> scalar.size();
      case DURATION -> scalar.duration();
      case LEVEL -> Level.of(levels.read(node));
      case PATH -> scalar.path();
      case CHARSET -> scalar.charset();
      case CHOICE -> scalar.choice(option.choices());
      case TEXT_LIST -> texts(node);
      case MAP -> resolver.plain(Node.of(node.map(), node.line()), 0);
      default -> object(owner, wanted, node);
    };
  }

  private List<String> texts(Node node) {
    List<String> texts = new ArrayList<>();
    for (Node item : node.isList() ? node.list() : List.of(node)) {
      texts.add(resolver.resolve(item).text());
    }
    return List.copyOf(texts);
  }

  private @Nullable Object object(Component owner, Class<?> wanted, Node node) {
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
      Refusal refusal = node.expected("a " + wanted.getName());
      boolean data = wanted.getPackageName().equals("java.util");
      throw data
          ? refusal
          : new Refusal(
              node.line(),
              refusal.reason() + "; name a static field with ext://, or a class with ()");
    }
    return value;
  }
}
