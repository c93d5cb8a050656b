package dev.cordwood.internal.io;

import dev.cordwood.Flush;
import dev.cordwood.Ledger;
import dev.cordwood.internal.Exit;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.Timers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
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

  /** Likewise for the 100 ms of a journal. */
  private static final long JOURNAL_LINGER_MILLIS = 40;

  /** Never with one processor, where changing threads only adds to the cost. */
  private static final int WRITE_AHEAD_BYTES =
      Runtime.getRuntime().availableProcessors() > 1 ? Batch.FULL_BYTES / 2 : Integer.MAX_VALUE;

  private static final long REPORT_PATIENCE_NANOS = 5_000_000_000L;
  private static final int MAX_LINKS = 8;

  private static final Map<Path, SharedFile> OPEN = new HashMap<>();

  private final Path key;
  private final AppendFile file;
  private int users; // Guarded by OPEN.

  /** Set once, under the write lock. */
  public volatile @Nullable FileExtension extension;

  private final SpinLock appendLock = new SpinLock();
  private Batch filling = new Batch();
  private boolean timerSet;

  /** Keeps tasks from piling up while the timer's threads are stalled. */
  private volatile boolean writeAheadPending;

  private final WriteLock writeLock = new WriteLock();
  private Batch spare = new Batch();
  private @Nullable Failure unreported;
  private final AtomicInteger reportsUnderWay = new AtomicInteger();

  private SharedFile(Path key, AppendFile file) {
    this.key = key;
    this.file = file;
  }

  /** Returns the writer of the path, opening nothing. Pair it with {@link #release}. */
  static SharedFile acquire(Path path) throws IOException {
    Path key = path.toFile().getCanonicalFile().toPath();
    // That leaves a link whose target is yet to be made, and the key must not change then.
    for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(key); links++) {
      key = key.resolveSibling(Files.readSymbolicLink(key)).toFile().getCanonicalFile().toPath();
    }
    synchronized (OPEN) {
      SharedFile shared = OPEN.get(key);
      if (shared == null) {
        shared = new SharedFile(key, new AppendFile(path));
        OPEN.put(key, shared);
      }
      shared.users++;
      return shared;
    }
  }

  /** Writes the handler's last records, and refuses any that race with this. */
  void release(FileOutput user) throws IOException {
    appendLock.lock();
    try {
      user.released = true;
    } finally {
      appendLock.unlock();
    }
    lock();
    try {
      drain();
      FileExtension extra = extension;
      if (extra != null) {
        extra.leave(user);
      }
    } finally {
      try {
        if (dropUser()) {
          file.close();
        }
      } finally {
        unlock();
      }
    }
  }

  private boolean dropUser() {
    synchronized (OPEN) {
      return --users == 0 && OPEN.remove(key, this);
    }
  }

  boolean hasOneUser() {
    synchronized (OPEN) {
      return users == 1;
    }
  }

  boolean hasJournal() {
    return FileSettings.journalOf(key).toFile().exists();
  }

  /** The file, to be used under the write lock. */
  public AppendFile file() {
    return file;
  }

  /** Takes the write lock, to do something to the file between two writes. */
  public void lock() {
    writeLock.lock();
  }

  /** True while a namer or a rotator, which may log, runs in the middle of a write. */
  public boolean isLockedByCurrentThread() {
    return writeLock.isHeldByCurrentThread();
  }

  /** Releases the write lock, then reports what went wrong under it. */
  public void unlock() {
    Failure failure = unreported;
    if (failure == null || writeLock.getHoldCount() > 1) {
      writeLock.unlock();
      return;
    }
    unreported = null;
    reportsUnderWay.incrementAndGet();
    try {
      writeLock.unlock();
      failure.report();
    } finally {
      reportsUnderWay.decrementAndGet();
    }
  }

  /** Waits for what other threads are reporting, lest the JVM halt first. */
  void awaitReports() {
    if (ThreadState.current().reporting) {
      return; // A stderr that logs has led back here.
    }
    long end = System.nanoTime() + Math.min(REPORT_PATIENCE_NANOS, Exit.remainingNanos());
    while (reportsUnderWay.get() > 0 && end - System.nanoTime() > 0) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** Releases what a stack overflow, which can strike inside a {@code finally}, has left held. */
  void unlockAfterOverflow(int writeHoldsToKeep) {
    appendLock.unlockIfHeld();
    while (writeLock.getHoldCount() > writeHoldsToKeep) {
      writeLock.unlock();
    }
  }

  int writeHolds() {
    return writeLock.getHoldCount();
  }

  /** Whether any record has been given to the file. The caller holds the write lock. */
  boolean hasTakenRecords() {
    drain();
    return writeLock.writtenNumber > 0;
  }

  /** Keeps a report for {@link #unlock}. */
  public void reportLater(Ledger owner, String what, @Nullable Throwable cause) {
    unreported = new Failure(unreported, owner, what, cause);
  }

  /**
   * Takes a record. With {@code now} it is in the file, or counted lost, on return, or by the end
   * of {@link ThreadState#withOneWrite}. The array of a line that fills a batch is kept.
   */
  void append(byte[] line, int length, long epochMicros, FileOutput user, boolean now)
      throws IOException {
    long number;
    boolean journaled;
    boolean deferred = now && user.flush != Flush.JOURNAL && ThreadState.defer(this);
    boolean write;
    boolean setTimer = false;
    boolean writeAhead;
    boolean huge = length >= Batch.FULL_BYTES;
    if (huge) {
      flush();
    }
    appendLock.lock();
    try {
      if (user.released) {
        throw new IOException("the handler was closed meanwhile");
      }
      Batch batch = filling;
      FileExtension extra = extension;
      journaled = extra != null && extra.journal(batch, line, length, epochMicros);
      if (huge && batch.count() == 0) {
        batch.useArray(line);
      }
      batch.add(line, length, epochMicros, user.ledger);
      batch.needsSync |= user.flush == Flush.FSYNC;
      number = batch.number;
      write =
          (now && !deferred && !(journaled && user.flush == Flush.JOURNAL))
              || batch.size() >= Batch.FULL_BYTES;
      writeAhead = batch.size() >= WRITE_AHEAD_BYTES && batch.size() - length < WRITE_AHEAD_BYTES;
      if (!write && !deferred && !timerSet) {
        timerSet = true;
        setTimer = true;
      }
    } finally {
      appendLock.unlock();
    }
    if (write) {
      writeThrough(number);
      return;
    }
    if (setTimer) {
      Timers.after(journaled ? JOURNAL_LINGER_MILLIS : LINGER_MILLIS, this);
    }
    if (writeAhead && !deferred && !writeAheadPending) {
      writeAheadPending = true;
      Timers.after(0, new WriteAhead(number));
    }
  }

  /** Writes a batch before it is full, so that in a burst no caller has to. */
  private final class WriteAhead implements Runnable {
    private final long number;

    WriteAhead(long number) {
      this.number = number;
    }

    @Override
    public void run() {
      writeAheadPending = false;
      writeThrough(number);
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
    if (isLockedByCurrentThread()) {
      Timers.after(0, this);
      return;
    }
    if (writeLock.lockUnlessWritten(number)) {
      try {
        if (writeLock.writtenNumber < number) {
          drain();
        }
      } finally {
        unlock();
      }
    }
  }

  /** Writes the records that are waiting. The caller holds the write lock, and is not writing. */
  public void drain() {
    Batch batch;
    appendLock.lock();
    try {
      batch = filling;
      if (batch.count() == 0) {
        return;
      }
      spare.clear(); // Done already, unless that overflowed the stack.
      filling = spare;
      filling.number = batch.number + 1;
    } finally {
      appendLock.unlock();
    }
    Throwable failure = null;
    try {
      FileExtension extra = extension;
      if (extra == null) {
        file.write(batch, batch.count());
      } else {
        extra.write(batch);
      }
    } catch (Throwable e) {
      failure = e;
    }
    spare = batch; // First, since any call may overflow a stack that is nearly full.
    try {
      batch.countDelivered();
      if (failure != null) {
        countLost(batch, failure);
      }
    } finally {
      writeLock.writtenNumber = batch.number;
      batch.clear();
    }
  }

  private void countLost(Batch batch, Throwable cause) {
    List<Ledger> told = new ArrayList<>();
    for (int i = batch.written(); i < batch.count(); i++) {
      Ledger owner = batch.owner(i);
      owner.lost(1);
      if (!told.contains(owner)) {
        told.add(owner);
        reportLater(owner, "cannot write " + file.path(), cause);
      }
    }
  }
}
