package dev.cordwood.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * Keeps parsed message templates, one for each hash slot. Races are harmless, since an entry is
 * immutable and a lost one is only parsed again.
 */
final class TemplateCache<T extends TemplateCache.Entry> {
  private static final int SLOTS = 2048;

  /** Longer templates are not kept, which bounds the memory held. */
  private static final int MAX_LENGTH = 400;

  /** A parsed template. */
  abstract static class Entry {
    final String source;

    Entry(String source) {
      this.source = source;
    }
  }

  private final @Nullable Entry[] slots = new Entry[SLOTS];

  @SuppressWarnings("unchecked") // Only put() stores, and it takes a T.
  @Nullable T get(String source) {
    Entry entry = source.length() <= MAX_LENGTH ? slots[slot(source)] : null;
    return entry != null && entry.source.equals(source) ? (T) entry : null;
  }

  T put(T template) {
    if (template.source.length() <= MAX_LENGTH) {
      slots[slot(template.source)] = template;
    }
    return template;
  }

  private static int slot(String source) {
    int hash = source.hashCode();
    return (hash ^ (hash >>> 16)) & (SLOTS - 1);
  }
}
