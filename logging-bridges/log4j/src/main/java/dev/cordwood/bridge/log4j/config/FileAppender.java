package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Translates one appender that writes a file, with its rollover policies and strategy. */
final class FileAppender {
  private static final long DEFAULT_SIZE = 10 * 1024 * 1024;

  private final Translation translation;
  private final Element appender;
  private final Entry handler;
  private boolean timed;

  FileAppender(Translation translation, Element appender) {
    this.translation = translation;
    this.appender = appender;
    handler = Entry.of("logging.FileHandler", appender.line);
  }

  Entry translate(String name) {
    appender.accept("bufferSize", "bufferedIo", "regionLength");
    boolean rolls = appender.kind.startsWith("rolling");
    Value file = rolls ? appender.value("fileName") : appender.required("fileName");
    if (file != null && file.text().contains("${")) {
      appender.warn("fileName", "has a lookup that finds nothing, and is used as it is written");
    }
    handler.put("filename", file);
    if (rolls) {
      rolling(file != null);
    }
    handler.put("mode", file == null || appender.flag("append", true) ? null : "w");
    handler.put("delay", appender.flag("createOnDemand", false) ? true : null);
    boolean mapped = appender.kind.equals("memorymappedfile");
    boolean immediate = appender.flag("immediateFlush", true);
    handler.put("flush", mapped ? "journal" : immediate ? null : "buffered");
    handler.put("flush", appender.value("flush")); // This one is Cordwood's own.
    handler.put("permissions", appender.value("filePermissions"));
    handler.put("multiprocess", appender.flag("locking", false) ? true : null);
    if (!rolls && (handler.has("permissions") || handler.has("multiprocess"))) {
      handler.put("class", "logging.handlers.RotatingFileHandler");
    }
    translation.layouts.addToStream(handler, name, appender);
    return handler;
  }

  private void rolling(boolean hasLiveFile) {
    Value written = appender.required("filePattern");
    FilePattern pattern = new FilePattern(written, translation.lookups);
    policies(appender, pattern);
    if (!hasLiveFile && !pattern.hasDate) {
      throw new RefusalException(
          appender.line, appender.type + " needs a fileName, or %d in its filePattern");
    }
    timed |= !hasLiveFile;
    if (!pattern.hasIndex && (!pattern.hasDate || (timed && handler.has("maxBytes")))) {
      appender.warn(
          "filePattern", "gets an index, since Log4j would write one archive over another");
      pattern = new FilePattern(FilePattern.withIndex(written), translation.lookups);
    }
    handler.put("archive", pattern.archive);
    handler.put(
        "class",
        "logging.handlers." + (timed ? "TimedRotatingFileHandler" : "RotatingFileHandler"));
    List<Element> strategies =
        appender.take("defaultrolloverstrategy", "directwriterolloverstrategy");
    Element strategy =
        strategies.isEmpty()
            ? new Element("DefaultRolloverStrategy", appender.line, translation.lookups)
            : strategies.get(0);
    strategy.accept("compressionLevel", "stopCustomActionsOnError", "tempCompressedFilePattern");
    if (!pattern.hasIndex) {
      strategy.accept("min", "max", "fileIndex", "maxFiles");
    } else if (hasLiveFile) {
      window(strategy);
    } else {
      handler.put("minIndex", 1).put("newest", "highest");
      int maxFiles = strategy.number("maxFiles", 0);
      handler.put("maxIndex", maxFiles > 0 ? Math.max(2, maxFiles) : null);
    }
    for (Element rule : strategy.take("delete")) {
      new DeleteRule(rule, pattern, translation.input).addTo(handler);
    }
    handler.put("cleanOnStart", false);
  }

  private void window(Element strategy) {
    String order = strategy.choice("fileIndex", "max", "min", "nomax");
    int min = Math.max(1, strategy.number("min", 1));
    int max = Math.max(min, strategy.number("max", 7));
    handler.put("newest", order.equals("min") ? "lowest" : "highest").put("minIndex", min);
    if (!order.equals("nomax")) {
      handler.put("maxIndex", keepingVariables(max, strategy.value("max")));
    }
  }

  private void policies(Element parent, FilePattern pattern) {
    for (Element group : parent.take("policies")) {
      policies(group, pattern);
    }
    for (Element policy : parent.takeEnding("policy")) {
      switch (policy.kind) {
        case "sizebasedtriggeringpolicy" -> {
          // Log4j rolls a file that is over the size, not one that has just reached it.
          long bytes = bytes(policy, "size", DEFAULT_SIZE) + 1;
          handler.put("maxBytes", keepingVariables(bytes, policy.value("size")));
          handler.put("sizeCheck", "after");
        }
        case "timebasedtriggeringpolicy" -> {
          if (!pattern.hasDate) {
            throw new RefusalException(policy.line, policy.type + " needs %d in the filePattern");
          }
          timed = true;
          int interval = policy.number("interval", 1);
          boolean modulate = policy.flag("modulate", false);
          if (interval > 1) {
            handler.put("interval", interval).put("modulate", modulate);
            handler.put("namedForEnd", handler.has("filename") ? true : null);
          }
        }
        case "crontriggeringpolicy" -> cron(policy);
        case "onstartuptriggeringpolicy" -> {
          handler.put("rollOnStart", true);
          if (policy.number("minSize", 1) != 1) {
            policy.warn(
                "minSize", "has no effect: a file is rolled at start-up unless it is empty");
          }
        }
        default -> {
          translation.input.omit(policy.line, Unsupported.plugin(policy).reason());
          policy.dismiss();
        }
      }
    }
  }

  /** Honours a schedule that comes round each day, or each so many hours or minutes. */
  private void cron(Element policy) {
    policy.accept("evaluateOnStartup");
    String schedule = policy.text("schedule", "0 0 0 * * ?").strip().replaceAll("\\s+", " ");
    Matcher parts =
        Pattern.compile("0{1,2} (\\S+) (\\S+) (?:[*?]|1/1) \\* [*?](?: \\*)?").matcher(schedule);
    String minute = parts.matches() ? parts.group(1) : "";
    String hour = parts.matches() ? parts.group(2) : "";
    Entry period = timed ? new Entry(policy.line) : handler; // A time policy has set the period.
    if (minute.matches("[0-5]?\\d") && hour.matches("[01]?\\d|2[0-3]")) {
      String time =
          String.format(Locale.ROOT, "%02d:%02d", Integer.valueOf(hour), Integer.valueOf(minute));
      period.put("when", "midnight").put("atTime", time.equals("00:00") ? null : time);
    } else if (minute.matches("0{1,2}") && step(hour) > 0) {
      period.put("when", "H").put("interval", step(hour));
    } else if (step(minute) > 0 && step(hour) == 1) {
      period.put("when", "M").put("interval", step(minute));
    } else {
      translation.input.omit(
          policy.line,
          "the cron schedule is not daily, or every so many hours or minutes; write one of those,"
              + " or a TimeBasedTriggeringPolicy");
      return;
    }
    timed = true;
  }

  /** How many units a field such as {@code 0/6} steps by, or 0 if it is of another form. */
  private static int step(String field) {
    if (field.matches("[*0]/\\d{1,2}")) {
      return Integer.parseInt(field.substring(2));
    }
    return field.equals("*") ? 1 : 0;
  }

  private Object keepingVariables(long number, @Nullable Value written) {
    return written != null && written.hasVariables() && !written.text().contains("${")
        ? ConfigNode.literal(number, written.line()).withVariables(written.symbolic())
        : number;
  }

  /** Reads a size such as "10 MB" or "1,5g". */
  static long bytes(Element element, String attribute, long otherwise) {
    String text = Element.lower(element.text(attribute, String.valueOf(otherwise)).strip());
    String number = text.endsWith("b") ? text.substring(0, text.length() - 1) : text;
    int power = number.isEmpty() ? 0 : "kmgt".indexOf(number.charAt(number.length() - 1)) + 1;
    number = number.substring(0, number.length() - Math.min(power, 1)).strip().replace(',', '.');
    try {
      double bytes = Double.parseDouble(number) * (1L << (10 * power));
      if (bytes >= 0 && bytes < 1e18) {
        return (long) bytes;
      }
    } catch (NumberFormatException notANumber) {
      // It is named below, like a number that is out of range.
    }
    element.warn(attribute, "is not a size such as 10MB, and is ignored");
    return otherwise;
  }
}
