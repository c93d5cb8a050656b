package dev.cordwood.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A message template in Python's {@code %} style. Unlike Python's, a wrong one loses nothing. */
public final class PercentTemplate extends TemplateCache.Entry {
  private static final TemplateCache<PercentTemplate> CACHE = new TemplateCache<>();

  private static final Object ABSENT = new Object();

  /** A conversion, with the literal text before it and its own place in the source. */
  private static final class Hole {
    final Label before;
    final Spec spec;
    final @Nullable String key;
    final int stars;
    final int start;
    final int end;

    Hole(Label before, Spec spec, int start, SpecParser parsed) {
      this.before = before;
      this.spec = spec;
      this.key = parsed.key();
      this.stars = parsed.stars();
      this.start = start;
      this.end = parsed.position();
    }
  }

  private final Hole[] holes;
  private final Label tail;
  private final boolean wellFormed;

  private PercentTemplate(String source) {
    super(source);
    List<Hole> found = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    boolean valid = true;
    int at = 0;
    for (int sign = source.indexOf('%'); sign >= 0; sign = source.indexOf('%', at)) {
      literal.append(source, at, sign);
      SpecParser parser = new SpecParser(source, sign + 1);
      Spec spec = parser.percent();
      if (spec == null) {
        boolean doubled = source.startsWith("%%", sign);
        valid &= doubled;
        literal.append('%');
        at = sign + (doubled ? 2 : 1);
      } else {
        found.add(new Hole(new Label(literal.toString()), spec, sign, parser));
        literal.setLength(0);
        at = parser.position();
      }
    }
    holes = found.toArray(new Hole[0]);
    tail = new Label(literal.append(source, at, source.length()).toString());
    wellFormed = valid;
  }

  public static PercentTemplate of(String source) {
    PercentTemplate cached = CACHE.get(source);
    return cached != null ? cached : CACHE.put(new PercentTemplate(source));
  }

  /**
   * Whether the argument at this position, counted from 1, has a place that is meant for an object.
   * The accidental conversions in "100% failed" and "50% slower" are not.
   */
  public boolean takesObjectAt(int position) {
    int taken = 0;
    for (Hole hole : holes) {
      taken += hole.key == null ? hole.stars + 1 : 0;
      if (taken >= position) {
        return "sra".indexOf(hole.spec.type) >= 0 && hole.spec.positiveSign.isEmpty();
      }
    }
    return false;
  }

  /**
   * Writes the message. Returns false if template and arguments do not match; then conversions
   * without a value are shown as written, and unused arguments are appended.
   */
  public boolean write(Utf8Buffer out, @Nullable Object[] args) {
    Map<?, ?> mapping = args.length == 1 && args[0] instanceof Map<?, ?> map ? map : null;
    boolean matched = wellFormed;
    boolean keyMissing = false;
    int next = 0;
    for (Hole hole : holes) {
      out.append(hole.before);
      Spec spec = hole.spec;
      Object value;
      if (hole.key != null) {
        value = lookUp(mapping, hole.key);
        spec = value == ABSENT || hole.stars > 0 ? null : spec;
        keyMissing |= spec == null;
      } else if (next + hole.stars < args.length) {
        spec = hole.stars == 0 ? spec : new SpecParser(source, hole.start + 1).percent(args, next);
        next += spec == null ? 0 : hole.stars + 1;
        value = spec == null ? null : args[next - 1];
      } else {
        spec = null;
        value = null;
      }
      if (spec == null) {
        out.append(source, hole.start, hole.end);
      }
      matched &= spec != null && spec.write(out, value);
    }
    out.append(tail);
    if (mapping != null && !keyMissing && wellFormed) {
      return matched; // As in Python, a mapping need not be used up.
    }
    for (int i = next; i < args.length; i++) {
      PythonText.str(out.appendAscii(' '), args[i]);
    }
    return matched && next == args.length;
  }

  private static @Nullable Object lookUp(@Nullable Map<?, ?> mapping, String key) {
    try {
      return mapping != null && mapping.containsKey(key) ? mapping.get(key) : ABSENT;
    } catch (RuntimeException keysAreNotStrings) {
      return ABSENT;
    }
  }
}
