package dev.cordwood;

/** Does nothing with its records. A library adds one to stay silent where nothing is configured. */
public final class NullHandler extends Handler {
  /** Creates the handler. */
  public NullHandler() {}

  @Override
  protected void emit(LogRecord record) {}
}
