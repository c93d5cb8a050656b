package dev.cordwood.bridge.springboot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordwood.config.internal.apply.Discovery;
import dev.cordwood.config.internal.apply.Installation;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.internal.Reporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ResourceUtils;

/** Finds and applies the application's own config, with Spring's properties as its variables. */
final class ConfigFile {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([\\w.-]+)");

  private ConfigFile() {}

  /** Returns false if there is none. */
  static boolean apply(@Nullable String location, Environment environment, ClassLoader loader) {
    Source source = location != null ? Source.of(resolve(location, loader)) : Discovery.find();
    source = source != null ? source : forSpringOnly(loader);
    if (source == null) {
      return false;
    }
    defineVariables(source, environment);
    Plan plan = source.plan();
    Installation.apply(source, plan, null);
    Installation.report(plan);
    if (!plan.isValid()) {
      throw new IllegalStateException(source.name + " was refused, for the reasons given above");
    }
    return true;
  }

  private static URL resolve(String location, ClassLoader loader) {
    if (location.endsWith(".xml") || location.endsWith(".groovy")) {
      throw new IllegalStateException(
          "logging.config names " + location + "; Cordwood reads YAML, JSON, TOML and INI");
    }
    try {
      return location.startsWith(ResourceUtils.CLASSPATH_URL_PREFIX)
          ? new DefaultResourceLoader(loader).getResource(location).getURL()
          : ResourceUtils.getURL(location);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Discovery at the first logger comes before Spring has properties, and skips these names. */
  private static @Nullable Source forSpringOnly(ClassLoader loader) {
    for (String extension : List.of("yaml", "yml", "json", "toml", "ini", "conf")) {
      URL url = loader.getResource("logging-spring." + extension);
      if (url != null) {
        return Source.of(url);
      }
    }
    for (String name : List.of("logback-spring.xml", "logback.xml", "log4j2-spring.xml")) {
      if (loader.getResource(name) != null) {
        Reporter.print(name + " is not read; put its settings in logging-spring.yaml");
      }
    }
    return null;
  }

  /** An environment cannot list all that it has, so it is asked for the names in the file. */
  private static void defineVariables(Source source, Environment environment) {
    String text;
    try {
      // The names are ASCII, so without its zero bytes any Unicode encoding reads alike.
      text = new String(source.read(), ISO_8859_1).replace("\0", "");
    } catch (IOException reportedWhenTheConfigIsRead) {
      return;
    }
    for (Matcher name = VARIABLE.matcher(text); name.find(); ) {
      String value = environment.getProperty(name.group(1));
      if (value != null) {
        source.variables.put(name.group(1), value);
      }
    }
  }
}
