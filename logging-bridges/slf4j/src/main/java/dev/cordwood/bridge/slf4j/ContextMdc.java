package dev.cordwood.bridge.slf4j;

import dev.cordwood.internal.Fields;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.text.PythonText;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.ThreadLocalMapOfStacks;
import org.slf4j.spi.MDCAdapter;

/** The MDC, as a view of {@link dev.cordwood.LogContext}. Its stacks are kept but not logged. */
final class ContextMdc implements MDCAdapter {
  private final ThreadLocalMapOfStacks stacks = new ThreadLocalMapOfStacks();

  @Override
  public void put(String key, @Nullable String value) {
    ThreadState state = ThreadState.current();
    state.context = state.context.with(key, value);
  }

  @Override
  public @Nullable String get(String key) {
    return text(ThreadState.current().context.get(key));
  }

  @Override
  public void remove(String key) {
    ThreadState state = ThreadState.current();
    state.context = state.context.without(key);
  }

  @Override
  public void clear() {
    ThreadState.current().context = Fields.EMPTY;
  }

  @Override
  public Map<String, @Nullable String> getCopyOfContextMap() {
    Fields context = ThreadState.current().context;
    Map<String, @Nullable String> copy = new LinkedHashMap<>();
    for (int i = 0; i < context.size(); i++) {
      copy.put(context.keyAt(i), text(context.valueAt(i)));
    }
    return copy;
  }

  @Override
  public void setContextMap(@Nullable Map<String, String> map) {
    ThreadState.current().context = map == null ? Fields.EMPTY : Fields.of(map);
  }

  @Override
  public void pushByKey(String key, String value) {
    stacks.pushByKey(key, value);
  }

  @Override
  public @Nullable String popByKey(String key) {
    try {
      return stacks.popByKey(key);
    } catch (NoSuchElementException emptied) {
      return null; // SLF4J's helper gives null only for a stack that was never used.
    }
  }

  @Override
  public @Nullable Deque<String> getCopyOfDequeByKey(String key) {
    return stacks.getCopyOfDequeByKey(key);
  }

  @Override
  public void clearDequeByKey(String key) {
    stacks.clearDequeByKey(key);
  }

  private static @Nullable String text(@Nullable Object value) {
    return value == null ? null : PythonText.str(value);
  }
}
