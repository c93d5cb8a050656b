package dev.cordwood.handler.file;

/** Which index the newest rotated file has. */
public enum NewestIndex {
  /** The lowest: at each rollover the older files move up by one, as in Python. */
  LOWEST,

  /** The highest: files keep their names, unless they must move down to stay within a window. */
  HIGHEST
}
