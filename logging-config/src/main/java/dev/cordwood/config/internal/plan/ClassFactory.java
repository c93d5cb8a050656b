package dev.cordwood.config.internal.plan;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import dev.cordwood.spi.PluginFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Lets a config name a plain class, or a static method that returns one. The parameters of the
 * constructor or method, and the setters of the class, are its options.
 */
final class ClassFactory implements PluginFactory<Object> {
  private final Executable maker;
  private final List<Option<?>> parameters = new ArrayList<>();
  private final Map<Option<?>, Method> setters = new LinkedHashMap<>();

  ClassFactory(Class<?> type, int line) {
    this(constructorOf(type, line), type);
  }

  private ClassFactory(Executable maker, Class<?> type) {
    this.maker = maker;
    List<String> names = new ArrayList<>();
    for (Parameter parameter : maker.getParameters()) {
      parameters.add(option(parameter.getName(), parameter.getType()).required());
      names.add(parameter.getName());
    }
    Map<String, Method> sorted = new TreeMap<>();
    for (Method method : type.getMethods()) {
      sorted.put(method.getName() + " " + method, method);
    }
    for (Method method : sorted.values()) {
      if (isSetter(method)) {
        String name =
            Character.toLowerCase(method.getName().charAt(3)) + method.getName().substring(4);
        if (!names.contains(name)) {
          names.add(name);
          setters.put(option(name, method.getParameterTypes()[0]), method);
        }
      }
    }
  }

  /**
   * Finds a public static method by its full name, or returns null. Its class is initialised only
   * if the method is declared to return what is wanted.
   */
  static @Nullable ClassFactory ofMethod(String name, Class<?> wanted, int line) {
    int dot = name.lastIndexOf('.');
    Class<?> owner = dot < 0 ? null : Catalog.findClass(name.substring(0, dot));
    if (owner == null) {
      return null;
    }
    List<Method> fitting = new ArrayList<>();
    for (Method method : owner.getMethods()) {
      if (method.getName().equals(name.substring(dot + 1))
          && Modifier.isStatic(method.getModifiers())
          && Modifier.isPublic(method.getDeclaringClass().getModifiers())
          && wanted.isAssignableFrom(method.getReturnType())) {
        fitting.add(method);
      }
    }
    for (Method method : fitting) {
      if (fitting.size() == 1 || method.getParameterCount() == 0) {
        return new ClassFactory(method, method.getReturnType());
      }
    }
    throw new RefusalException(
        line,
        Problems.quote(name)
            + (fitting.isEmpty()
                ? " is not a public static method that returns a " + wanted.getName()
                : " has several forms, and none without parameters; give the one to call a name"
                    + " of its own"));
  }

  private static Constructor<?> constructorOf(Class<?> type, int line) {
    Constructor<?>[] constructors = type.getConstructors();
    if (Modifier.isPublic(type.getModifiers()) && !Modifier.isAbstract(type.getModifiers())) {
      for (Constructor<?> candidate : constructors) {
        if (constructors.length == 1 || candidate.getParameterCount() == 0) {
          return candidate;
        }
      }
    }
    throw new RefusalException(
        line,
        type.getName()
            + " must be a public class with just one public constructor, or with one that has no"
            + " parameters; or else write a factory for it");
  }

  private static boolean isSetter(Method method) {
    return method.getName().startsWith("set")
        && method.getName().length() > 3
        && method.getParameterCount() == 1
        && method.getDeclaringClass() != Handler.class
        && !Modifier.isStatic(method.getModifiers());
  }

  private static Option<?> option(String name, Class<?> type) {
    if (type == String.class) {
      return Option.text(name, "");
    } else if (type == boolean.class || type == Boolean.class) {
      return Option.bool(name, "");
    } else if (type == int.class || type == Integer.class) {
      return Option.integer(name, "");
    } else if (type == long.class || type == Long.class) {
      return Option.size(name, "");
    } else if (type == double.class || type == Double.class) {
      return Option.decimal(name, "");
    } else if (type == Duration.class) {
      return Option.duration(name, "");
    } else if (type == Level.class) {
      return Option.level(name, "");
    } else if (type == Path.class) {
      return Option.path(name, "");
    } else if (type == Charset.class) {
      return Option.charset(name, "");
    } else if (type == Handler.class) {
      return Option.handler(name, "");
    } else if (type == List.class) {
      return Option.textList(name, "");
    }
    return type.isEnum() ? choice(name, type) : Option.object(name, type, "");
  }

  @SuppressWarnings("unchecked") // The caller has checked that it is an enum.
  private static <E extends Enum<E>> Option<E> choice(String name, Class<?> type) {
    return Option.choice(name, (Class<E>) type, "");
  }

  @Override
  public List<String> names() {
    String owner = maker.getDeclaringClass().getName();
    return List.of(maker instanceof Method ? owner + "." + maker.getName() : owner);
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> all = new ArrayList<>(parameters);
    all.addAll(setters.keySet());
    return all;
  }

  @Override
  public List<Option<?>> positional() {
    return parameters;
  }

  @Override
  public Object create(Options options) throws Exception {
    Object[] arguments = new Object[parameters.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = options.get(parameters.get(i));
    }
    Object made = null;
    try {
      made =
          Objects.requireNonNull(
              maker instanceof Method method
                  ? method.invoke(null, arguments)
                  : ((Constructor<?>) maker).newInstance(arguments),
              "the method returned null");
      for (Map.Entry<Option<?>, Method> setter : setters.entrySet()) {
        if (options.isSet(setter.getKey())) {
          setter.getValue().invoke(made, options.get(setter.getKey()));
        }
      }
      return made;
    } catch (InvocationTargetException e) {
      if (made instanceof Handler handler) {
        handler.close();
      }
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }
}
