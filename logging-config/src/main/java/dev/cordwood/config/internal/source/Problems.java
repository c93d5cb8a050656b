package dev.cordwood.config.internal.source;

import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Collects the errors and warnings of one config, so that the user sees them all at once. */
public final class Problems {
  private static final int MOST = 100;
  private static final int LONGEST_QUOTE = 80;

  /** A file of at most 1 MB has fewer lines, so each file's lines get a range of this size. */
  private static final int LINES_PER_FILE = 2 * Limits.FILE_BYTES;

  private record Problem(int line, boolean error, String text) implements Comparable<Problem> {
    @Override
    public int compareTo(Problem other) {
      return Integer.compare(line, other.line);
    }
  }

  private final List<String> files = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private int errors;
  private int warnings;
  private int omissions;
  private boolean tolerant;

  /** The origin starts every message: the name of a file, say. */
  public Problems(String origin) {
    files.add(origin);
  }

  public String origin() {
    return files.get(0);
  }

  /** Notes an included file, and returns the number to add to its lines. */
  public int addFile(String name) {
    files.add(name);
    return (files.size() - 1) * LINES_PER_FILE;
  }

  /** Such as "logging.yaml:12". */
  public String place(int line) {
    int file = line / LINES_PER_FILE;
    if (line <= 0 || file >= files.size()) {
      return origin();
    }
    return files.get(file) + (line % LINES_PER_FILE > 0 ? ":" + line % LINES_PER_FILE : "");
  }

  /** Such as "line 12", or the whole {@link #place} if it is in an included file. */
  public String describe(int line) {
    return line < LINES_PER_FILE ? "line " + line : place(line);
  }

  /** While this is set, an error only leaves its part of the config out. */
  public void setTolerant(boolean tolerant) {
    this.tolerant = tolerant;
  }

  public boolean isTolerant() {
    return tolerant;
  }

  /** Notes a part that is left out of a config which is otherwise applied. */
  public void omission(int line, String text) {
    if (++omissions <= MOST) {
      add(line, false, "left out: " + text);
    }
  }

  public int omissionCount() {
    return omissions;
  }

  /** Whether the config cannot be applied. */
  public boolean hasErrors() {
    return errors > 0;
  }

  public void error(int line, String text) {
    if (tolerant) {
      omission(line, text);
      return;
    }
    add(line, true, text);
    if (++errors == MOST) {
      throw RefusalException.fatal(Integer.MAX_VALUE, "stopped after " + MOST + " errors");
    }
  }

  /** Notes a refusal as an error about the subject, such as "handler 'file'". */
  public void error(String subject, RefusalException refusal) {
    if (refusal.isFatal()) {
      throw refusal;
    }
    error(refusal.line(), subject.isEmpty() ? refusal.reason() : subject + ": " + refusal.reason());
  }

  /** Notes the refusal that ended the reading. */
  public void lastError(RefusalException refusal) {
    errors++;
    add(refusal.line(), true, refusal.reason());
  }

  public void warning(int line, String text) {
    if (wantsWarnings()) {
      warnings++;
      add(line, false, "warning: " + text);
    }
  }

  /** False once there are so many that it is not worth looking for more. */
  public boolean wantsWarnings() {
    return warnings < MOST;
  }

  private void add(int line, boolean error, String text) {
    for (Problem known : problems) {
      if (known.line == line && known.text.equals(text)) {
        return;
      }
    }
    problems.add(new Problem(line, error, text));
  }

  /** Replaces a word in all that has been noted so far. */
  public void reword(String word, String replacement) {
    problems.replaceAll(p -> new Problem(p.line, p.error, p.text.replace(word, replacement)));
  }

  /** Grows with each error or omission, so a caller can tell whether a step found one. */
  public int errorCount() {
    return errors + omissions;
  }

  /** One line for each, in the order of the file. */
  public List<String> lines(boolean withErrors, boolean withWarnings) {
    Collections.sort(problems);
    List<String> lines = new ArrayList<>();
    for (Problem problem : problems) {
      if (problem.error ? withErrors : withWarnings) {
        lines.add(printable(place(problem.line) + ": " + problem.text));
      }
    }
    return lines;
  }

  /** Quotes a word from the config for a message. */
  public static String quote(String word) {
    return "'"
        + (word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word)
        + "'";
  }

  /** Escapes what would break a line, drive a terminal, or pass unseen for a space. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean unseen =
          c != ' ' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT);
      if (c == '\n') {
        shown.append("\\n");
      } else if (Character.isISOControl(c) || unseen) {
        String hex = Integer.toHexString(0x10000 | c);
        shown.append(c > 0xff ? "\\u" + hex.substring(1) : "\\x" + hex.substring(3));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
