package dev.cordwood.config.internal.source;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JSON. */
public final class JsonTree {
  private final Lines lines;
  private final JsonReader json;
  private final ConfigInput input;
  private final Limits limits = new Limits();

  private JsonTree(String text, ConfigInput input) {
    this.lines = new Lines(text);
    this.json = new JsonReader(lines);
    this.input = input;
  }

  public static ConfigNode read(String text, ConfigInput input) {
    JsonTree tree = new JsonTree(text, input);
    try {
      ConfigNode root = tree.value(0);
      if (tree.json.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException();
      }
      return root;
    } catch (EOFException e) {
      throw new RefusalException(
          tree.lines.line, "invalid JSON: the file ends before a closing } or ]");
    } catch (IOException e) {
      int line = tree.lines.line;
      throw new RefusalException(
          line, "invalid JSON: " + explain(text, line, String.valueOf(e.getMessage())));
    }
  }

  private ConfigNode value(int depth) throws IOException {
    JsonToken token = json.peek();
    int line = lines.line;
    Limits.checkDepth(depth, line);
    limits.spend(1, 0, line);
    if (token == JsonToken.BEGIN_OBJECT) {
      Map<String, ConfigNode> map = new LinkedHashMap<>();
      json.beginObject();
      while (json.hasNext()) {
        String key = json.nextName();
        int keyLine = lines.line;
        Entries.put(map, key, value(depth + 1).at(keyLine), input);
      }
      json.endObject();
      return ConfigNode.of(map, line);
    } else if (token == JsonToken.BEGIN_ARRAY) {
      List<ConfigNode> list = new ArrayList<>();
      json.beginArray();
      while (json.hasNext()) {
        list.add(value(depth + 1));
      }
      json.endArray();
      return ConfigNode.of(list, line);
    } else if (token == JsonToken.BOOLEAN) {
      return ConfigNode.of(json.nextBoolean(), line);
    } else if (token == JsonToken.NULL) {
      json.nextNull();
      return ConfigNode.of(null, line);
    }
    String text = json.nextString();
    return token == JsonToken.NUMBER
        ? ConfigNode.spelled(number(text), text, line)
        : ConfigNode.of(text, line);
  }

  private static Number number(String text) {
    if (text.indexOf('.') < 0) {
      try {
        return Long.valueOf(text);
      } catch (NumberFormatException e) {
        return Double.valueOf(text); // It has an exponent, or too many digits.
      }
    }
    return Double.valueOf(text);
  }

  /** Gson's messages advise a programmer, and quote the path; these advise the file's author. */
  private static String explain(String text, int line, String message) {
    String here = Text.line(text, line).strip();
    if (here.startsWith("//") || here.startsWith("#") || here.startsWith("/*")) {
      return "JSON has no comments; remove this one, or use YAML";
    } else if (message.startsWith("Unterminated string")) {
      return "a string has no closing quote";
    } else if (message.contains("scape")) {
      return "a backslash starts no valid escape; write \\\\ for a backslash";
    } else if (message.startsWith("Unterminated")) {
      return "a comma or a closing bracket is missing before or on this line";
    } else if (message.startsWith("Expected ':'")) {
      return "a colon must follow the key";
    } else if (message.startsWith("Expected name") || here.startsWith("]")) {
      return "a key or value must follow each comma; remove the one before the closing bracket";
    }
    return "keys and strings need straight double quotes, no comma may come before a closing"
        + " bracket, and there are no comments";
  }

  /** Hands out one line at a time, which tells the line of the token that was read last. */
  private static final class Lines extends Reader {
    private final String text;
    private int next;
    private int line = 1;

    Lines(String text) {
      this.text = text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
      if (next == text.length()) {
        return -1;
      }
      if (next > 0 && text.charAt(next - 1) == '\n') {
        line++;
      }
      int count = 0;
      while (count < length && next < text.length()) {
        char c = text.charAt(next++);
        buffer[offset + count++] = c;
        if (c == '\n') {
          break;
        }
      }
      return count;
    }

    @Override
    public void close() {}
  }
}
