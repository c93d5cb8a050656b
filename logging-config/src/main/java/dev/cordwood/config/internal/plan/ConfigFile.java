package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.ProfileExpression;
import dev.cordwood.config.internal.source.Text;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The file that a format is reading: the config itself, or one that it includes. */
final class ConfigFile implements ConfigInput {
  private final Source config;
  private final Plan plan;
  private final Location location;
  private final @Nullable ConfigFile includer;
  private final byte[] content;
  private final String text;
  private final int linesBefore;

  /** Added to the lines that Cordwood's own parsers report, since they count from 1. */
  private int parserOffset;

  ConfigFile(
      Source config, Plan plan, Location location, byte[] content, @Nullable ConfigFile includer) {
    this.config = config;
    this.plan = plan;
    this.location = location;
    this.includer = includer;
    this.content = content;
    this.linesBefore = includer == null ? 0 : plan.problems.addFile(location.name);
    this.text = decode(config.encoding);
  }

  private String decode(@Nullable Charset encoding) {
    try {
      return Text.decode(content, encoding);
    } catch (RefusalException refusal) {
      throw new RefusalException(line(refusal.line()), refusal.reason());
    }
  }

  @Override
  public String name() {
    return location.name;
  }

  @Override
  public @Nullable URL location() {
    return location.url();
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public String text(Charset declared) {
    boolean wide = Text.charset(content, null).name().matches("UTF-(16|32).*");
    return wide || config.encoding != null ? text : decode(declared);
  }

  @Override
  public int line(int numberInFile) {
    return linesBefore + numberInFile;
  }

  @Override
  public ConfigNode parse(String syntax, String part) {
    BuiltInFormat format = BuiltInFormat.withExtension(syntax);
    if (format == null || format == BuiltInFormat.INI) {
      throw new IllegalArgumentException("the syntax must be yaml, json or toml, not " + syntax);
    }
    parserOffset = linesBefore;
    try {
      return moved(format.parse(part, this));
    } catch (RefusalException refusal) {
      throw refusal.isFatal()
          ? refusal
          : new RefusalException(line(refusal.line()), refusal.reason());
    } finally {
      parserOffset = 0;
    }
  }

  private ConfigNode moved(ConfigNode node) {
    if (linesBefore == 0) {
      return node;
    } else if (node.isMap()) {
      Map<String, ConfigNode> map = new LinkedHashMap<>();
      node.map().forEach((key, value) -> map.put(key, moved(value)));
      return ConfigNode.of(map, line(node.line()));
    } else if (node.isList()) {
      List<ConfigNode> list = new ArrayList<>();
      node.list().forEach(item -> list.add(moved(item)));
      return ConfigNode.of(list, line(node.line()));
    }
    return node.at(line(node.line()));
  }

  @Override
  public @Nullable ConfigInput include(String written, int line) {
    Location other;
    try {
      other = Location.parse(written);
    } catch (IllegalArgumentException e) {
      throw new RefusalException(line, "cannot include " + quote(written) + ": " + e.getMessage());
    }
    if (other == null) {
      return null;
    }
    int depth = 0;
    for (ConfigFile outer = this; outer != null; outer = outer.includer) {
      Limits.checkDepth(++depth, line);
      if (outer.location.equals(other)) {
        throw new RefusalException(line, quote(written) + " includes itself");
      }
    }
    plan.files.spendInclude(line);
    try {
      return new ConfigFile(config, plan, other, plan.files.read(other, line), this);
    } catch (IOException e) {
      if (other.isMissing()) {
        return null;
      }
      throw new RefusalException(
          line, "cannot include " + quote(written) + ": " + other.whyUnreadable(e));
    }
  }

  @Override
  public Map<String, String> variables() {
    return Collections.unmodifiableMap(config.variables);
  }

  @Override
  public @Nullable String property(String name) {
    return config.properties == null ? null : config.properties.apply(name);
  }

  @Override
  public boolean acceptsProfiles(String expression, int line) {
    return ProfileExpression.holds(expression, config.profiles, line);
  }

  @Override
  public void warn(int line, String problem) {
    plan.problems.warning(line + parserOffset, problem);
  }

  @Override
  public void omit(int line, String problem) {
    plan.problems.omission(line + parserOffset, problem);
  }

  @Override
  public void error(int line, String problem) {
    plan.problems.error(line + parserOffset, problem);
  }
}
