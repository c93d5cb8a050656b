package dev.cordwood.internal;

import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.spi.BackgroundTimer;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes reports to stderr from a timer's thread, since stderr may have stalled.
 *
 * <p>The reporting thread waits for its line, so that the line keeps its place among the program's
 * own output and survives a halt. It does not wait once a write has taken too long.
 */
public final class ReportWriter implements Runnable {
  private static final long STALLED_NANOS = 250_000_000;

  /** The timer's thread may be slow to start on a busy machine. */
  private static final long LONGEST_WAIT_NANOS = 2_000_000_000;

  private static final int MAX_WAITING_BYTES = 256 * 1024;

  private static final class Line {
    final PrintStream stream = StandardStreams.err();
    final byte[] bytes;
    final long madeAt = System.nanoTime();
    @Nullable Line next;
    boolean begun;
    long begunAt;
    boolean written;

    Line(String message) {
      bytes =
          new Utf8Buffer().append("cordwood: ").appendEscaped(message).append("\n").toByteArray();
    }

    long nanosUntilStalled() {
      return (begun ? begunAt + STALLED_NANOS : madeAt + LONGEST_WAIT_NANOS) - System.nanoTime();
    }
  }

  // Guarded by the class.
  private static @Nullable Line first;
  private static @Nullable Line last;
  private static int waitingBytes;
  private static long leftOut;
  private static @Nullable BackgroundTimer timer;

  private ReportWriter() {}

  /** Returns false if there was no heap or stack to make the line with. */
  public static boolean print(String message) {
    try {
      ThreadState state = ThreadState.current();
      Line line = new Line(message);
      if (enqueue(line) && !state.writingReports && !Thread.holdsLock(line.stream)) {
        await(line);
      }
      return true;
    } catch (RuntimeException | VirtualMachineError | LinkageError nowhereLeftToSayIt) {
      return false; // The handler's counters still show the loss.
    }
  }

  /** Gives the lines that are left a last chance, before the JVM halts or the timers end. */
  public static synchronized void finish() {
    if (last != null) {
      await(last);
    }
  }

  private static synchronized boolean enqueue(Line line) {
    if (timer == null) {
      timer = Timers.create(new ReportWriter());
    }
    timer.runAfterMillis(0);
    if (waitingBytes >= MAX_WAITING_BYTES) {
      leftOut++;
      return false;
    }
    if (last == null) {
      first = line;
    } else {
      last.next = line;
    }
    last = line;
    waitingBytes += line.bytes.length;
    return true;
  }

  private static synchronized void await(Line line) {
    boolean interrupted = Thread.interrupted();
    try {
      while (!line.written && first != null && !Timers.isStarved()) {
        long left = first.nanosUntilStalled();
        if (left <= 0) {
          return;
        }
        try {
          ReportWriter.class.wait(1 + Math.min(left, STALLED_NANOS / 5) / 1_000_000);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void run() {
    ThreadState state = ThreadState.current();
    state.writingReports = true;
    try {
      for (Line line = begin(); line != null; line = begin()) {
        try {
          line.stream.write(line.bytes, 0, line.bytes.length);
          line.stream.flush();
        } catch (RuntimeException brokenStream) {
          // There is nowhere left to say it.
        }
        end(line);
      }
    } finally {
      state.writingReports = false;
    }
  }

  private static synchronized @Nullable Line begin() {
    if (first == null && leftOut > 0) {
      enqueue(new Line(leftOut + " more reports were left out while stderr was stalled"));
      leftOut = 0;
    }
    if (first != null) {
      first.begun = true;
      first.begunAt = System.nanoTime();
    }
    return first;
  }

  private static synchronized void end(Line line) {
    line.written = true;
    waitingBytes -= line.bytes.length;
    first = line.next;
    if (first == null) {
      last = null;
    }
    ReportWriter.class.notifyAll();
  }
}
