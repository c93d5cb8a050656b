package dev.cordwood.cli.reference;

import static java.util.stream.Collectors.joining;

import dev.cordwood.config.internal.plan.Kind;
import dev.cordwood.config.internal.plan.StandIn;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.PluginFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The text of docs/reference/options.md. */
final class OptionTables {
  private final StringBuilder page = new StringBuilder();

  private OptionTables() {}

  static String markdown() {
    OptionTables tables = new OptionTables();
    tables.page.append(
        """
        # Options

        <!-- Generated from the factories' declarations by: %s -->

        This page lists every handler, formatter and filter that a [config](configuration.md) can name, with its options.
        [Values](configuration.md#values) says how to write sizes, durations and the other types. An option with two
        names may be written under either. The value of a `secret` option never appears in a message.
        """
            .formatted(Reference.COMMAND));
    tables.section(Kind.HANDLER, "Handlers");
    tables.section(Kind.FORMATTER, "Formatters");
    tables.section(Kind.FILTER, "Filters");
    return tables.page.toString();
  }

  private void section(Kind kind, String title) {
    page.append("\n## ").append(title).append("\n\n| Class | Artifact |\n|---|---|\n");
    for (PluginFactory<?> factory : Reference.factories(kind)) {
      String anchor = heading(factory).toLowerCase(Locale.ROOT);
      row("[`" + factory.names().get(0) + "`](#" + anchor + ")", code(Reference.artifact(factory)));
    }
    if (kind == Kind.HANDLER) {
      page.append("\nEvery handler has these options:\n");
      table(Reference.HANDLER_KEYS);
    }
    Reference.factories(kind).forEach(this::describe);
  }

  private static String heading(PluginFactory<?> factory) {
    String name = factory.names().get(0);
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private void describe(PluginFactory<?> factory) {
    page.append("\n### ").append(heading(factory)).append("\n\n");
    page.append("Class: ").append(codes(factory.names().stream())).append(".\n");
    List<String> python = new ArrayList<>();
    StandIn.all().stream()
        .filter(other -> factory.names().contains(other.target))
        .forEach(other -> python.addAll(other.names));
    python.removeAll(factory.names());
    if (!python.isEmpty()) {
      page.append(
          "It also [stands in](python-files.md#classes-of-other-packages) for these Python classes: ");
      page.append(codes(python.stream())).append(".\n");
    }
    if (!factory.positional().isEmpty() && factory instanceof HandlerFactory) {
      page.append("In an INI file, the order of `args=` is: ")
          .append(codes(factory.positional().stream().map(Option::name)))
          .append(".\n");
    }
    if (!factory.options().isEmpty()) {
      table(factory.options());
    }
  }

  private void table(List<Option<?>> options) {
    page.append("\n| Option | Type | Default | Meaning |\n|---|---|---|---|\n");
    for (Option<?> option : options) {
      String fallback = Reference.written(option, option.defaultValue()).replace("\n", "\\n");
      row(
          codes(Stream.concat(Stream.of(option.name()), option.aliases().stream())),
          type(option) + (option.isSecret() ? ", secret" : ""),
          option.isRequired() ? "required" : fallback.isEmpty() ? "" : code(fallback),
          option.description());
    }
  }

  private static String type(Option<?> option) {
    return switch (option.type()) {
      case CHOICE ->
          codes(option.choices().stream().map(choice -> Reference.written(option, choice)));
      case OBJECT ->
          option.valueClass() == Object.class
              ? "see meaning"
              : code(option.valueClass().getSimpleName());
      case OBJECT_OR_DATA -> "see meaning";
      case FORMAT -> "text";
      case LEVEL_MAP -> "map";
      case HANDLER_TEMPLATE -> "handler's entry";
      case TEXT_LIST -> "list";
      case FILTER_LIST -> "filters";
      case HANDLER_LIST -> "handlers";
      case CHARSET -> "encoding";
      case DECIMAL -> "number";
      default -> option.type().name().toLowerCase(Locale.ROOT);
    };
  }

  private void row(String... cells) {
    page.append(
        Stream.of(cells)
            .map(cell -> cell.replace("|", "\\|"))
            .collect(joining(" | ", "| ", " |\n")));
  }

  private static String codes(Stream<String> words) {
    return words.map(OptionTables::code).collect(joining(", "));
  }

  private static String code(String word) {
    return "`" + word + "`";
  }
}
