package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.RefusalException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Turns a {@code Delete} action into limits on the appender's own archives. Where that could delete
 * a file which Log4j would keep, the rule is named and nothing is deleted.
 */
final class DeleteRule {
  private final Element rule;
  private final FilePattern pattern;
  private final ConfigInput input;
  private final List<PathMatcher> names = new ArrayList<>();
  private final Map<String, Object> limits = new LinkedHashMap<>();

  DeleteRule(Element rule, FilePattern pattern, ConfigInput input) {
    this.rule = rule;
    this.pattern = pattern;
    this.input = input;
  }

  void addTo(Entry handler) {
    try {
      rule.accept("followLinks");
      if (rule.flag("testMode", false)) {
        rule.dismiss();
        return;
      }
      if (collect(rule) != 1) {
        throw new RefusalException(
            rule.line, "it needs one limit on age, count or size, or several in IfAny");
      }
      if (coversOwnArchives()) {
        for (Map.Entry<String, Object> limit : limits.entrySet()) {
          // Of two rules with the same kind of limit the first stands, which never deletes more.
          handler.put(limit.getKey(), handler.has(limit.getKey()) ? null : limit.getValue());
        }
      }
    } catch (RefusalException refusal) {
      leaveOut(refusal.line(), refusal.reason());
    } catch (IllegalArgumentException | DateTimeException e) {
      leaveOut(rule.line, "its glob, regex, age or path, or the filePattern's date, is not valid");
    }
  }

  private void leaveOut(int line, String reason) {
    input.omit(line, "Delete deletes nothing: " + reason);
    rule.dismiss();
  }

  /** Collects conditions that must all hold, and returns how many of them are limits. */
  private int collect(Element parent) {
    int count = 0;
    for (Element condition : parent.takeEnding("")) {
      switch (condition.kind) {
        case "iffilename" -> {
          String glob = condition.text("glob", "");
          String syntax = glob.isEmpty() ? "regex:" + condition.required("regex").text() : glob;
          boolean prefixed = syntax.startsWith("glob:") || syntax.startsWith("regex:");
          names.add(FileSystems.getDefault().getPathMatcher(prefixed ? syntax : "glob:" + syntax));
          count += collect(condition);
        }
        case "ifall" -> count += collect(condition);
        case "ifany" -> {
          for (Element limit : condition.takeEnding("")) {
            if (!limit.children.isEmpty()) {
              throw new RefusalException(
                  limit.line, "a limit inside IfAny cannot have conditions of its own");
            }
            addLimit(limit);
          }
          count++;
        }
        case "sortbymodificationtime" -> {
          if (!condition.flag("recentFirst", true)) {
            throw new RefusalException(condition.line, "only the oldest archives can be deleted");
          }
        }
        default -> {
          addLimit(condition);
          count += 1 + collect(condition);
        }
      }
    }
    return count;
  }

  private void addLimit(Element condition) {
    switch (condition.kind) {
      case "iflastmodified" -> limits.put("maxAge", age(condition.required("age").text()));
      case "ifaccumulatedfilecount" ->
          limits.put("backupCount", positive(condition, condition.number("exceeds", 0)));
      case "ifaccumulatedfilesize" ->
          limits.put(
              "maxTotalBytes", positive(condition, FileAppender.bytes(condition, "exceeds", 0)));
      default -> throw Unsupported.plugin(condition);
    }
  }

  private static long positive(Element condition, long limit) {
    if (limit <= 0) {
      throw new RefusalException(condition.line, "'exceeds' must be above zero");
    }
    return limit;
  }

  /** Log4j takes ISO durations, with or without their P and T. */
  private static String age(String text) {
    String bare = text.strip().toUpperCase(Locale.ROOT).replace("P", "").replace("T", "");
    int time = bare.indexOf('D') + 1;
    String iso =
        "P" + bare.substring(0, time) + (time < bare.length() ? "T" : "") + bare.substring(time);
    long seconds = Math.max(1, Duration.parse(iso).toSeconds());
    return seconds % 86_400 == 0 ? seconds / 86_400 + "d" : seconds + "s";
  }

  /** Tries the rule on names that differ in every field of the date, and in the index. */
  private boolean coversOwnArchives() {
    Path base = Path.of(rule.required("basePath").text()).toAbsolutePath().normalize();
    int depth = rule.number("maxDepth", 1);
    ZonedDateTime early = ZonedDateTime.of(2019, 1, 2, 3, 4, 5, 0, ZoneOffset.UTC);
    ZonedDateTime late = ZonedDateTime.of(2031, 12, 28, 21, 58, 59, 0, ZoneOffset.UTC);
    Path first = Path.of(pattern.sample(early, 1)).toAbsolutePath().normalize();
    Path second = Path.of(pattern.sample(late, 7)).toAbsolutePath().normalize();
    if (!matches(base, depth, first) || !matches(base, depth, second)) {
      input.warn(
          rule.line,
          "Delete does not match this appender's archives, so as in Log4j it leaves them; Cordwood"
              + " deletes no other files");
      return false;
    }
    if (matches(base, depth, first.resolveSibling("other-" + first.getFileName()))) {
      input.warn(
          rule.line,
          "Delete would match other files too; Cordwood deletes only this appender's archives");
    }
    return true;
  }

  private boolean matches(Path base, int depth, Path file) {
    if (!file.startsWith(base) || base.relativize(file).getNameCount() > depth) {
      return false;
    }
    for (PathMatcher name : names) {
      if (!name.matches(base.relativize(file))) {
        return false;
      }
    }
    return true;
  }
}
