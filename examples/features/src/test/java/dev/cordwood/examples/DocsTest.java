package dev.cordwood.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.config.LoggingConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The docs' code compiles, their configs load, and their links lead somewhere. */
class DocsTest {
  private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  /** What a snippet that is not a whole file may use without importing it. */
  private static final String IMPORTS =
      Stream.of(
                  "java.io java.net java.nio.file java.time java.util java.util.concurrent",
                  "dev.cordwood dev.cordwood.spi dev.cordwood.config dev.cordwood.console",
                  "dev.cordwood.collector dev.cordwood.filter dev.cordwood.syslog",
                  "dev.cordwood.bridge.jdk dev.cordwood.bridge.junit",
                  "dev.cordwood.handler.file dev.cordwood.handler.memory dev.cordwood.handler.http",
                  "dev.cordwood.handler.delivery dev.cordwood.handler.socket",
                  "dev.cordwood.handler.smtp dev.cordwood.handler.syslog",
                  "dev.cordwood.handler.nteventlog dev.cordwood.handler.kafka")
              .flatMap(line -> Stream.of(line.split(" ")))
              .map(name -> "import " + name + ".*;")
              .collect(Collectors.joining())
          + "import dev.cordwood.Formatter;import dev.cordwood.console.Flow;";

  private record Block(Path page, String code) {}

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
          .filter(path -> path.toString().endsWith(".md"))
          .toList();
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file, UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Block> blocks(String language) throws IOException {
    Pattern fenced = Pattern.compile("(?ms)^```" + language + "\n(.*?)^```");
    List<Block> blocks = new ArrayList<>();
    for (Path page : pages()) {
      fenced.matcher(read(page)).results().forEach(m -> blocks.add(new Block(page, m.group(1))));
    }
    return blocks;
  }

  @Test
  void javaSnippetsCompile(@TempDir Path classes) throws IOException {
    List<JavaFileObject> sources = new ArrayList<>();
    for (Block block : blocks("java")) {
      String body = "class Snippet { void run(Logger log) throws Exception {" + block.code + "}}";
      String unit = block.code.startsWith("import ") ? block.code : IMPORTS + body;
      sources.add(source(block.page, "package snippet" + sources.size() + ";" + unit));
    }
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    List<String> options = List.of("-proc:none", "-d", classes.toString());
    ToolProvider.getSystemJavaCompiler()
        .getTask(null, null, problems, options, null, sources)
        .call();

    assertThat(sources).hasSizeGreaterThan(10);
    assertThat(problems.getDiagnostics())
        .filteredOn(d -> d.getKind() == Diagnostic.Kind.ERROR)
        .isEmpty();
  }

  private static JavaFileObject source(Path page, String text) {
    return new SimpleJavaFileObject(
        URI.create("docs:/" + page.getFileName()), JavaFileObject.Kind.SOURCE) {
      @Override
      public String getCharContent(boolean ignoreErrors) {
        return text;
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return !simpleName.endsWith("-info");
      }
    };
  }

  @Test
  void configsPassTheCheck() throws IOException {
    List<Block> configs =
        blocks("yaml").stream().filter(b -> b.code.startsWith("version: 1")).toList();
    assertThat(configs).hasSizeGreaterThan(5);
    for (Block block : configs) {
      LoggingConfig config = LoggingConfig.ofText(block.page.getFileName() + ".yaml", block.code);
      // Secrets come from variables, which a reader would have set.
      for (Matcher m = Pattern.compile("\\$\\{([A-Z_]+)}").matcher(block.code); m.find(); ) {
        config = config.variable(m.group(1), "set");
      }
      assertThat(config.check()).as("warnings").isEmpty();
    }
  }

  @Test
  void readmeShowsTheQuickStartProgram() throws IOException {
    Path program =
        ROOT.resolve("examples/quick-start/src/main/java/dev/cordwood/quickstart/QuickStart.java");
    assertThat(read(program)).endsWith(blocks("java").get(0).code);
  }

  @Test
  void linksLeadToFilesAndHeadings() throws IOException {
    List<String> broken = new ArrayList<>();
    Pattern link = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]+))?\\)");
    for (Path page : pages()) {
      for (Matcher m = link.matcher(read(page).replaceAll("(?s)```.*?```", "")); m.find(); ) {
        Path target = m.group(1).isEmpty() ? page : page.resolveSibling(m.group(1));
        if (!Files.exists(target)
            || (m.group(2) != null && !anchors(target).contains(m.group(2)))) {
          broken.add(page.getFileName() + ": " + m.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  private static List<String> anchors(Path page) {
    return read(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }
}
