package dev.cordwood.console;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value that knows where it stands, so that asking for the wrong type gives an error with
 * the file and line. The content is a map or list of values, a string, a decimal, a boolean or
 * null.
 */
record JsonValue(String file, int line, @Nullable Object content) {
  static IllegalArgumentException error(String where, String problem) {
    return new IllegalArgumentException(Columns.escaped(where + ": " + problem));
  }

  IllegalArgumentException error(String problem) {
    return error(where(), problem);
  }

  String where() {
    return file + ":" + line;
  }

  String text(String what) {
    if (content instanceof String text) {
      return text;
    }
    throw error(what + " must be a text in double quotes");
  }

  boolean flag(String what) {
    if (content instanceof Boolean flag) {
      return flag;
    }
    throw error(what + " must be true or false, without quotes");
  }

  int number(String what) {
    if (content instanceof BigDecimal number
        && number.signum() >= 0
        && number.compareTo(BigDecimal.valueOf(number.intValue())) == 0) {
      return number.intValue();
    }
    throw error(what + " must be a whole number from 0 to 2147483647, without quotes");
  }

  List<JsonValue> items(String what) {
    if (content instanceof List<?> items) {
      return items.stream().map(JsonValue.class::cast).toList();
    }
    throw error(what + " must be a list in square brackets");
  }

  /** The constant whose name this text is. */
  <E extends Enum<E>> E choice(String what, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> names = constants.stream().map(JsonValue::nameOf).toList();
    return constants.get(names.indexOf(known(text(what), what, names)));
  }

  /** The members, under the known spellings of their keys. One that is null counts as absent. */
  Members members(String what, Collection<String> keys) {
    if (!(content instanceof Map<?, ?> given)) {
      throw error(what + " must be an object in braces");
    }
    Map<String, JsonValue> members = new LinkedHashMap<>();
    given.forEach(
        (key, member) -> {
          JsonValue value = (JsonValue) member;
          String name = value.known(key.toString(), "key in " + what, keys);
          if (value.content != null && members.put(name, value) != null) {
            throw value.error("\"" + name + "\" is given twice; remove one");
          }
        });
    return new Members(this, what, members);
  }

  private String known(String given, String what, Collection<String> names) {
    for (String name : names) {
      if (name.equalsIgnoreCase(given.replaceAll("[-_\\s]", ""))) {
        return name;
      }
    }
    throw error("unknown " + what + ": \"" + given + "\"; use " + String.join(", ", names));
  }

  /** {@code NOT_TAKEN} is written {@code notTaken}. */
  static String nameOf(Enum<?> constant) {
    StringBuilder name = new StringBuilder(constant.name().toLowerCase(Locale.ROOT));
    for (int i = name.indexOf("_"); i >= 0; i = name.indexOf("_")) {
      name.deleteCharAt(i).setCharAt(i, Character.toUpperCase(name.charAt(i)));
    }
    return name.toString();
  }

  /** The members of an object. */
  record Members(JsonValue owner, String what, Map<String, JsonValue> all) {
    @Nullable JsonValue optional(String key) {
      return all.get(key);
    }

    JsonValue required(String key) {
      JsonValue value = all.get(key);
      if (value == null) {
        throw owner.error(what + " needs \"" + key + "\"");
      }
      return value;
    }

    String textOrEmpty(String key) {
      JsonValue value = all.get(key);
      return value == null ? "" : value.text(key);
    }

    List<JsonValue> itemsOrNone(String key) {
      JsonValue value = all.get(key);
      return value == null ? List.of() : value.items(key);
    }
  }
}
