package dev.cordwood;

import dev.cordwood.internal.Fields;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.Threshold;
import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.internal.text.Trace;
import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.spi.Options;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Opens this package to Cordwood's other modules. {@link Internals} loads it by name. */
final class CoreAccess extends Internals {
  @Override
  public Threshold threshold(Logger logger) {
    return logger.node;
  }

  @Override
  public void logBraces(
      Threshold logger,
      Level level,
      @Nullable String template,
      @Nullable Object[] args,
      @Nullable Throwable thrown,
      Fields fields,
      String boundary) {
    ((LoggerNode) logger).log(level, template, args, true, thrown, fields, boundary, 0, false);
  }

  @Override
  public boolean needsCaller(Logger logger) {
    return logger.node.route().needsCaller;
  }

  @Override
  public void logRecord(Logger logger, LogRecord record) {
    Fields context = ThreadState.current().context;
    LogRecord complete =
        context.isEmpty()
            ? record
            : record.toBuilder().replaceFields(context.withAll(record.fields)).build();
    logger.node.handle(complete, LoggerNode.AT_ENRICHERS);
  }

  @Override
  public boolean isFromWorker(LogRecord record) {
    return record.thread.worker;
  }

  @Override
  public long epochMicros(LogRecord record) {
    return record.epochMicros;
  }

  @Override
  public void writeMessage(LogRecord record, Utf8Buffer out) {
    record.writeMessage(out);
  }

  @Override
  public @Nullable Trace trace(LogRecord record) {
    return record.details.exception;
  }

  @Override
  public void setTrace(LogRecord.Builder builder, @Nullable Trace trace) {
    builder.exception = trace;
  }

  @Override
  public void drain(Handler handler) {
    handler.drain();
  }

  @Override
  public Handler fileHandler(FileSettings settings, Options options) throws IOException {
    FileHandler handler = new FileHandler(settings);
    options.whenApplied(handler.output);
    return handler;
  }

  @Override
  public void addChangeListener(LoggerTree tree, Runnable listener) {
    tree.listeners.add(listener);
  }

  @Override
  public void removeChangeListener(LoggerTree tree, Runnable listener) {
    tree.listeners.remove(listener);
  }

  @Override
  public LoggerTree defaultTreeWithoutDiscovery() {
    return DefaultTree.withoutDiscovery();
  }

  @Override
  public void applyEnvironmentLevels(LoggerTree tree) {
    DefaultTree.applyEnvironmentLevels(tree);
  }
}
