package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.format.XmlElement;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the elements that shape a file: includes, conditions, profiles, imports, and whatever
 * defines a variable or a conversion word. As in Logback, those at the top are all carried out
 * before any appender or logger is read.
 */
final class Directives {
  private static final int DEEPEST = 64;

  final Variables variables;

  /** The classes of the file's conversion words. */
  final Map<String, Value> words = new LinkedHashMap<>();

  private final Map<String, String> imports = new HashMap<>();
  private final Definitions definitions;
  private int depth;

  Directives(ConfigInput input) {
    variables = new Variables(input);
    definitions = new Definitions(variables);
  }

  static boolean isRootName(@Nullable String name) {
    return "configuration".equalsIgnoreCase(name) || "included".equalsIgnoreCase(name);
  }

  static XmlElement root(ConfigInput input) {
    XmlElement root = XmlElement.parse(input);
    if (!isRootName(root.name())) {
      throw new RefusalException(
          root.line(), "the root must be <configuration>, not <" + root.name() + ">");
    }
    return root;
  }

  String imported(String className) {
    return imports.getOrDefault(className, className);
  }

  /**
   * Carries out the directives among an element's children, and returns the other children with
   * those that the directives bring in.
   *
   * @param atTop whether a directive that fails is merely left out. Within an appender it fails the
   *     appender, since it may hold a filter.
   */
  List<Part> apply(XmlElement parent, ConfigInput input, boolean atTop) {
    if (depth > DEEPEST) {
      throw RefusalException.fatal(
          parent.line(), "includes and conditions nest deeper than the limit of " + DEEPEST);
    }
    depth++;
    try {
      List<Part> parts = new ArrayList<>();
      Part condition = null;
      for (XmlElement child : parent.children()) {
        Part part = new Part(child, input, this);
        try {
          if (child.is("if")) {
            parts.addAll(branch(part, condition, atTop));
          } else if (!child.is("condition")) {
            carryOut(part, parts, atTop);
          }
        } catch (RefusalException refusal) {
          if (refusal.isFatal() || !atTop) {
            throw refusal;
          }
          input.omit(refusal.line(), "<" + child.name() + ">: " + refusal.reason());
        }
        condition = child.is("condition") ? part : null;
      }
      return parts;
    } finally {
      depth--;
    }
  }

  private void carryOut(Part part, List<Part> parts, boolean atTop) {
    switch (part.element.name().toLowerCase(Locale.ROOT)) {
      case "include" -> {
        ConfigInput included = open(part);
        if (included != null) {
          parts.addAll(apply(root(included), included, atTop));
        }
      }
      case "springprofile" -> {
        Value profiles = part.attribute("name");
        if (profiles != null && part.input.acceptsProfiles(profiles.text(), part.line)) {
          parts.addAll(apply(part.element, part.input, atTop));
        }
      }
      case "import" -> {
        String name = part.requiredAttribute("class").text().strip();
        imports.put(name.substring(name.lastIndexOf('.') + 1), name);
      }
      case "conversionrule" -> {
        Value older = part.attribute("converterClass");
        String type = (older != null ? older : part.requiredAttribute("class")).text().strip();
        words.put(
            part.requiredAttribute("conversionWord").text(),
            Value.constant(imported(type), part.line));
      }
      case "property", "variable", "substitutionproperty" -> definitions.property(part);
      case "springproperty" -> definitions.springProperty(part);
      case "timestamp" -> {
        // Among a JSON encoder's providers, an element of this name is a provider.
        if (atTop || part.element.attribute("key") != null) {
          definitions.timestamp(part);
        } else {
          parts.add(part);
        }
      }
      case "contextname" -> {
        if (atTop) {
          definitions.contextName(part);
        } else {
          parts.add(part);
        }
      }
      case "define" -> definitions.define(part);
      case "insertfromjndi" ->
          throw new RefusalException(
              part.line, "JNDI is never used; set the variable as a system property instead");
      default -> parts.add(part);
    }
  }

  private List<Part> branch(Part test, @Nullable Part condition, boolean atTop) {
    Value expression = test.attribute("condition");
    Conditions conditions = new Conditions(variables, test.line);
    boolean holds;
    if (expression != null) {
      holds = conditions.holds(expression.text());
    } else if (condition != null) {
      holds = conditions.holds(condition);
    } else {
      throw new RefusalException(test.line, "it needs a <condition> just before it");
    }
    List<Part> parts = new ArrayList<>();
    for (XmlElement branch : test.element.children()) {
      if (branch.is(holds ? "then" : "else")) {
        parts.addAll(apply(branch, test.input, atTop));
      } else if (!branch.is("then") && !branch.is("else")) {
        test.input.warn(
            branch.line(), "<" + branch.name() + "> has no effect outside <then> or <else>");
      }
    }
    return parts;
  }

  /** Opens the file, resource or URL that an element names. One that is missing is named. */
  static @Nullable ConfigInput open(Part part) {
    boolean optional = part.flagAttribute("optional", false);
    Value resource = part.attribute("resource");
    Value named = resource != null ? resource : part.attribute("file");
    named = named != null ? named : part.attribute("url");
    if (named == null) {
      throw new RefusalException(
          part.line, "it needs one of the attributes file, resource and url");
    }
    String location = named.text().strip();
    ConfigInput found =
        part.input.include((resource != null ? "classpath:" : "") + location, part.line);
    if (found != null || optional) {
      return found;
    }
    URL own = part.input.location();
    if (resource != null && own != null && own.getProtocol().equals("file")) {
      // When a file is checked in the source tree, its resources are beside it.
      String url = own.toString();
      found = part.input.include(url.substring(0, url.lastIndexOf('/') + 1) + location, part.line);
    }
    if (found == null) {
      String missing = (resource != null ? "resource " : "file ") + location;
      boolean ofBoot = location.startsWith("org/springframework/boot/");
      part.input.omit(
          part.line,
          "<"
              + part.name
              + ">: there is no "
              + missing
              + (ofBoot ? "; it is in Spring Boot's jar" : ""));
    }
    return found;
  }
}
