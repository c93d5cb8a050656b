package dev.cordwood.config.internal.plan;

import dev.cordwood.Handler;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Refusal;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A component's values, as its factory sees them.
 *
 * <p>It is a {@link Supplier} for the memory module's sake, which cannot see this class and must
 * know what a handler replaces. That is no part of the API.
 */
public final class GivenOptions implements Options, Supplier<@Nullable Handler> {
  private static final class Invalid extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    final int line;

    Invalid(int line, String message) {
      super(message);
      this.line = line;
    }
  }

  private final Component component;
  private final Problems problems;
  private final Map<Component, Object> made;
  private final List<Runnable> whenApplied;
  private @Nullable Handler replaced;

  /** {@code made} is empty while a config is only checked. */
  public GivenOptions(
      Component component,
      Problems problems,
      Map<Component, Object> made,
      List<Runnable> whenApplied) {
    this.component = component;
    this.problems = problems;
    this.made = made;
    this.whenApplied = whenApplied;
  }

  @Override
  @SuppressWarnings("unchecked") // The value was converted to the option's type.
  public <T> @Nullable T find(Option<T> option) {
    Object value = component.values.get(option.name());
    if (value instanceof Component other) {
      return (T) made.get(other);
    } else if (value instanceof List<?> list && option.type() == Option.Type.HANDLER_LIST) {
      List<Object> handlers = new ArrayList<>();
      for (Object item : list) {
        Object handler = made.get((Component) item);
        if (handler != null) {
          handlers.add(handler);
        }
      }
      return (T) handlers;
    }
    return value != null ? (T) value : option.defaultValue();
  }

  @Override
  public boolean isSet(Option<?> option) {
    return component.values.containsKey(option.name());
  }

  @Override
  public IllegalArgumentException invalid(Option<?> option, String problem) {
    return new Invalid(lineOf(option), option.name() + " " + problem);
  }

  @Override
  public void warn(Option<?> option, String problem) {
    String text = option.name() + " " + component.withoutSecrets(problem);
    problems.warning(lineOf(option), component + ": " + text);
  }

  @Override
  public void whenApplied(Runnable action) {
    whenApplied.add(action);
  }

  public void setReplaced(@Nullable Handler replaced) {
    this.replaced = replaced;
  }

  /**
   * While the {@link #whenApplied} actions run: the namesake that this config is about to close.
   */
  @Override
  public @Nullable Handler get() {
    return replaced;
  }

  private int lineOf(Option<?> option) {
    return component.lines.getOrDefault(option.name(), component.line);
  }

  /** Words what the factory threw. */
  public Refusal explain(Throwable failure) {
    String text =
        failure instanceof IllegalArgumentException && failure.getMessage() != null
            ? failure.getMessage()
            : "cannot be created: " + failure;
    Throwable cause = failure.getCause();
    if (cause != null && !(failure instanceof IllegalArgumentException)) {
      text += text.contains(String.valueOf(cause.getMessage())) ? "" : ", caused by " + cause;
    }
    int line = failure instanceof Invalid invalid ? invalid.line : component.line;
    return new Refusal(line, component.withoutSecrets(text));
  }
}
