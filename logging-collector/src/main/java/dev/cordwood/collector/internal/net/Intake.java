package dev.cordwood.collector.internal.net;

import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.collector.internal.decode.BadInputException;
import dev.cordwood.collector.internal.decode.BufferBudget;
import dev.cordwood.collector.internal.decode.Decoder;
import dev.cordwood.collector.internal.decode.FrameReader;
import dev.cordwood.collector.internal.view.History;
import java.io.IOException;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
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

  private static final String SOURCE = "source";
  private static final String EARLIER_SOURCE = "extra_source";

  final BufferBudget budget;
  private final Token token;
  private final Tally tally;
  private final History history;
  private final LoggerNames loggers;
  private final AppNames apps = new AppNames();

  /**
   * Few threads decode at once, which bounds the memory in use and the queue at handlers' locks.
   */
  private final Semaphore turns =
      new Semaphore(Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors())), true);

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
    try {
      do {
        try {
          accept(decoder.attributes(frames), frames.length(), sender);
        } catch (BadInputException e) {
          policy.handle(e);
        }
      } while (frames.next());
      return true;
    } finally {
      idleDecoders.add(decoder);
      turns.release();
    }
  }

  private void accept(Map<String, @Nullable Object> attributes, int frameLength, Sender sender)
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
    Logger logger = loggers.find(record.loggerName());
    try {
      if (logger.isEnabledFor(record.level())) {
        logger.handle(record);
      } else {
        tally.belowLevel.increment();
      }
    } finally {
      sender.records++;
      tally.received.increment();
    }
  }

  @Override
  public void close() {
    loggers.close();
  }
}
