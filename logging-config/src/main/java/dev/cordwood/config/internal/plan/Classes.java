package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.spi.PluginFactory;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds what the {@code class} or {@code ()} of an entry stands for. */
final class Classes {
  /** A factory, and the third-party Python class that it stands in for, if it does. */
  record Found(PluginFactory<?> factory, @Nullable StandIn standIn) {}

  private final Map<Kind, Catalog> catalogs = new EnumMap<>(Kind.class);
  private final boolean ini;

  Classes(boolean ini) {
    this.ini = ini;
  }

  private Catalog catalog(Kind kind) {
    Catalog catalog = catalogs.get(kind);
    if (catalog == null) {
      catalog = new Catalog(kind);
      catalogs.put(kind, catalog);
    }
    return catalog;
  }

  Found find(Kind kind, String entry, String written, int line) {
    // fileConfig looks a name up in the logging module first.
    boolean relative = ini && (written.startsWith("handlers.") || isPythonClassName(written));
    String name = relative ? "logging." + written : written;
    PluginFactory<?> factory = catalog(kind).find(name);
    factory = factory == null && relative ? catalog(kind).find(written) : factory;
    boolean standard = name.startsWith("logging.") || name.indexOf('.') < 0;
    StandIn standIn = factory != null && standard ? null : StandIn.of(kind, name);
    if (factory != null) {
      // A factory that a user wrote for a Python class comes before our stand-in for it.
      boolean ours = standIn != null && factory.names().contains(standIn.target);
      return new Found(factory, ours ? standIn : null);
    } else if (standIn != null) {
      factory = catalog(kind).find(standIn.target);
      if (factory == null) {
        throw unknown(kind, entry, written, standIn.target, line);
      }
      return new Found(factory, standIn);
    }
    try {
      Class<?> type = Catalog.findClass(written);
      factory =
          type != null
              ? ofClass(kind, type, line)
              : ClassFactory.ofMethod(written, kind.product, line);
      if (factory == null) {
        throw unknown(kind, entry, written, name, line);
      }
      return new Found(factory, null);
    } catch (LinkageError e) {
      throw new RefusalException(line, "the class " + quote(written) + " cannot be loaded: " + e);
    }
  }

  private static boolean isPythonClassName(String name) {
    return !name.isEmpty() && name.indexOf('.') < 0 && Character.isUpperCase(name.charAt(0));
  }

  /** The class is initialised only once it is known to be of a kind that a config may name. */
  static PluginFactory<?> ofClass(Kind kind, Class<?> type, int line) {
    if (kind.service.isAssignableFrom(type)) {
      try {
        return kind.service.cast(type.getConstructor().newInstance());
      } catch (ReflectiveOperationException | LinkageError e) {
        Throwable cause = e.getCause() != null ? e.getCause() : e;
        throw new RefusalException(
            line, "cannot call a public constructor " + type.getName() + "(): " + cause);
      }
    } else if (kind.product.isAssignableFrom(type)) {
      return new ClassFactory(type, line);
    }
    throw new RefusalException(
        line,
        "the class "
            + quote(type.getName())
            + " is neither a "
            + kind.product.getName()
            + " nor a "
            + kind.service.getName());
  }

  private RefusalException unknown(Kind kind, String entry, String written, String name, int line) {
    List<String> failures = catalog(kind).failures();
    String failed =
        failures.isEmpty() ? "" : " (a factory failed to load: " + failures.get(0) + ")";
    for (Kind other : Kind.values()) {
      if (other != kind && catalog(other).find(name) != null) {
        return new RefusalException(
            line, quote(written) + " is a " + other.word + ", not a " + kind.word);
      }
    }
    List<String> known = new ArrayList<>();
    String artifact = Artifacts.of(name);
    boolean artifactPresent = false;
    for (PluginFactory<?> factory : catalog(kind).all()) {
      known.addAll(factory.names());
      artifactPresent |=
          artifact != null && artifact.equals(Artifacts.of(factory.getClass().getName()));
    }
    if (artifact != null && !artifactPresent) {
      // Logback needs no merged service files, so many a bundled jar is built without them.
      String advice = "; add it, or if one jar bundles it, merge the files in META-INF/services";
      return new RefusalException(
          line, written + " needs the Maven artifact dev.cordwood:" + artifact + advice + failed);
    }
    known.addAll(Artifacts.names(kind).keySet());
    known.remove(name);
    String meant = Spelling.nearest(name, known);
    meant = meant != null ? meant : sameSimpleName(name, known);
    String advice = meant != null ? Spelling.didYouMean(meant) : "; " + howToReplace(kind, entry);
    return new RefusalException(line, "unknown class " + quote(written) + advice + failed);
  }

  /** Finds the class for one of Python's own that has the wrong module, or none. */
  private static @Nullable String sameSimpleName(String name, List<String> known) {
    if (name.indexOf('.') < 0 || name.startsWith("logging.") || name.startsWith("handlers.")) {
      for (String candidate : known) {
        if (Spelling.nearest(simpleName(name), List.of(simpleName(candidate))) != null) {
          return candidate;
        }
      }
    }
    return null;
  }

  private static String simpleName(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private String howToReplace(Kind kind, String entry) {
    String example = kind.defaultClass != null ? kind.defaultClass : "logging.StreamHandler";
    String overlay =
        ini
            ? "add cordwood.class=" + example + " to this section"
            : "add cordwood: {" + kind.section + ": {" + entry + ": {class: " + example + "}}}";
    return "a Java class must be on the class path; to replace a Python class for Java alone, "
        + overlay
        + " or the like";
  }
}
