package dev.cordwood.internal.io;

import dev.cordwood.Ledger;
import dev.cordwood.internal.Timers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a path in this JVM, shared by every handler on it.
 *
 * <p>Records are added to one batch while the other is being written. Whoever needs a record on
 * disk writes the whole batch, so threads that wait for the file share a system call. The write
 * lock is taken before the append lock, never after.
 */
public final class SharedFile implements Runnable {
  /** Well inside the second within which buffered output is promised. */
  private static final long LINGER_MILLIS = 250;

  private static final Map<Path, SharedFile> OPEN = new HashMap<>();

  private final Path key;
  private final AppendFile file;
  private int users; // Guarded by OPEN.

  private final ReentrantLock appendLock = new ReentrantLock();
  private Batch filling = new Batch();
  private long fillingNumber = 1;
  private boolean timerSet;

  private final ReentrantLock writeLock = new ReentrantLock();
  private Batch spare = new Batch();
  private volatile long writtenNumber;

  private SharedFile(Path key, AppendFile file) {
    this.key = key;
    this.file = file;
  }

  /** Returns the writer of the path, opening nothing. Pair it with {@link #release}. */
  static SharedFile acquire(Path path, byte[] byteOrderMark, byte[] lineEnd) throws IOException {
    Path key = path.toFile().getCanonicalFile().toPath();
    synchronized (OPEN) {
      SharedFile shared = OPEN.get(key);
      if (shared == null) {
        shared = new SharedFile(key, new AppendFile(path, byteOrderMark, lineEnd));
        OPEN.put(key, shared);
      }
      shared.users++;
      return shared;
    }
  }

  void release() throws IOException {
    flush();
    synchronized (OPEN) {
      if (--users > 0) {
        return;
      }
      OPEN.remove(key);
    }
    writeLock.lock();
    try {
      file.close();
    } finally {
      writeLock.unlock();
    }
  }

  boolean hasOneUser() {
    synchronized (OPEN) {
      return users == 1;
    }
  }

  void open() throws IOException {
    writeLock.lock();
    try {
      file.open();
    } finally {
      writeLock.unlock();
    }
  }

  /** Something to do to the file between two writes. */
  interface Operation {
    void apply(AppendFile file) throws IOException;
  }

  void exclusively(Operation operation) throws IOException {
    writeLock.lock();
    try {
      operation.apply(file);
    } finally {
      writeLock.unlock();
    }
  }

  /** Takes a record. With {@code now} it is in the file, or counted lost, on return. */
  void append(byte[] line, int length, long epochMicros, Ledger owner, boolean now, boolean sync) {
    long number;
    boolean write;
    boolean setTimer = false;
    appendLock.lock();
    try {
      Batch batch = filling;
      batch.add(line, length, epochMicros, owner);
      batch.needsSync |= sync;
      number = fillingNumber;
      write = now || batch.size() >= Batch.FULL_BYTES;
      if (!write && !timerSet) {
        timerSet = true;
        setTimer = true;
      }
    } finally {
      appendLock.unlock();
    }
    if (write) {
      writeThrough(number);
    } else if (setTimer) {
      Timers.after(LINGER_MILLIS, this);
    }
  }

  /** The timer's task. */
  @Override
  public void run() {
    appendLock.lock();
    try {
      timerSet = false;
    } finally {
      appendLock.unlock();
    }
    flush();
  }

  void flush() {
    writeThrough(Long.MAX_VALUE);
  }

  /** Returns once the numbered batch has been written, by this thread or another. */
  private void writeThrough(long number) {
    Losses losses = null;
    writeLock.lock();
    try {
      if (writtenNumber < number) {
        losses = writeNextBatch();
      }
    } finally {
      writeLock.unlock();
    }
    if (losses != null) {
      losses.report("cannot write " + file.path());
    }
  }

  private @Nullable Losses writeNextBatch() {
    Batch batch;
    long number;
    appendLock.lock();
    try {
      batch = filling;
      if (batch.count() == 0) {
        return null;
      }
      filling = spare;
      number = fillingNumber++;
    } finally {
      appendLock.unlock();
    }
    Throwable failure = null;
    try {
      file.write(batch, batch.count());
      if (batch.needsSync) {
        batch.markWritten(0); // Not safe, so not delivered, unless the sync succeeds.
        file.sync();
        batch.markWritten(batch.count());
      }
    } catch (Throwable e) {
      failure = e;
    }
    Losses losses = Losses.settle(batch, failure);
    batch.clear();
    spare = batch;
    writtenNumber = number;
    return losses;
  }
}
