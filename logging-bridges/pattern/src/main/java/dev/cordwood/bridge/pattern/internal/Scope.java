package dev.cordwood.bridge.pattern.internal;

import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.bridge.pattern.PatternWord;
import dev.cordwood.bridge.pattern.internal.spring.SpringWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the nodes at one place in a pattern.
 *
 * @param escaping what is done to logged data there
 */
public record Scope(Compilation compilation, Escaping escaping) {
  public Sequence compile(String pattern) {
    return compile(compilation.parse(pattern));
  }

  public Sequence compile(List<Node> nodes) {
    return compile(nodes, true);
  }

  /** Keeps each enclosing word one step, for {@link Sequence#write} to say which wrote anything. */
  public Sequence compileWordByWord(String pattern) {
    return compile(compilation.parse(pattern), false);
  }

  private Sequence compile(List<Node> nodes, boolean flat) {
    if (++compilation.depth > Compilation.MAX_DEPTH) {
      throw Compilation.tooDeep();
    }
    List<Sequence.Step> steps = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    for (Node node : nodes) {
      // A cut must not part a control character from its escape.
      Scope inner = node.width().truncates() ? deferring() : this;
      Formatter writer =
          node.isWord() ? compilation.noting(inner.word(node)) : new Constant(node.text());
      if (writer instanceof Constant constant && node.width().isAny()) {
        literal.append(constant.text());
        continue;
      }
      // A colour word without colour is only its content, and Spring Boot's line has six of them.
      if (flat && writer instanceof Sequence content && node.width().isAny()) {
        content.addTo(steps, literal);
        continue;
      }
      Escaping after =
          writer instanceof LoggedText
              ? escaping
              : node.width().truncates() ? afterDeferring() : Escaping.NONE;
      steps.add(new Sequence.Step(literal.toString(), writer, node.width(), after));
      literal.setLength(0);
    }
    compilation.depth--;
    return new Sequence(steps, literal.toString());
  }

  /** Compiles what the word encloses. */
  public Sequence content(Node word) {
    return compile(Objects.requireNonNullElse(word.content(), List.<Node>of()));
  }

  /** The scope inside a word that cuts or rewrites text, and so must see it unescaped. */
  public Scope deferring() {
    return escaping == Escaping.NOW ? new Scope(compilation, Escaping.LATER) : this;
  }

  /** What such a word must do to its result. */
  public Escaping afterDeferring() {
    return escaping == Escaping.NOW ? Escaping.DEFERRED : Escaping.NONE;
  }

  public Settings settings() {
    return compilation.settings;
  }

  public boolean hasColor() {
    return compilation.colored;
  }

  public void warn(String problem) {
    compilation.warn(problem);
  }

  /** Marks a writer as one that reads the record's caller. */
  public LoggedText fromCaller(LoggedText writer) {
    compilation.noteCaller();
    return writer;
  }

  private Formatter word(Node node) {
    String meaning = settings().aliases().getOrDefault(node.text(), node.text());
    PatternWord own = settings().words().get(meaning);
    Formatter builtIn =
        own == null ? compilation.language.word(node.withName(meaning), this) : null;
    if (own == null && builtIn == null) {
      builtIn = SpringWords.word(node.withName(meaning), compilation.language, this);
    }
    if (builtIn != null) {
      return builtIn;
    }
    own = own != null ? own : Settings.findWord(meaning);
    if (own == null) {
      String problem =
          meaning.equals(node.text())
              ? "there is no word " + node
              : "the word " + node + " is " + meaning + ", which Cordwood cannot run";
      throw new IllegalArgumentException(
          problem + "; a word of your own needs a " + PatternWord.class.getName());
    }
    if (node.content() != null && !own.takesContent()) {
      throw takesNoContent(node);
    }
    Node used = own.takesContent() ? compilation.language.withContent(node, compilation) : node;
    Formatter writer = own.create(new Use(this, used.options(), content(used)));
    if (own.writesException()) {
      compilation.noteException();
    }
    return writer;
  }

  public static IllegalArgumentException takesNoContent(Node word) {
    return new IllegalArgumentException(
        word + " encloses nothing; to show parentheses after it, write \\( and \\)");
  }

  private record Use(Scope scope, List<String> options, Formatter content)
      implements PatternWord.Use {
    @Override
    public Formatter compile(String pattern) {
      return scope.compile(pattern);
    }

    @Override
    public boolean hasColor() {
      return scope.hasColor();
    }

    @Override
    public @Nullable String property(String name) {
      return scope.settings().properties().get(name);
    }

    @Override
    public void escapeFrom(LogBuffer out, int start) {
      scope.escaping.apply(out, start);
    }
  }
}
