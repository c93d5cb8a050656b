package dev.cordwood.collector.internal.decode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A container, or the description of an object, as a pickle spells it. Nodes may be shared and may
 * form cycles, so they are never hashed or compared; {@link PickleFlattener} makes a tree of them.
 */
final class PickleNode {
  enum Kind {
    /** A list or a set. */
    LIST,
    TUPLE,
    /** Keys and values alternate in {@link #items}. */
    DICT,
    /** The name of a class or function, in {@link #name}. It is never looked up. */
    GLOBAL,
    /** What calling {@link #callee} with {@link #arguments} would have made. */
    OBJECT
  }

  /** Python 2's {@code str}, which may be text or bytes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves this package.
  record LegacyString(byte[] bytes) {}

  final Kind kind;
  final List<@Nullable Object> items;
  String name = "";
  @Nullable Object callee;
  List<@Nullable Object> arguments = List.of();
  @Nullable Object state;

  /** Set while the flattener is inside this node. */
  boolean open;

  PickleNode(Kind kind) {
    this.kind = kind;
    this.items = new ArrayList<>();
  }

  static PickleNode global(String module, String qualifiedName) {
    PickleNode node = new PickleNode(Kind.GLOBAL);
    // Protocols 0 to 2 use the names of Python 2.
    String modern =
        switch (module) {
          case "__builtin__", "exceptions" -> "builtins";
          case "copy_reg" -> "copyreg";
          default -> module;
        };
    node.name = modern + "." + qualifiedName;
    return node;
  }

  static PickleNode object(@Nullable Object callee, List<@Nullable Object> arguments) {
    PickleNode node = new PickleNode(Kind.OBJECT);
    node.callee = callee;
    node.arguments = arguments;
    return node;
  }

  /** The name of a global, or "" for anything else. */
  static String nameOf(@Nullable Object value) {
    return value instanceof PickleNode node ? node.name : "";
  }

  /** The argument at a position, or null if there are fewer. */
  @Nullable Object argument(int position) {
    return position < arguments.size() ? arguments.get(position) : null;
  }

  boolean isCallOf(String global) {
    return kind == Kind.OBJECT && nameOf(callee).equals(global);
  }
}
