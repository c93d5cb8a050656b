package dev.cordwood.config.internal.plan;

import dev.cordwood.Handler;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.OptionException;
import dev.cordwood.spi.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A component's values, as its factory sees them. */
public final class GivenOptions implements Options {
  private final Component component;
  private final Problems problems;
  private final Map<Component, Object> made;
  private final List<Runnable> whenApplied;
  private final boolean startUp;
  private @Nullable Handler replaced;
  boolean reopening;

  /** For a component that is only checked, or that needs no other. */
  GivenOptions(Component component, Problems problems) {
    this(component, problems, Map.of(), new ArrayList<>(), false);
  }

  public GivenOptions(
      Component component,
      Problems problems,
      Map<Component, Object> made,
      List<Runnable> whenApplied,
      boolean startUp) {
    this.component = component;
    this.problems = problems;
    this.made = made;
    this.whenApplied = whenApplied;
    this.startUp = startUp;
  }

  @Override
  @SuppressWarnings("unchecked") // The value was converted to the option's type.
  public <T> @Nullable T find(Option<T> option) {
    Object value = component.values.get(option.name());
    if (value instanceof Component other) {
      return (T) made.get(other);
    } else if (value instanceof Template template) {
      return (T) template.bind(made);
    } else if (value instanceof List<?> list
        && (option.type() == Option.Type.HANDLER_LIST
            || option.type() == Option.Type.FILTER_LIST)) {
      List<Object> objects = new ArrayList<>();
      for (Object item : list) {
        Object object = made.get((Component) item);
        if (object != null) {
          objects.add(object);
        }
      }
      return (T) objects;
    }
    return value != null ? (T) value : option.defaultValue();
  }

  @Override
  public boolean isSet(Option<?> option) {
    return component.values.containsKey(option.name());
  }

  @Override
  public IllegalArgumentException invalid(Option<?> option, String problem) {
    return new OptionException(option.name(), problem);
  }

  @Override
  public void warn(Option<?> option, String problem) {
    String text = option.name() + " " + component.withoutSecrets(problem);
    problems.warning(component.lineOf(option.name()), component + ": " + text);
  }

  @Override
  public void warn(String problem) {
    problems.warning(component.line, component + ": " + component.withoutSecrets(problem));
  }

  @Override
  public void whenApplied(Runnable action) {
    whenApplied.add(action);
  }

  public void setReplaced(@Nullable Handler replaced) {
    this.replaced = replaced;
  }

  @Override
  public void whenReplacing(Consumer<? super Handler> action) {
    whenApplied.add(
        () -> {
          if (replaced != null) {
            action.accept(replaced);
          }
        });
  }

  @Override
  public boolean isStartUp() {
    return startUp;
  }

  @Override
  public boolean isReopening() {
    return reopening;
  }

  /** Turns what the factory threw into an error with a line, and with no secret. */
  public RefusalException explain(Throwable failure) {
    String text =
        failure instanceof IllegalArgumentException && failure.getMessage() != null
            ? failure.getMessage()
            : "cannot be created: " + failure;
    Throwable cause = failure.getCause();
    if (cause != null && !(failure instanceof IllegalArgumentException)) {
      text += text.contains(String.valueOf(cause.getMessage())) ? "" : ", caused by " + cause;
    }
    int line =
        failure instanceof OptionException bad ? component.lineOf(bad.option()) : component.line;
    return new RefusalException(line, component.withoutSecrets(text));
  }
}
