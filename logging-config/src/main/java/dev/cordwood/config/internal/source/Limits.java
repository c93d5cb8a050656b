package dev.cordwood.config.internal.source;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;

/** What a config may not exceed. docs/reference/configuration.md states the same figures. */
public final class Limits {
  public static final int FILE_BYTES = 1024 * 1024;

  /** Of a config and the files that it includes, counting each inclusion. */
  public static final int ALL_FILES_BYTES = 4 * FILE_BYTES;

  public static final int INCLUDES = 100;

  /** The TOML parser needs a few hundred bytes of heap for each byte that it reads. */
  public static final int TOML_CHARS = 128 * 1024;

  /** Of lists, maps, brackets in an expression, and references that lead to references. */
  public static final int DEPTH = 32;

  /** Values in the whole config, counting a YAML alias as all that it stands for. */
  public static final int VALUES = 100_000;

  /** Characters in one value, after substitution, interpolation or an expression. */
  public static final int TEXT = 64 * 1024;

  /** Characters in all values together, counting each use of an alias or reference. */
  public static final int TOTAL_TEXT = 4 * FILE_BYTES;

  private int values;
  private long characters;

  /** Counts values against the allowance of one config. */
  public void spend(int moreValues, long moreCharacters, int line) {
    values += moreValues;
    characters += moreCharacters;
    if (values > VALUES) {
      throw RefusalException.fatal(
          line, "the config has more than " + VALUES + " values" + EXPANDED);
    }
    if (characters > TOTAL_TEXT) {
      throw RefusalException.fatal(
          line, "the config has more than " + TOTAL_TEXT + " characters" + EXPANDED);
    }
  }

  private static final String EXPANDED =
      " (aliases and references count as all they stand for), which is the limit";

  /** Holds the tree that a format returned to the limits, whatever that format checked itself. */
  public void checkTree(ConfigNode node, int depth) {
    spend(1, 0, node.line());
    if (node.isMap() || node.isList()) {
      // An INI expression may nest to the limit, and is itself three maps down in the tree.
      checkDepth(depth - 3, node.line());
      for (ConfigNode child : node.isMap() ? node.map().values() : node.list()) {
        checkTree(child, depth + 1);
      }
    }
  }

  public static void checkDepth(int depth, int line) {
    if (depth > DEPTH) {
      throw new RefusalException(line, "nesting is deeper than the limit of " + DEPTH + " levels");
    }
  }

  public static void checkText(long length, int line) {
    if (length > TEXT) {
      throw new RefusalException(
          line, "the value is longer than the limit of " + TEXT + " characters");
    }
  }
}
