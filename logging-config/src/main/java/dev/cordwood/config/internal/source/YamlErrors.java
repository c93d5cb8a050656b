package dev.cordwood.config.internal.source;

import dev.cordwood.config.format.RefusalException;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Words YAML's syntax errors as one line with a fix, and without the excerpt of the file. */
final class YamlErrors {
  private YamlErrors() {}

  static RefusalException explain(String text, MarkedYAMLException e) {
    String problem = String.valueOf(e.getProblem());
    String context = String.valueOf(e.getContext());
    int line = YamlTree.line(e.getProblemMark());
    int start = e.getContextMark() == null ? line : YamlTree.line(e.getContextMark());
    String here = Text.line(text, line);
    String advice;
    if (problem.contains("TAB")) {
      advice = "a tab cannot indent; use spaces";
    } else if ((Text.line(text, line - 1) + here).indexOf('\u00a0') >= 0) {
      advice = "this line or the one above holds a no-break space (U+00A0); use plain spaces";
    } else if (problem.contains("cannot start any token")) {
      advice = "a value that starts with %, @ or ` must be in quotes";
    } else if (problem.contains("escape")) {
      advice = "a backslash starts no valid escape; use single quotes, or write \\\\";
    } else if (context.contains("quoted scalar")) {
      line = start;
      advice = "the quote that opens here is never closed";
    } else if (context.contains("simple key")) {
      line = start;
      advice = "a colon and a space must follow the key";
    } else if (problem.contains("mapping values are not allowed")) {
      advice =
          "a key cannot start here; check the indentation and the colon of the line above, and"
              + " put a value that holds ': ' in quotes";
    } else if (context.contains("flow")) {
      advice =
          "a bracket or brace from line "
              + start
              + " is not closed, or a comma is missing; text with [, { or ${ in it needs quotes";
    } else if (problem.contains("<block end>") || problem.contains("<document start>")) {
      advice =
          "this does not line up with the keys before it; check the indentation, and put a value"
              + " that starts with [, { or a quote wholly in quotes";
    } else {
      advice = Spelling.suggestsSecret(here) ? "put the value in single quotes" : problem;
    }
    return new RefusalException(line, "invalid YAML: " + advice);
  }
}
