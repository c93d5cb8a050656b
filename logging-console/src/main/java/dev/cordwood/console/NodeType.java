package dev.cordwood.console;

/** What a number of a {@link Flow} marks. JSON spells these in camel case: {@code notTaken}. */
public enum NodeType {
  /** A function begins. */
  ENTRY("entry", ""),

  /** A branch is taken. */
  TAKEN("branch", "yes"),

  /** A branch is not taken. */
  NOT_TAKEN("branch", "no"),

  /** A guard lets the function go on. */
  GUARD_PASSED("guard", "yes"),

  /** A guard stops the function. */
  GUARD_FAILED("guard", "no"),

  /** A case of a switch is chosen. */
  CASE("switch", "yes"),

  /** What was tried has succeeded. */
  TRY("try", "yes"),

  /** An exception is caught. */
  CATCH("try", "no"),

  /** Values are reported. */
  VALUE("value", ""),

  /** An error is reported. */
  ERROR("error", "");

  final String nodeSymbol;
  final String outcomeSymbol;

  NodeType(String nodeSymbol, String outcomeSymbol) {
    this.nodeSymbol = nodeSymbol;
    this.outcomeSymbol = outcomeSymbol;
  }
}
