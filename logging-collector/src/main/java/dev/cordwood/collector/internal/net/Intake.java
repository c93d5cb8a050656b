package dev.cordwood.collector.internal.net;

import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.LoggingException;
import dev.cordwood.collector.internal.decode.BadInputException;
import dev.cordwood.collector.internal.decode.BufferBudget;
import dev.cordwood.collector.internal.decode.Decoder;
import dev.cordwood.collector.internal.decode.FrameReader;
import dev.cordwood.collector.internal.view.History;
import dev.cordwood.internal.ThreadState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Takes frames to the handlers, on the thread that read them. There is no queue: while handlers are
 * slow the thread does not read, and TCP slows the sender.
 */
final class Intake implements AutoCloseable {
  /** The sender has not shown the token. */
  static final class NoTokenException extends IOException {
    private static final long serialVersionUID = 1L;

    NoTokenException() {
      super("its first record has no " + Token.ATTRIBUTE + ", or the wrong one");
    }
  }

  /** What to do about a well-framed record that cannot be read. */
  interface BadRecordPolicy {
    BadRecordPolicy CUT_OFF =
        failure -> {
          throw failure;
        };

    void handle(BadInputException failure) throws BadInputException;
  }

  private static final int TURNS = 4;
  private static final String SOURCE = "source";
  private static final String EARLIER_SOURCE = "extra_source";

  final BufferBudget budget;
  private final Token token;
  private final Tally tally;
  private final History history;
  private final LoggerNames loggers;
  private final AppNames apps = new AppNames();

  /** Few threads hold decoded records at once, which bounds the memory in use. */
  private final Semaphore turns = new Semaphore(TURNS, true);

  private final Lock delivering = new ReentrantLock(true);
  private final Queue<Decoder> idleDecoders = new ConcurrentLinkedQueue<>();

  Intake(LoggerTree tree, Settings settings, Tally tally, History history) {
    this.budget = new BufferBudget(settings.maxRecordBytes());
    this.token = settings.token();
    this.tally = tally;
    this.history = history;
    this.loggers = new LoggerNames(tree, settings.maxLoggers(), tally);
  }

  /** Handles every whole record that has been read, and returns whether there was one. */
  boolean take(FrameReader frames, Sender sender, BadRecordPolicy policy) throws IOException {
    if (!frames.next()) {
      return false;
    }
    turns.acquireUninterruptibly();
    Decoder idle = idleDecoders.poll();
    Decoder decoder = idle != null ? idle : new Decoder();
    List<LogRecord> batch = new ArrayList<>();
    try {
      do {
        try {
          accept(decoder.attributes(frames), frames.length(), sender, batch);
        } catch (BadInputException e) {
          policy.handle(e);
        }
      } while (frames.next());
      return true;
    } finally {
      idleDecoders.add(decoder);
      try {
        sender.records += batch.size();
        deliver(batch); // Also the records before a bad one.
      } finally {
        turns.release();
      }
    }
  }

  /** One thread at a time, since threads that take turns at a file for each record mostly wait. */
  private void deliver(List<LogRecord> batch) {
    List<LoggingException> strictFailures = new ArrayList<>();
    delivering.lock();
    try {
      ThreadState.withOneWrite(() -> batch.forEach(record -> route(record, strictFailures)));
    } finally {
      delivering.unlock();
      tally.received.add(batch.size());
    }
    if (!strictFailures.isEmpty()) {
      throw strictFailures.get(0);
    }
  }

  private void route(LogRecord record, List<LoggingException> strictFailures) {
    Logger logger = loggers.find(record.loggerName());
    try {
      if (logger.isEnabledFor(record.level())) {
        logger.handle(record);
      } else {
        tally.belowLevel.increment();
      }
    } catch (LoggingException e) {
      strictFailures.add(e);
    }
    tally.routed.increment();
  }

  private void accept(
      Map<String, @Nullable Object> attributes,
      int frameLength,
      Sender sender,
      List<LogRecord> batch)
      throws NoTokenException {
    Object offered = attributes.remove(Token.ATTRIBUTE);
    if (!sender.admitted && !token.admits(offered)) {
      throw new NoTokenException();
    }
    sender.admitted = true;
    if (offered != null && attributes.isEmpty()) {
      return; // Only a greeting.
    }
    String app = apps.of(attributes, sender);
    attributes.putIfAbsent(AppNames.ATTRIBUTE, app);
    Object claimed = attributes.put(SOURCE, sender.address);
    if (claimed != null) {
      String key = EARLIER_SOURCE;
      while (attributes.containsKey(key)) {
        key = "extra_" + key;
      }
      attributes.put(key, claimed);
    }
    LogRecord record = Decoder.record(attributes);
    history.add(record, app, frameLength);
    batch.add(record);
  }

  @Override
  public void close() {
    loggers.close();
  }
}
