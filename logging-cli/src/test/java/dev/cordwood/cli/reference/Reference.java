package dev.cordwood.cli.reference;

import dev.cordwood.config.internal.plan.Artifacts;
import dev.cordwood.config.internal.plan.Catalog;
import dev.cordwood.config.internal.plan.Kind;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.PluginFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes the option tables and the JSON Schema, from the factories on the class path. */
public final class Reference {
  static final String COMMAND =
      "mvn -q -Dquick -Preference -pl logging-cli -am process-test-classes";

  /** The keys that the config sets on every handler. */
  static final List<Option<?>> HANDLER_KEYS =
      List.of(
          Option.level("level", "The lowest level that it takes."),
          Option.level("maxLevel", "The highest level that it takes."),
          Option.text("formatter", "The name of its formatter. By default, the message alone."),
          Option.textList("filters", "The names of its filters, in order."));

  private Reference() {}

  /** The argument is the folder to write to. */
  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0], "reference", "options.md"), OptionTables.markdown());
    Files.writeString(Path.of(args[0], "logging.schema.json"), ConfigSchema.json());
  }

  /** The core's first, and in an order that does not depend on the class path's. */
  static List<PluginFactory<?>> factories(Kind kind) {
    return new Catalog(kind)
        .all().stream()
            .sorted(
                Comparator.<PluginFactory<?>, String>comparing(Reference::artifact)
                    .thenComparing(factory -> factory.names().get(0)))
            .toList();
  }

  static String artifact(PluginFactory<?> factory) {
    String name = factory.getClass().getName();
    String artifact = name.startsWith("dev.cordwood.config.") ? "logging-core" : Artifacts.of(name);
    if (artifact == null) {
      throw new IllegalStateException("add " + name + " to " + Artifacts.class);
    }
    return artifact;
  }

  /** A default or a choice as a config would write it; empty if there is none worth showing. */
  static String written(Option<?> option, Object value) {
    if (value == null || value.equals(Map.of()) || value.equals(List.of())) {
      return "";
    } else if (value instanceof Duration duration) {
      return inUnits(
          duration.toMillis(),
          new long[] {86_400_000, 3_600_000, 60_000, 1000},
          "d",
          "h",
          "m",
          "s",
          "ms");
    } else if (option.type() == Option.Type.SIZE) {
      return inUnits((Long) value, new long[] {1 << 30, 1 << 20, 1 << 10}, "GB", "MB", "KB", "");
    }
    return value instanceof Enum ? value.toString().toLowerCase(Locale.ROOT) : value.toString();
  }

  private static String inUnits(long amount, long[] sizes, String... names) {
    for (int i = 0; i < sizes.length && amount != 0; i++) {
      if (amount % sizes[i] == 0) {
        return amount / sizes[i] + names[i];
      }
    }
    return amount == 0 ? "0" : amount + names[sizes.length];
  }
}
