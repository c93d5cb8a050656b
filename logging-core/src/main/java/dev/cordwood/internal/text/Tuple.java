package dev.cordwood.internal.text;

import java.util.AbstractList;
import org.jspecify.annotations.Nullable;

/** A read-only list that prints as a Python tuple. */
public final class Tuple extends AbstractList<@Nullable Object> {
  private final @Nullable Object[] items;

  public Tuple(@Nullable Object[] items) {
    this.items = items;
  }

  @Override
  public @Nullable Object get(int index) {
    return items[index];
  }

  @Override
  public int size() {
    return items.length;
  }
}
