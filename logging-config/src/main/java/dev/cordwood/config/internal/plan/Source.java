package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.ConfigPrefix;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.MapTree;
import dev.cordwood.config.internal.source.Node;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Refusal;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.config.internal.source.Text;
import dev.cordwood.config.internal.source.Variables;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a config comes from, and how it is to be read. */
public final class Source {
  public static final Duration RELOAD_INTERVAL = Duration.ofSeconds(2);

  /** Starts each message about the config. */
  public final String name;

  /** A Path, a URL, bytes, or a Map. */
  private final Object origin;

  public final Map<String, String> variables = new LinkedHashMap<>();
  public final List<ConfigPrefix> prefixes = new ArrayList<>();
  public @Nullable String key;
  public @Nullable Charset encoding;

  /** How often to look for changes, whatever the config says. */
  public @Nullable Duration reload;

  private Source(String name, Object origin) {
    this.name = name;
    this.origin = origin;
  }

  public static Source of(Path file) {
    return new Source(file.toString(), file);
  }

  public static Source of(URL url) {
    if (url.getProtocol().equals("file")) {
      try {
        return of(new File(url.toURI()).toPath());
      } catch (URISyntaxException | IllegalArgumentException e) {
        return of(new File(url.getPath()).toPath()); // Some class loaders escape nothing.
      }
    }
    // The rest of a URL may hold a password or a token.
    return new Source(url.getPath(), url);
  }

  public static Source of(String name, byte[] content) {
    return new Source(name, content);
  }

  public static Source of(Map<String, ?> config) {
    return new Source("dictConfig", config);
  }

  public Source copy() {
    Source copy = new Source(name, origin);
    copy.variables.putAll(variables);
    copy.prefixes.addAll(prefixes);
    copy.key = key;
    copy.encoding = encoding;
    copy.reload = reload;
    return copy;
  }

  public boolean isFile() {
    return origin instanceof Path;
  }

  /** The bytes as they are now, up to one more than the limit. Empty for a Map. */
  public byte[] read() throws IOException {
    if (origin instanceof Map) {
      return new byte[0];
    } else if (origin instanceof byte[] content) {
      return content;
    }
    try (InputStream in = open()) {
      return in.readNBytes(Limits.FILE_BYTES + 1);
    }
  }

  private InputStream open() throws IOException {
    if (origin instanceof Path path) {
      // A channel would fail on a thread that has been interrupted, and is slower to load.
      boolean local = path.getFileSystem() == FileSystems.getDefault();
      return local ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
    }
    return ((URL) origin).openStream();
  }

  private String whyUnreadable(IOException e) {
    if (origin instanceof Path path && Files.isDirectory(path)) {
      return "it is a folder";
    } else if (origin instanceof Path path && Files.notExists(path)) {
      Path folder = path.toAbsolutePath().getParent();
      String[] siblings = folder == null ? null : new File(folder.toString()).list();
      String meant =
          siblings == null
              ? null
              : Spelling.nearest(String.valueOf(path.getFileName()), List.of(siblings));
      return "there is no such file"
          + (meant != null ? Spelling.didYouMean(meant) : " in " + folder);
    }
    return origin instanceof Path ? String.valueOf(e.getMessage()) : e.getClass().getName();
  }

  /** Reads and checks the config. */
  public Plan plan() {
    try {
      return plan(read());
    } catch (IOException e) {
      Plan unread = new Plan(new Problems(name), new byte[0]);
      unread.problems.lastError(new Refusal(0, "cannot be read: " + whyUnreadable(e)));
      return unread;
    }
  }

  /** Checks the config, given what {@link #read} returned. */
  public Plan plan(byte[] content) {
    Plan plan = new Plan(new Problems(name), content);
    try {
      if (origin instanceof Map<?, ?> map) {
        plan(plan, select(MapTree.read(map)), false);
        return plan;
      }
      String text = Text.decode(content, encoding);
      Syntax syntax = Syntax.of(name, text);
      Node root = syntax.parse(text, place(), new Variables(variables), plan.problems);
      boolean ini = syntax == Syntax.INI;
      if (ini && key != null) {
        throw new Refusal(0, "an INI file has no subtrees; leave the key out");
      }
      root = select(root);
      if (Text.hasUnreadable(text)) {
        Text.reportUnreadable(root, plan.problems);
      }
      plan(plan, root, ini);
    } catch (Refusal refusal) {
      plan.problems.lastError(refusal);
    }
    return plan;
  }

  private void plan(Plan plan, Node root, boolean ini) {
    if (!root.isMap()) {
      throw root.isNull()
          ? new Refusal(root.line(), "the config is empty; it needs at least version: 1")
          : root.expected("a map with keys such as version and handlers");
    }
    new Planner(plan, root, this, ini).read(root.line());
  }

  private Map<String, String> place() {
    if (origin instanceof Path path) {
      // With backslashes, '%(here)s/x' would be full of Python's escapes.
      String file = path.toAbsolutePath().normalize().toString().replace(File.separatorChar, '/');
      return Map.of(
          "__file__", file, "here", file.substring(0, Math.max(1, file.lastIndexOf('/'))));
    }
    return Map.of();
  }

  private Node select(Node root) {
    Node node = root;
    for (String rest = key == null ? "" : key; !rest.isEmpty(); ) {
      Map<String, Node> map = node.map();
      String step =
          map.containsKey(rest) || !rest.contains(".")
              ? rest
              : rest.substring(0, rest.indexOf('.'));
      Node child = map.get(step);
      if (child == null) {
        throw new Refusal(
            node.line(), "there is no key " + quote(step) + Spelling.advice(step, map.keySet()));
      }
      node = child;
      rest = rest.substring(Math.min(rest.length(), step.length() + 1));
    }
    return node;
  }
}
