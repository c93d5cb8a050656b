package dev.cordwood;

import dev.cordwood.JsonMember.Source;
import dev.cordwood.spi.OptionException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Writes a record as one line of JSON: the preset's members, the static ones, and then the record's
 * extra fields with their types. The output is always valid, and no key appears twice: a field
 * whose name is taken gets the prefix {@code extra_}. Immutable.
 */
public final class JsonFormatter implements Formatter {
  /** Which members are written, and under what names. */
  public enum Preset {
    /** Python's record attribute names. The default. */
    PYTHON,

    /** Logstash's event format, version 1, with Logback's names. Markers are {@code tags}. */
    LOGSTASH,

    /** The Elastic Common Schema. */
    ECS,

    /** Graylog's GELF 1.1: other fields start with an underscore, and are text or numbers. */
    GELF,

    /** Google Cloud Logging's structured form, with traces and errors as its services read them. */
    GCP,

    /** Datadog's reserved and standard attributes. */
    DATADOG
  }

  private static final int MIN_MAX_LENGTH = 500;
  private static final int MAX_OPENINGS = 512;
  private static final int MAX_OPENING_LENGTH = 64;

  /** GELF forbids the first. Graylog drops the others, since it has fields of those names. */
  private static final Set<String> GELF_RESERVED =
      Set.of(
          "_id",
          "_host",
          "_source",
          "_message",
          "_short_message",
          "_full_message",
          "_timestamp",
          "_level");

  private final JsonMember[] members;
  private final Set<String> keys = new HashSet<>();
  private final Set<String> chosenFields = new HashSet<>();

  /** For ECS, the objects that dotted keys imply. Elasticsearch refuses any other value there. */
  private final Set<String> objects = new HashSet<>();

  /** Written for a record that has the ids, unless it has a field of the member's own name. */
  private final JsonMember[] traceMembers;

  /** The comma, key and colon of fields that have been written under their own names. */
  private final Map<String, LogBuffer.Literal> openings = new ConcurrentHashMap<>();

  private final int maxLength;
  private final String cutKey;
  private final AtomicLong truncatedRecords = new AtomicLong();
  private final boolean precise;
  private final Map<String, String> renames;
  private final boolean gelf;
  private final boolean pythonNames;
  private final boolean extras;

  private JsonFormatter(Builder builder) {
    renames = new HashMap<>(builder.renames);
    if (builder.preset == Preset.LOGSTASH && !builder.mentions("tags")) {
      renames.putIfAbsent("markers", "tags");
    }
    gelf = builder.preset == Preset.GELF;
    pythonNames = builder.preset == Preset.PYTHON;
    extras = builder.extras;
    Map<String, JsonMember> byKey = new LinkedHashMap<>();
    for (JsonMember member : builder.members()) {
      String key = renames.getOrDefault(member.name, member.name);
      if (byKey.put(key, member) != null) {
        throw new IllegalArgumentException("two JSON members would both be called '" + key + "'");
      }
      if (member.isField()) {
        chosenFields.add(member.name);
      }
    }
    for (Map.Entry<String, @Nullable Object> entry : builder.statics.entrySet()) {
      byKey.put(entry.getKey(), JsonMember.constant(entry.getKey(), entry.getValue()));
    }
    List<JsonMember> keyed = new ArrayList<>();
    for (Map.Entry<String, JsonMember> entry : byKey.entrySet()) {
      String key = gelf && !isGelfCore(entry.getKey()) ? gelfKey(entry.getKey()) : entry.getKey();
      keys.add(key);
      keyed.add(entry.getValue().withKey(key, gelf));
      if (builder.preset == Preset.ECS) {
        for (int dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
          objects.add(key.substring(0, dot));
        }
      }
    }
    members = keyed.toArray(new JsonMember[0]);
    List<JsonMember> traces = new ArrayList<>();
    for (JsonMember member :
        builder.fields == null
            ? JsonPresets.traceMembers(builder.preset, builder.project)
            : List.<JsonMember>of()) {
      if (!builder.mentions(member.name)) {
        traces.add(member);
      }
    }
    traceMembers = traces.toArray(new JsonMember[0]);
    precise = builder.showsMicros();
    maxLength = builder.maxLength;
    cutKey = gelf ? "_truncated_from" : "truncated_from";
    if (maxLength != Integer.MAX_VALUE && !keys.add(cutKey)) {
      throw new IllegalArgumentException("with maxLength, no member can be called " + cutKey);
    }
  }

  /** A formatter with the preset's members. */
  public static JsonFormatter of(Preset preset) {
    return builder().preset(preset).build();
  }

  /** Starts a formatter with the {@link Preset#PYTHON} preset. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public void format(LogRecord record, LogBuffer out) {
    int start = out.size();
    for (JsonMember member : members) {
      member.write(record, out);
    }
    if (!record.fields.isEmpty()) {
      for (JsonMember member : traceMembers) {
        if (!record.fields.containsKey(member.name)) {
          member.write(record, out);
        }
      }
      if (extras) {
        writeExtras(record, out);
      }
    }
    if (out.size() == start) {
      out.append(',');
    }
    out.array()[start] = '{'; // In place of the first member's comma.
    out.append('}');
    if (out.size() - start > maxLength) {
      cut(start, out);
    }
  }

  private void cut(int start, LogBuffer out) {
    byte[] line = Arrays.copyOfRange(out.array(), start, out.size());
    String mark = "\"" + cutKey + "\":" + line.length + "}";
    out.truncate(start);
    new JsonCutter(line, out).write(0, line.length, maxLength - mark.length());
    out.truncate(out.size() - 1);
    out.append(out.size() == start + 1 ? "" : ",").append(mark);
    truncatedRecords.incrementAndGet();
  }

  /** How many records have been cut to fit {@link Builder#maxLength}. */
  public long truncatedRecords() {
    return truncatedRecords.get();
  }

  @Override
  public boolean needsPreciseTime() {
    return precise;
  }

  private void writeExtras(LogRecord record, LogBuffer out) {
    Set<String> changedKeys = null;
    for (int i = 0; i < record.fields.size(); i++) {
      String name = record.fields.keyAt(i);
      if (!chosenFields.isEmpty() && isChosen(record, i)) {
        continue;
      }
      Object value = record.fields.valueAt(i);
      LogBuffer.Literal opening = changedKeys == null ? openings.get(name) : null;
      if (opening != null) {
        out.append(opening).appendJson(value);
        continue;
      }
      String key = renames.getOrDefault(name, name);
      if (gelf) {
        key = gelfKey(key);
      } else if (objects.contains(key) && !(value instanceof Map)) {
        key = "extra_" + key;
      }
      if (!key.equals(name) || isTaken(key) || changedKeys != null) {
        changedKeys = changedKeys != null ? changedKeys : namesBefore(record, i);
        while (isTaken(key) || !changedKeys.add(key)) {
          key = gelf ? "_extra" + key : "extra_" + key;
        }
      }
      out.append(',')
          .appendJson(key)
          .append(':')
          .appendJson(gelf ? JsonMember.textOrNumber(value) : value);
      if (changedKeys == null && !gelf && !objects.contains(name)) {
        keepOpening(name);
      }
    }
  }

  private void keepOpening(String name) {
    if (name.length() <= MAX_OPENING_LENGTH && openings.size() < MAX_OPENINGS) {
      String opening = LogBuffer.create().append(',').appendJson(name).append(':').toString();
      openings.put(name, LogBuffer.Literal.of(opening));
    }
  }

  private boolean isChosen(LogRecord record, int field) {
    String name = record.fields.keyAt(field);
    String alias = Attribute.isReserved(name) ? "extra_" + name : name;
    return chosenFields.contains(alias) && record.indexOfField(alias) == field;
  }

  private static Set<String> namesBefore(LogRecord record, int end) {
    Set<String> names = new HashSet<>();
    for (int i = 0; i < end; i++) {
      names.add(record.fields.keyAt(i));
    }
    return names;
  }

  /** A reader of Python's names would take such a field for the attribute, written or not. */
  private boolean isTaken(String key) {
    return keys.contains(key) || (pythonNames && Attribute.isReserved(key));
  }

  private static boolean isGelfCore(String key) {
    return List.of("version", "host", "short_message", "full_message", "timestamp", "level")
        .contains(key);
  }

  private static String gelfKey(String name) {
    StringBuilder key = new StringBuilder(name.startsWith("_") ? "" : "_");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      key.append((c < 0x80 && Character.isLetterOrDigit(c)) || c == '.' || c == '-' ? c : '_');
    }
    String text = key.toString();
    return GELF_RESERVED.contains(text) ? "_extra" + text : text;
  }

  @Override
  public boolean writesJson() {
    return true;
  }

  @Override
  public boolean needsCaller() {
    for (JsonMember member : members) {
      if (member.needsCaller()) {
        return true;
      }
    }
    return false;
  }

  /** Collects a {@link JsonFormatter}'s options. */
  public static final class Builder {
    private final Map<String, String> renames = new HashMap<>();
    private final Map<String, @Nullable Object> statics = new LinkedHashMap<>();
    private Preset preset = Preset.PYTHON;
    private @Nullable List<String> fields;
    private boolean extras = true;
    private @Nullable String datefmt;
    private String timeFormat = TimeFormat.DEFAULT_TIME;
    private @Nullable String msecFormat = TimeFormat.DEFAULT_MSECS;
    private @Nullable ZoneId zone;

    private boolean microseconds;
    private @Nullable Boolean caller;
    private @Nullable String project;
    private int maxLength = Integer.MAX_VALUE;

    private Builder() {}

    /** Sets the preset. */
    public Builder preset(Preset preset) {
      this.preset = preset;
      return this;
    }

    /**
     * Chooses the members, in order. Each is a key of the preset, one of Python's attributes such
     * as {@code asctime} or {@code lineno}, or an extra field. An exception and a stack are always
     * written.
     */
    public Builder fields(List<String> names) {
      fields = List.copyOf(names);
      return this;
    }

    /** With false, only the extra fields named in {@link #fields} are written. */
    public Builder extras(boolean extras) {
      this.extras = extras;
      return this;
    }

    /** Writes a member or an extra field under another key. */
    public Builder rename(String from, String to) {
      renames.put(from, to);
      return this;
    }

    /** Adds a member with a fixed value, or replaces the preset's of that key. */
    public Builder staticField(String key, @Nullable Object value) {
      statics.put(key, LogValues.snapshot(value));
      return this;
    }

    /** Sets the strftime pattern of {@code asctime}. */
    public Builder datefmt(String datefmt) {
      this.datefmt = datefmt;
      return this;
    }

    /** As {@link TextFormatter.Builder#defaultTimeFormat}. */
    public Builder defaultTimeFormat(String pattern) {
      timeFormat = pattern;
      return this;
    }

    /** As {@link TextFormatter.Builder#defaultMsecFormat}. */
    public Builder defaultMsecFormat(@Nullable String template) {
      msecFormat = TimeFormat.checkMsecFormat(template);
      return this;
    }

    /** Sets the zone of {@code asctime}. The presets' own times are in UTC. */
    public Builder zone(ZoneId zone) {
      this.zone = zone;
      return this;
    }

    /** With true, times have microseconds. Those of GCP and Datadog always do. */
    public Builder microseconds(boolean microseconds) {
      this.microseconds = microseconds;
      return this;
    }

    /**
     * Sets whether the preset shows the caller, which costs a stack walk. By default GCP does and
     * Datadog does not. With another preset, name the caller's attributes in {@link #fields}.
     */
    public Builder caller(boolean caller) {
      this.caller = caller;
      return this;
    }

    /** Sets the project that GCP's traces belong to, in place of {@code GOOGLE_CLOUD_PROJECT}. */
    public Builder project(String project) {
      this.project = project;
      return this;
    }

    /**
     * Sets the most bytes of a line, without its terminator. A longer one is cut in its longest
     * values, stays valid JSON, and gets the member {@code truncated_from} with its former length.
     *
     * @throws IllegalArgumentException if it is less than 500
     */
    public Builder maxLength(int bytes) {
      if (bytes < MIN_MAX_LENGTH) {
        throw new OptionException("maxLength", "must be at least " + MIN_MAX_LENGTH);
      }
      maxLength = bytes;
      return this;
    }

    /**
     * Creates the formatter.
     *
     * @throws IllegalArgumentException if two members would have one key
     */
    public JsonFormatter build() {
      return new JsonFormatter(this);
    }

    private boolean showsMicros() {
      return microseconds || preset == Preset.GCP || preset == Preset.DATADOG;
    }

    private boolean mentions(String key) {
      return renames.containsValue(key)
          || statics.containsKey(key)
          || (fields != null && fields.contains(key));
    }

    private List<JsonMember> members() {
      Map<String, JsonMember> offered = new LinkedHashMap<>();
      for (JsonMember member : JsonPresets.members(preset, microseconds)) {
        if (!member.needsCaller() || (caller != null ? caller : preset == Preset.GCP)) {
          offered.put(member.name, member);
        }
      }
      Map<String, JsonMember> chosen = new LinkedHashMap<>();
      for (String name : fields != null ? fields : offered.keySet()) {
        JsonMember member = offered.get(name);
        if (name.equals(Attribute.ASCTIME)) {
          member = JsonMember.time(name, TimeFormat.asctime(datefmt, timeFormat, msecFormat, zone));
        }
        chosen.put(name, member != null ? member : JsonMember.named(name));
      }
      String exceptionKey = JsonPresets.exceptionKey(preset);
      if (!chosen.containsKey("exc_info")) {
        chosen.putIfAbsent(exceptionKey, JsonMember.of(exceptionKey, Source.EXCEPTION));
      }
      chosen.putIfAbsent("stack_info", JsonMember.of("stack_info", Source.STACK));
      return new ArrayList<>(chosen.values());
    }
  }
}
