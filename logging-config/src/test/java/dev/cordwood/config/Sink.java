package dev.cordwood.config;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A handler that a config can name by its class, and that keeps what it formats. */
public final class Sink extends Handler {
  public static final String CLASS = "dev.cordwood.config.Sink";

  public final List<String> lines = new CopyOnWriteArrayList<>();

  public Sink() {}

  @Override
  protected void emit(LogRecord record) {
    lines.add(formatter().format(record));
  }
}
