package dev.cordwood;

import dev.cordwood.internal.text.Values;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls the suppliers among a call's message and arguments, once, before anything sees them. */
final class Suppliers {
  private Suppliers() {}

  static LogRecord resolve(LogRecord record) {
    boolean found = isSupplier(record.msg);
    for (Object arg : record.args) {
      found |= isSupplier(arg);
    }
    if (!found) {
      return record;
    }
    @Nullable Object[] values = new Object[record.args.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = valueOf(record.args[i]);
    }
    return record.toBuilder().message(valueOf(record.msg), values).build();
  }

  private static boolean isSupplier(@Nullable Object value) {
    // Testing for an interface is slow when it fails, so the common classes go first.
    return !(value instanceof String) && !(value instanceof Number) && value instanceof Supplier;
  }

  private static @Nullable Object valueOf(@Nullable Object value) {
    if (!(value instanceof Supplier<?> supplier)) {
      return value;
    }
    try {
      return supplier.get();
    } catch (Throwable failure) {
      return Values.unprintable(supplier, failure);
    }
  }
}
