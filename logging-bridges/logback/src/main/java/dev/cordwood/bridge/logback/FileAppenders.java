package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** File appenders, with their rolling and triggering policies. */
final class FileAppenders {
  private static final String BY_SIZE = "logging.handlers.RotatingFileHandler";
  private static final String BY_TIME = "logging.handlers.TimedRotatingFileHandler";

  /** Logback shrinks a window whose last index is further than this from its first. */
  private static final int WIDEST_WINDOW = 20;

  private FileAppenders() {}

  static Entry plain(Part appender) {
    boolean prudent = appender.flag("prudent", false);
    boolean truncates = !appender.flag("append", true);
    if (prudent && truncates) {
      appender.warn("appends although append is false, as it does in Logback when it is prudent");
    }
    return Entry.ofClass(prudent ? BY_SIZE : "logging.FileHandler", appender.line)
        .put("filename", appender.required("file").trimmed())
        .put("mode", truncates && !prudent ? "w" : null)
        .put("multiprocess", prudent ? true : null);
  }

  static Entry rolling(Part appender) {
    Part policy = appender.child("rollingPolicy");
    if (policy == null) {
      throw new RefusalException(appender.line, "it needs a <rollingPolicy>");
    }
    if (!appender.flag("append", true)) {
      appender.warn("appends although append is false, as a rolling appender does in Logback");
    }
    boolean prudent = appender.flag("prudent", false);
    Entry handler =
        switch (policy.logbackClass("")) {
          case "FixedWindowRollingPolicy" -> window(appender, policy);
          case "TimeBasedRollingPolicy" ->
              timed(appender, policy, sizeLimitWithin(policy), prudent);
          case "SizeAndTimeBasedRollingPolicy" ->
              timed(appender, policy, sizeLimit(policy), prudent);
          default ->
              throw policy.unsupported(
                  "use Logback's SizeAndTimeBasedRollingPolicy or one of its others");
        };
    return handler.put("multiprocess", prudent ? true : null);
  }

  private static Value archive(Part policy) {
    return policy.required("fileNamePattern").trimmed().replace("\\", "/").replace("%date{", "%d{");
  }

  /** Logback's period is that of the first date without aux, and Cordwood's that of the finest. */
  private static Value withOneMainDate(Value archive) {
    Value marked = archive;
    String text = archive.text();
    String main = null;
    for (int at = text.indexOf("%d{"); at >= 0; at = text.indexOf("%d{", at + 1)) {
      int end = text.indexOf('}', at);
      String date = end < 0 ? "" : text.substring(at, end);
      boolean counts =
          !date.isEmpty() && !date.toLowerCase(Locale.ROOT).replace(" ", "").contains(",aux");
      if (counts && main == null) {
        main = date;
      } else if (counts && !date.equals(main)) {
        marked = marked.replace(date + "}", date + ",aux}");
      }
    }
    return marked;
  }

  private static Entry window(Part appender, Part policy) {
    Part trigger = appender.child("triggeringPolicy");
    if (trigger == null) {
      throw new RefusalException(appender.line, "it needs a <triggeringPolicy>");
    } else if (!trigger.logbackClass("").equals("SizeBasedTriggeringPolicy")) {
      throw trigger.unsupported(
          "use SizeBasedTriggeringPolicy, or run cordwood convert and write rollOnStart: true");
    }
    // The size is known at every record, so no interval between checks is needed.
    trigger.accept("checkIncrement");
    ConfigNode size = trigger.size("maxFileSize");
    int first = policy.integer("minIndex", 1);
    ConfigNode given = policy.integer("maxIndex");
    long wanted = given == null ? 7 : Long.parseLong(given.text());
    long last = Math.max(first, Math.min(wanted, (long) first + WIDEST_WINDOW));
    if (last != wanted) {
      policy.warn("has its maxIndex taken as " + last + ", as in Logback");
    }
    return Entry.ofClass(BY_SIZE, appender.line)
        .put("filename", appender.required("file").trimmed())
        .put("archive", archive(policy))
        .put("minIndex", first)
        .put("maxIndex", last == wanted && given != null ? given : last)
        .put("maxBytes", size != null ? size : "10MB")
        .put("sizeCheck", "after")
        .put("cleanOnStart", false);
  }

  private static ConfigNode sizeLimit(Part policy) {
    policy.accept("checkIncrement");
    ConfigNode size = policy.size("maxFileSize");
    if (size == null) {
      throw new RefusalException(
          policy.line, "<" + policy.name + "> needs <maxFileSize>, such as 100MB");
    }
    return size;
  }

  /** Before Logback had a policy for both, the limit on size stood inside the one for time. */
  private static @Nullable ConfigNode sizeLimitWithin(Part policy) {
    Part naming = policy.child("timeBasedFileNamingAndTriggeringPolicy");
    if (naming == null) {
      return null;
    }
    return switch (naming.logbackClass("")) {
      case "SizeAndTimeBasedFNATP", "SizeAndTimeBasedFileNamingAndTriggeringPolicy" ->
          sizeLimit(naming);
      case "DefaultTimeBasedFileNamingAndTriggeringPolicy" -> null;
      default -> throw naming.unsupported("use Logback's SizeAndTimeBasedRollingPolicy");
    };
  }

  private static Entry timed(
      Part appender, Part policy, @Nullable ConfigNode size, boolean prudent) {
    Value file = appender.value("file");
    if (file != null && prudent) {
      appender.warn("ignores <file> since it is prudent, as in Logback");
    }
    Entry handler =
        Entry.ofClass(BY_TIME, appender.line)
            .put("filename", file == null || prudent ? null : file.trimmed())
            .put("archive", withOneMainDate(archive(policy)))
            .put("maxBytes", size)
            .put("sizeCheck", size == null ? null : "after");

    ConfigNode history = policy.integer("maxHistory");
    ConfigNode totalSize = policy.size("totalSizeCap");
    boolean cleansOnStart = policy.flag("cleanHistoryOnStart", false);
    boolean deletes = history != null && Integer.parseInt(history.text()) > 0;
    if (!deletes && totalSize != null) {
      policy.warn("ignores totalSizeCap since it has no maxHistory, as in Logback");
    }
    Part trigger = appender.child("triggeringPolicy");
    if (trigger != null) {
      trigger.dismiss();
      // In Logback a trigger that follows the policy takes its place, and then no period ever ends.
      boolean stopsDeleting = deletes && !cleansOnStart && trigger.line >= policy.line;
      deletes &= !stopsDeleting;
      trigger.warn(
          "has no effect beside a policy that rolls by time"
              + (stopsDeleting ? ", and as in Logback it keeps maxHistory from deleting" : "")
              + "; remove it, and for a limit on size use SizeAndTimeBasedRollingPolicy");
    }
    if (deletes) {
      handler
          .put("maxPeriods", history)
          .put("maxTotalBytes", totalSize)
          .put("cleanOnStart", cleansOnStart);
    }
    return handler;
  }
}
