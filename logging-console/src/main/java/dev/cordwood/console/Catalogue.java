package dev.cordwood.console;

import dev.cordwood.console.JsonValue.Members;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The texts of all entities, by number. Immutable once built. */
final class Catalogue {
  /** Each is also the name of a symbol. */
  enum FunctionType {
    METHOD,
    CONSTRUCTOR,
    STATIC,
    LAMBDA
  }

  record Function(String entity, int number, FunctionType type) {
    /** As settings name it. */
    String key() {
      return entity + ":" + number;
    }
  }

  /** {@code position} counts from 1 within the function, in the order of the numbers. */
  record Node(
      Function function, int number, int position, NodeType type, String event, String effect) {}

  /** In the order of their numbers. */
  final List<Node> nodes;

  private final int[] numbers;

  /** Where each entity and each function key was defined. */
  private final Map<String, JsonValue> places = new HashMap<>();

  private final Set<String> entities = new TreeSet<>();

  Catalogue(List<JsonValue> files) {
    Map<Integer, Node> byNumber = new TreeMap<>();
    Map<Integer, JsonValue> definitions = new HashMap<>();
    for (JsonValue file : files) {
      Members members = file.members("a catalogue", List.of("entity", "functions"));
      String entity = readCode(members.required("entity"));
      for (JsonValue function : members.required("functions").items("functions")) {
        readFunction(entity, function, byNumber, definitions);
      }
    }
    nodes = List.copyOf(byNumber.values());
    numbers = nodes.stream().mapToInt(Node::number).toArray();
  }

  /** The node's index in {@link #nodes}, or a negative number. */
  int indexOf(int number) {
    return Arrays.binarySearch(numbers, number);
  }

  /** Whether this is an entity's code or a function's key. */
  boolean has(String place) {
    return places.containsKey(place);
  }

  Set<String> entities() {
    return entities;
  }

  private String readCode(JsonValue value) {
    String code = value.text("entity").strip();
    if (code.isEmpty() || code.contains(":") || !Columns.fitsCell(code)) {
      throw value.error("an entity's code must be one line of 1 to 32 columns, without a colon");
    }
    claim(places, code, value, "entity " + code);
    entities.add(code);
    return code;
  }

  private void readFunction(
      String entity, JsonValue value, Map<Integer, Node> into, Map<Integer, JsonValue> defined) {
    Members members = value.members("a function", List.of("number", "name", "type", "nodes"));
    JsonValue number = members.required("number");
    JsonValue type = members.optional("type");
    Function function =
        new Function(
            entity,
            number.number("number"),
            type == null ? FunctionType.METHOD : type.choice("function type", FunctionType.class));
    claim(places, function.key(), number, "function " + function.key());

    Map<Integer, Members> own = new TreeMap<>();
    for (JsonValue item : members.required("nodes").items("nodes")) {
      Members node = item.members("a node", List.of("number", "type", "event", "effect"));
      int nodeNumber = node.required("number").number("number");
      claim(defined, nodeNumber, node.required("number"), "number " + nodeNumber);
      own.put(nodeNumber, node);
    }
    String name = members.textOrEmpty("name");
    int position = 0;
    for (Map.Entry<Integer, Members> node : own.entrySet()) {
      into.put(node.getKey(), readNode(function, name, node.getKey(), ++position, node.getValue()));
    }
  }

  private static Node readNode(
      Function function, String functionName, int number, int position, Members node) {
    NodeType type = node.required("type").choice("node type", NodeType.class);
    boolean named = type == NodeType.ENTRY && !functionName.isEmpty();
    String event =
        named && node.optional("event") == null
            ? functionName
            : node.required("event").text("event");
    return new Node(function, number, position, type, event, node.textOrEmpty("effect"));
  }

  private static <K> void claim(Map<K, JsonValue> taken, K key, JsonValue value, String what) {
    JsonValue first = taken.putIfAbsent(key, value);
    if (first != null) {
      throw value.error(what + " is already defined at " + first.where() + "; change one of them");
    }
  }
}
