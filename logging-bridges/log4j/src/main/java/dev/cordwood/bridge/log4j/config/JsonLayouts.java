package dev.cordwood.bridge.log4j.config;

import dev.cordwood.bridge.log4j.layout.JsonPresets;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Translates one {@code JsonTemplateLayout} or {@code JsonLayout} into a {@code log4jJson}. */
final class JsonLayouts {
  private final Translation translation;
  private final Element layout;
  private final Entry formatter;
  private final Entry fields;

  JsonLayouts(Translation translation, Element layout) {
    this.translation = translation;
    this.layout = layout;
    formatter = Entry.of("log4jJson", layout.line);
    fields = new Entry(layout.line);
  }

  Entry formatter() {
    switch (layout.kind) {
      case "jsontemplatelayout" -> template();
      case "jsonlayout" -> jackson();
      default -> throw Unsupported.plugin(layout);
    }
    return formatter.put("fields", fields.isEmpty() ? null : fields);
  }

  /** What follows each record. */
  String delimiter() {
    if (layout.kind.equals("jsonlayout")) {
      boolean endsLine = layout.flag("eventEol", false) || !layout.flag("compact", false);
      return layout.text("endOfLine", endsLine ? "\r\n" : "") + nul("includeNullDelimiter");
    }
    return layout.text("eventDelimiter", System.lineSeparator()) + nul("nullEventDelimiterEnabled");
  }

  private String nul(String attribute) {
    return layout.flag(attribute, false) ? "\0" : "";
  }

  private void template() {
    layout.accept("recyclerFactory");
    String inline = layout.raw("eventTemplate");
    String uri = layout.text("eventTemplateUri", "classpath:EcsLayout.json");
    String preset = JsonPresets.bundledAs(uri);
    if (inline != null) {
      formatter.put("template", resolved(translation.input.parse("json", inline), layout.line));
    } else if (preset != null) {
      formatter.put("preset", preset);
    } else {
      ConfigInput file = translation.input.include(uri, layout.line);
      if (file == null) {
        throw new RefusalException(
            layout.lineOf("eventTemplateUri"), "there is no template " + uri);
      }
      formatter.put("template", resolved(file.parse("json", file.text()), layout.line));
    }
    formatter.put("caller", layout.flag("locationInfoEnabled", false) ? true : null);
    formatter.put("exceptions", layout.flag("stackTraceEnabled", true) ? null : false);
    formatter.put("maxStringLength", layout.value("maxStringLength"));
    formatter.put("rootKey", layout.value("eventTemplateRootObjectKey"));
    for (Element field : layout.take("eventtemplateadditionalfield")) {
      String key = field.required("key").text();
      Value value = field.required("value");
      boolean isJson = field.choice("format", "string", "json").equals("json");
      fields.put(
          key,
          isJson
              ? resolved(translation.input.parse("json", value.text()), field.line)
              : text(value));
    }
  }

  private void jackson() {
    if (!layout.flag("compact", false)) {
      layout.warn("compact", "is not true, but each record is written on one line");
    }
    if (layout.flag("complete", false)) {
      layout.warn("complete", "has no effect: records are not joined into one JSON array");
    }
    List<String> variants = new ArrayList<>();
    for (String flag : List.of("properties", "stacktraceAsString", "includeTimeMillis")) {
      if (layout.flag(flag, false)) {
        variants.add(flag);
      }
    }
    formatter.put("preset", "jackson").putUnlessEmpty("with", variants);
    formatter.put("caller", layout.flag("locationInfo", false) ? true : null);
    formatter.put("exceptions", layout.flag("includeStacktrace", true) ? null : false);
    for (Element pair : layout.take("keyvaluepair")) {
      fields.put(pair.required("key").text(), text(pair.required("value")));
    }
  }

  /** A template with the lookups in its strings replaced. */
  private Object resolved(ConfigNode node, int line) {
    if (node.isMap()) {
      Entry object = new Entry(line);
      boolean isResolver = node.map().containsKey("$resolver");
      for (Map.Entry<String, ConfigNode> member : node.map().entrySet()) {
        ConfigNode value = member.getValue();
        boolean isOption = isResolver && value.isString();
        object.put(
            member.getKey(), isOption ? Value.plain(value.text(), line) : resolved(value, line));
      }
      return object;
    } else if (node.isList()) {
      return node.list().stream().map(item -> resolved(item, line)).toList();
    }
    return node.isString() ? text(Value.plain(node.text(), line)) : node.at(line);
  }

  /** A fixed string or, if it looks something of the event up, a pattern that writes it. */
  private Object text(Value value) {
    Lookups lookups = translation.lookups;
    Value fixed = lookups.resolveLate(value, lookup -> null);
    Value escaped = value.with(value.text().replace("%", "%%"));
    Value pattern = lookups.resolveLate(escaped, new Layouts.EventWords());
    if (pattern.text().replace("%%", "%").equals(fixed.text())) {
      return fixed;
    }
    return new Entry(value.line())
        .put("$resolver", "pattern")
        .put("pattern", pattern)
        .put("stackTraceEnabled", false);
  }
}
