package dev.cordwood.bridge.logback;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.spi.Host;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The elements that define variables. */
final class Definitions {
  /** When logging started. It outlasts a reload, as Logback's context does. */
  private static final long CONTEXT_BIRTH = System.currentTimeMillis();

  private final Variables variables;

  Definitions(Variables variables) {
    this.variables = variables;
  }

  void property(Part part) {
    String name = part.rawAttribute("name");
    String value = part.rawAttribute("value");
    if (name != null && value != null) {
      variables.defineExpanded(name, value, scope(part), part.line);
    } else if (part.rawAttribute("file") != null || part.rawAttribute("resource") != null) {
      String scope = scope(part);
      for (Map.Entry<String, String> property : propertiesFile(part).entrySet()) {
        variables.define(property.getKey(), Value.constant(property.getValue(), part.line), scope);
      }
    } else {
      part.warn("defines nothing; it needs a name and a value that is not empty, or else a file");
    }
  }

  private static @Nullable String scope(Part part) {
    String scope = part.rawAttribute("scope");
    if ("system".equalsIgnoreCase(scope)) {
      part.warn("sets no system property, so only this config sees it");
    }
    return scope;
  }

  /** Reads the properties file that an element names. It is empty if the file is missing. */
  static Map<String, String> propertiesFile(Part part) {
    ConfigInput file = Directives.open(part);
    Map<String, String> values = new TreeMap<>();
    if (file != null) {
      Properties properties = new Properties();
      boolean isUnicode = file.text().indexOf('\uFFFD') < 0;
      try {
        properties.load(new StringReader(isUnicode ? file.text() : file.text(ISO_8859_1)));
      } catch (IOException | IllegalArgumentException e) {
        throw new RefusalException(part.line, file.name() + " is malformed: " + e.getMessage());
      }
      for (String name : properties.stringPropertyNames()) {
        values.put(name, properties.getProperty(name, "").trim());
      }
    }
    return values;
  }

  void springProperty(Part part) {
    String name = part.requiredAttribute("name").text();
    String source = part.requiredAttribute("source").text();
    String fallback = part.element.attribute("defaultValue");
    String given = part.input.property(source);
    String text = given != null ? given : fallback;
    if (text == null) {
      return;
    }
    Value unset = fallback == null ? null : Value.constant(fallback, part.line);
    variables.define(
        name, variables.fromOutside(name, source, text, unset, part.line), scope(part));
  }

  void timestamp(Part part) {
    String name = part.requiredAttribute("key").text();
    String pattern = part.requiredAttribute("datePattern").text();
    boolean atBirth = "contextBirth".equalsIgnoreCase(part.rawAttribute("timeReference"));
    Instant time = atBirth ? Instant.ofEpochMilli(CONTEXT_BIRTH) : Instant.now();
    try {
      computed(
          part,
          name,
          DateTimeFormatter.ofPattern(pattern).format(time.atZone(ZoneId.systemDefault())));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new RefusalException(part.line, "the datePattern is malformed: " + e.getMessage());
    } catch (ClassCastException | IndexOutOfBoundsException e) {
      // The JDK fails so on "ppHmm", and on a year of eleven digits.
      throw new RefusalException(
          part.line, "the datePattern is malformed: Java cannot write " + pattern);
    }
  }

  void define(Part part) {
    String name = part.requiredAttribute("name").text();
    Object value =
        switch (part.logbackClass("")) {
          case "FileExistsPropertyDefiner" -> new File(part.required("path").text()).exists();
          case "ResourceExistsPropertyDefiner" ->
              OwnClasses.loader().getResource(part.required("resource").text()) != null;
          case "CanonicalHostNamePropertyDefiner" -> canonicalHostName();
          default ->
              throw part.unsupported(
                  "set " + name + " as a system property or an environment variable instead");
        };
    computed(part, name, value.toString());
  }

  /** A converted file cannot compute a value, so it has today's, and lets another be given. */
  private void computed(Part part, String name, String text) {
    Value today = Value.constant(text, part.line);
    variables.define(name, variables.fromOutside(name, name, text, today, part.line), scope(part));
  }

  private static String canonicalHostName() {
    try {
      return InetAddress.getLocalHost().getCanonicalHostName();
    } catch (UnknownHostException e) {
      return Host.name();
    }
  }

  void contextName(Part part) {
    Value name = part.value();
    Value earlier = variables.contextName;
    if (earlier == null || earlier.text().equals("default")) {
      variables.contextName = name;
    } else if (!earlier.text().equals(name.text())) {
      part.warn("has no effect, since the context already has a name");
    }
  }
}
