package dev.cordwood.collector.internal.decode;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shows pickled dates and times as Python's {@code str} does. Null means "not well formed". */
final class PythonTimes {
  private static final int DATE_BYTES = 4;
  private static final int TIME_BYTES = 6;
  private static final int SECONDS_A_DAY = 86_400;

  /** The top bit of the month, or of a bare time's hour, marks the second of two equal times. */
  private static final int FOLD = 0x80;

  private PythonTimes() {}

  static @Nullable String date(PickleNode call) {
    byte[] state = state(call, DATE_BYTES);
    try {
      return state == null ? null : dateOf(state).toString();
    } catch (DateTimeException e) {
      return null;
    }
  }

  static @Nullable String time(PickleNode call) {
    byte[] state = state(call, TIME_BYTES);
    try {
      return state == null ? null : clock(timeOf(state, 0)) + zone(call.argument(1), null, false);
    } catch (DateTimeException e) {
      return null;
    }
  }

  static @Nullable String dateTime(PickleNode call) {
    byte[] state = state(call, DATE_BYTES + TIME_BYTES);
    if (state == null) {
      return null;
    }
    try {
      LocalDateTime local = dateOf(state).atTime(timeOf(state, DATE_BYTES));
      String zone = zone(call.argument(1), local, (state[2] & FOLD) != 0);
      return local.toLocalDate() + " " + clock(local.toLocalTime()) + zone;
    } catch (DateTimeException e) {
      return null;
    }
  }

  static @Nullable String duration(PickleNode call) {
    if (call.argument(0) instanceof Long days
        && call.argument(1) instanceof Long seconds
        && call.argument(2) instanceof Long micros) {
      String clock = format("%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
      String whole = days == 0 ? "" : days + (days == 1 || days == -1 ? " day, " : " days, ");
      return whole + clock + fraction(micros);
    }
    return null;
  }

  private static byte @Nullable [] state(PickleNode call, int length) {
    byte[] state = PythonObjects.bytes(call.argument(0), length);
    return state != null && state.length == length ? state : null;
  }

  private static LocalDate dateOf(byte[] state) {
    return LocalDate.of(
        (state[0] & 0xff) << 8 | (state[1] & 0xff), state[2] & (FOLD - 1), state[3]);
  }

  private static LocalTime timeOf(byte[] state, int at) {
    int micros =
        (state[at + 3] & 0xff) << 16 | (state[at + 4] & 0xff) << 8 | (state[at + 5] & 0xff);
    return LocalTime.of(
        state[at] & (FOLD - 1), state[at + 1], state[at + 2], Math.min(micros, 1_000_000) * 1000);
  }

  private static String clock(LocalTime time) {
    return format("%02d:%02d:%02d", time.getHour(), time.getMinute(), time.getSecond())
        + fraction(time.getNano() / 1000);
  }

  private static String fraction(long micros) {
    return micros == 0 ? "" : format(".%06d", micros);
  }

  /** The offset of the standard library's, pytz's or dateutil's zones; else the zone's class. */
  private static String zone(@Nullable Object tzinfo, @Nullable LocalDateTime local, boolean fold) {
    if (!(tzinfo instanceof PickleNode zone)) {
      return "";
    }
    if (zone.isCallOf("datetime.timezone")
        && zone.argument(0) instanceof PickleNode delta
        && delta.argument(0) instanceof Long days
        && delta.argument(1) instanceof Long seconds) {
      return offset(days * SECONDS_A_DAY + seconds);
    }
    if (zone.isCallOf("pytz._p") && zone.argument(1) instanceof Long seconds) {
      return offset(seconds);
    }
    String type = PythonObjects.typeOf(zone);
    if (type.equals("pytz._UTC") || type.equals("dateutil.tz.tz.tzutc")) {
      return offset(0);
    }
    if (zone.callee instanceof PickleNode method
        && PickleNode.nameOf(method.argument(0)).equals("zoneinfo.ZoneInfo")
        && zone.argument(0) instanceof String key
        && key.length() < 64) {
      return local == null ? "" : named(key, local, fold);
    }
    return " " + PythonObjects.placeholder(type);
  }

  private static String named(String key, LocalDateTime local, boolean fold) {
    try {
      ZoneRules rules = ZoneId.of(key).getRules();
      ZoneOffsetTransition change = rules.getTransition(local);
      ZoneOffset offset = change != null && fold ? change.getOffsetAfter() : rules.getOffset(local);
      return offset(offset.getTotalSeconds());
    } catch (DateTimeException unknownHere) {
      return " " + key;
    }
  }

  private static String offset(long seconds) {
    long size = Math.abs(seconds % SECONDS_A_DAY);
    return format("%s%02d:%02d", seconds < 0 ? "-" : "+", size / 3600, size / 60 % 60)
        + (size % 60 == 0 ? "" : format(":%02d", size % 60));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's jar is not a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
