package dev.cordwood.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as editors and Windows really save them. */
class SavedFormsTest extends ConfigFixture {
  private static final Map<String, String> FILES =
      Map.of(
          "yaml",
          "# café\nversion: 1\nformatters: {f: {format: 'WORD %(message)s'}}\nhandlers: {h: {class: SINK, formatter: f}}\nroot: {level: Info, handlers: [h]}\n",
          "json",
          "{\"version\": 1,\n\"note\": \"\",\n\"formatters\": {\"f\": {\"format\": \"WORD %(message)s\"}},\n\"handlers\": {\"h\": {\"class\": \"SINK\", \"formatter\": \"f\"}},\n\"root\": {\"level\": \"info\", \"handlers\": [\"h\"]}}\n",
          "toml",
          "# café\nversion = 1\nformatters.f.format = 'WORD %(message)s'\nhandlers.h = {class = 'SINK', formatter = 'f'}\nroot = {level = 'info', handlers = ['h']}\n",
          "ini",
          "[formatter_f]\n; café\nformat=WORD %(message)s\n[loggers]\nkeys=root\n[handlers]\nkeys=h\n[formatters]\nkeys=f\n[logger_root]\nlevel=info\nhandlers=h\n[handler_h]\nclass=SINK\nformatter=f\n");

  private static String text(String format, String word) {
    return FILES.get(format).replace("SINK", Sink.CLASS).replace("WORD", word);
  }

  private LoggingConfig saved(String format, String text, Charset charset) throws IOException {
    return LoggingConfig.of(Files.write(folder.resolve("c." + format), text.getBytes(charset)));
  }

  private List<String> output(LoggingConfig config) {
    apply(config);
    tree.root().info("hi");
    return lines("h");
  }

  @ParameterizedTest
  @ValueSource(strings = {"yaml", "json", "toml", "ini"})
  void anyUnicodeEncodingAndLineEndingReadsTheSame(String format) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        for (String ending : List.of("\n", "\r\n", "\r")) {
          String text = mark + text(format, "größe😀").replace("\n", ending);
          assertThat(output(saved(format, text, Charset.forName(charset))))
              .as(charset)
              .containsExactly("größe😀 hi");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"yaml", "json", "toml", "ini"})
  void aLegacyCodePageIsHarmlessInCommentsAndNamedInValues(String format) throws IOException {
    assertThat(output(saved(format, text(format, "plain"), ISO_8859_1)))
        .containsExactly("plain hi");

    LoggingConfig legacy = saved(format, text(format, "größe"), ISO_8859_1);
    assertThat(error(legacy))
        .contains("c." + format + ":3: ", "not valid UTF-8", "save it as UTF-8");
    assertThat(output(legacy.encoding(ISO_8859_1))).containsExactly("größe hi");
  }
}
