package dev.cordwood.filter.internal;

import dev.cordwood.Filter;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.Fields;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.text.BraceTemplate;
import dev.cordwood.internal.text.PythonText;
import dev.cordwood.internal.text.Trace;
import dev.cordwood.internal.text.Tuple;
import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.internal.text.Values;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes secrets out of a record. What it passes on holds only values that it has looked at and that
 * cannot change: a live object might print a secret the next time.
 */
public final class Redactor implements Filter {
  public static final String DEFAULT_REPLACEMENT = "[REDACTED]";

  static final String WITHHELD = "[withheld: redaction failed]";

  private static final Internals CORE = Internals.get();

  private final SecretNames names;
  private final List<SecretPattern> patterns;
  private final String replacement;

  public Redactor(SecretNames names, List<Pattern> patterns, String replacement) {
    this.names = names;
    this.patterns = patterns.stream().map(SecretPattern::new).toList();
    this.replacement = replacement;
  }

  /** Never throws, since the pipeline would then pass the record on as it is. */
  @Override
  public @Nullable LogRecord apply(LogRecord record) {
    try {
      return redact(record);
    } catch (Throwable failure) {
      try {
        return withhold(record, failure);
      } catch (Throwable noStackOrMemoryLeft) {
        return null;
      }
    }
  }

  private static LogRecord withhold(LogRecord record, Throwable failure) {
    // Only the class is shown: the failure's message may quote the secret.
    String reason =
        failure instanceof SecretPattern.TooManySteps
            ? "a pattern backtracks too much; bound its repetitions"
            : failure.getClass().getName();
    Reporter.PIPELINE.report("the redact filter withheld a record's contents: " + reason, null);
    return record.toBuilder()
        .message(WITHHELD)
        .replaceFields(Map.of())
        .throwable(null)
        .stackInfo(null)
        .build();
  }

  private LogRecord redact(LogRecord record) {
    LogRecord.Builder clean = record.toBuilder();
    redactMessage(record, clean);
    Fields fields = Fields.of(record.fields());
    for (int i = 0; i < fields.size(); i++) {
      Object value = fields.valueAt(i);
      Object safe = names.matches(fields.keyAt(i)) ? replacement : scrub(Values.freeze(value));
      if (!isSame(safe, value)) {
        clean.field(fields.keyAt(i), safe);
      }
    }
    Trace trace = CORE.trace(record);
    if (trace != null) {
      boolean[] changed = {false};
      Trace edited =
          trace.edit(
              heading -> {
                String safe = scrubText(heading);
                changed[0] |= !safe.equals(heading);
                return safe;
              });
      CORE.setTrace(clean, changed[0] ? edited : trace);
    }
    String stack = record.stackInfo();
    if (stack != null && !scrubText(stack).equals(stack)) {
      clean.stackInfo(scrubText(stack));
    }
    return clean.build();
  }

  /** The template and arguments stay only if they are plainly clean: handlers may send them. */
  private void redactMessage(LogRecord record, LogRecord.Builder clean) {
    boolean keep = Values.isImmutable(record.template());
    boolean rewritten = false;
    Object template = record.template();
    if (!keep && template != null && Values.isContainer(template)) {
      template = scrub(Values.freeze(template));
      rewritten = true;
    }
    @Nullable Object[] args = record.args().toArray();
    for (int i = 0; i < args.length; i++) {
      Object arg = args[i];
      boolean immutable = Values.isImmutable(arg);
      keep &= immutable;
      if (immutable || (arg != null && Values.isContainer(arg))) {
        Object frozen = Values.freeze(arg);
        Object safe = scrub(frozen);
        if (!isSame(safe, frozen)) {
          args[i] = safe;
          rewritten = true;
        }
      }
    }
    String message = rewritten ? render(record, template, args) : record.message();
    String safe = scrubText(message);
    if (!keep || rewritten || !safe.equals(message)) {
      clean.message(safe);
    }
  }

  private static String render(
      LogRecord record, @Nullable Object template, @Nullable Object[] args) {
    // Python's view of a record has no arguments if the template is SLF4J's.
    if (args.length > 0 && record.toMap().get("args") instanceof List<?> seen && seen.isEmpty()) {
      Utf8Buffer out = new Utf8Buffer();
      BraceTemplate.write(out, PythonText.str(template), args);
      return out.toString();
    }
    return record.toBuilder().message(template, args).build().message();
  }

  /** Returns the same object if it holds no secret. It is frozen, so of limited depth. */
  private @Nullable Object scrub(@Nullable Object frozen) {
    if (frozen instanceof Map<?, ?> map) {
      return scrubMap(map);
    }
    if (frozen instanceof Collection<?> items) {
      return scrubItems(items);
    }
    String text = PythonText.str(frozen);
    String safe = scrubText(text);
    return safe.equals(text) ? frozen : safe;
  }

  private Object scrubMap(Map<?, ?> map) {
    Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
    boolean changed = false;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object key = scrub(entry.getKey());
      boolean secret = names.matches(PythonText.str(entry.getKey()));
      Object value = secret ? replacement : scrub(entry.getValue());
      changed |= !isSame(key, entry.getKey()) || !isSame(value, entry.getValue());
      copy.put(key, value);
    }
    return changed ? Collections.unmodifiableMap(copy) : map;
  }

  private Object scrubItems(Collection<?> items) {
    List<@Nullable Object> copy = new ArrayList<>();
    boolean changed = false;
    for (Object item : items) {
      Object safe = scrub(item);
      changed |= !isSame(safe, item);
      copy.add(safe);
    }
    if (!changed) {
      return items;
    }
    if (items instanceof Set) {
      return Collections.unmodifiableSet(new LinkedHashSet<>(copy));
    }
    return items instanceof Tuple ? new Tuple(copy.toArray()) : Collections.unmodifiableList(copy);
  }

  /** Every rule sees the original, so that no replacement hides a match from the next rule. */
  private String scrubText(String text) {
    BitSet secret = new BitSet(0);
    names.markValues(text, secret);
    for (SecretPattern pattern : patterns) {
      pattern.markMatches(text, secret);
    }
    if (secret.isEmpty()) {
      return text;
    }
    StringBuilder safe = new StringBuilder();
    int at = 0;
    for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(at)) {
      safe.append(text, at, start).append(replacement);
      at = secret.nextClearBit(start);
    }
    return safe.append(text, at, text.length()).toString();
  }

  private static boolean isSame(@Nullable Object one, @Nullable Object other) {
    return one == other;
  }
}
