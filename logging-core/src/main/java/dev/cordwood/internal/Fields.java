package dev.cordwood.internal;

import dev.cordwood.internal.text.Values;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A small immutable map in insertion order. Each change copies it, so that a record can hold its
 * thread's context without copying anything.
 */
public final class Fields extends AbstractMap<String, @Nullable Object> {
  private static final int ALL = Short.MAX_VALUE;

  public static final Fields EMPTY = new Fields(new String[0], new Object[0], true, ALL);

  private final String[] keys;
  private final @Nullable Object[] values;
  private final boolean frozen;

  /** How many of the fields, from the first, are the thread's context; all, unless marked. */
  private final short contextSize;

  private Fields(String[] keys, @Nullable Object[] values, boolean frozen, int contextSize) {
    this.contextSize = (short) Math.min(contextSize, ALL);
    this.keys = keys;
    this.values = values;
    this.frozen = frozen;
  }

  private Fields(String[] keys, @Nullable Object[] values, int contextSize) {
    this(keys, values, allImmutable(values), contextSize);
  }

  public static Fields of(Map<String, ? extends @Nullable Object> map) {
    if (map instanceof Fields fields) {
      return fields;
    }
    if (map.isEmpty()) {
      return EMPTY;
    }
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    for (Entry<String, ? extends @Nullable Object> entry : map.entrySet()) {
      copy.put(String.valueOf(entry.getKey()), entry.getValue());
    }
    return new Fields(copy.keySet().toArray(new String[0]), copy.values().toArray(), ALL);
  }

  public static boolean allImmutable(@Nullable Object[] values) {
    for (Object value : values) {
      if (!Values.isImmutable(value)) {
        return false;
      }
    }
    return true;
  }

  public Fields with(@Nullable String key, @Nullable Object value) {
    String name = String.valueOf(key);
    int index = indexOf(name);
    String[] newKeys = keys;
    if (index < 0) {
      index = keys.length;
      newKeys = Arrays.copyOf(keys, index + 1);
      newKeys[index] = name;
    }
    @Nullable Object[] newValues = Arrays.copyOf(values, newKeys.length);
    newValues[index] = value;
    return frozen
        ? new Fields(newKeys, newValues, Values.isImmutable(value), contextSize)
        : new Fields(newKeys, newValues, contextSize);
  }

  /** These fields with the others laid over them. */
  public Fields withAll(Fields others) {
    if (keys.length == 0) {
      return others;
    }
    return others.keys.length == 0 ? this : joined(others, contextSize);
  }

  /** This context with a logger's or a call's own fields laid over it, and told apart from it. */
  public Fields withOwn(Fields own) {
    if (own.keys.length == 0) {
      return this;
    }
    return keys.length == 0
        ? new Fields(own.keys, own.values, own.frozen, 0)
        : joined(own, keys.length);
  }

  private Fields joined(Fields others, int newContextSize) {
    int size = keys.length;
    for (String key : others.keys) {
      size += indexOf(key) < 0 ? 1 : 0;
    }
    String[] newKeys = Arrays.copyOf(keys, size);
    @Nullable Object[] newValues = Arrays.copyOf(values, size);
    int next = keys.length;
    for (int i = 0; i < others.keys.length; i++) {
      int known = indexOf(others.keys[i]);
      int index = known < 0 ? next++ : known;
      newKeys[index] = others.keys[i];
      newValues[index] = others.values[i];
    }
    return new Fields(newKeys, newValues, newContextSize);
  }

  /** The map's entries, of which those that lead and were in this context still count as that. */
  public Fields replacedBy(Map<String, ? extends @Nullable Object> map) {
    Fields others = of(map);
    if (others == map || contextSize() == keys.length) {
      return others;
    }
    int kept = 0;
    for (; kept < others.keys.length; kept++) {
      int index = indexOf(others.keys[kept]);
      if (index < 0 || index >= contextSize()) {
        break;
      }
    }
    return new Fields(others.keys, others.values, others.frozen, kept);
  }

  public int contextSize() {
    return Math.min(contextSize, keys.length);
  }

  public Fields without(String key) {
    int index = indexOf(key);
    return index < 0
        ? this
        : new Fields(
            remove(keys, index),
            remove(values, index),
            index < contextSize && contextSize != ALL ? contextSize - 1 : contextSize);
  }

  /** These fields with every value as it prints now. */
  public Fields freeze() {
    if (frozen) {
      return this;
    }
    @Nullable Object[] copy = new Object[values.length];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = Values.freeze(values[i]);
    }
    return new Fields(keys, copy, true, contextSize);
  }

  public boolean isFrozen() {
    return frozen;
  }

  public String keyAt(int index) {
    return keys[index];
  }

  public @Nullable Object valueAt(int index) {
    return values[index];
  }

  /** The key's position, or -1. */
  public int indexOf(@Nullable Object key) {
    for (int i = 0; i < keys.length; i++) {
      if (Objects.equals(keys[i], key)) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    int index = indexOf(key);
    return index < 0 ? null : values[index];
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return indexOf(key) >= 0;
  }

  @Override
  public int size() {
    return keys.length;
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super @Nullable Object> action) {
    for (int i = 0; i < keys.length; i++) {
      action.accept(keys[i], values[i]);
    }
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    for (int i = 0; i < keys.length; i++) {
      copy.put(keys[i], values[i]);
    }
    return Collections.unmodifiableMap(copy).entrySet();
  }

  private static <T extends @Nullable Object> T[] remove(T[] array, int index) {
    T[] shorter = Arrays.copyOf(array, array.length - 1);
    System.arraycopy(array, index + 1, shorter, index, shorter.length - index);
    return shorter;
  }
}
