package dev.cordwood.internal.io;

import dev.cordwood.Flush;
import dev.cordwood.Ledger;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.spi.Exit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** Well inside the 100 ms within which journaled records are promised. */
  private static final long JOURNAL_LINGER_MILLIS = 40;

  /**
   * From this size a second thread writes the batch. That makes one busy thread 13% quicker for
   * text and 23% for JSON. It gains nothing once every processor is busy, so with one it is off.
   */
  private static final int WRITE_AHEAD_BYTES =
      Runtime.getRuntime().availableProcessors() > 1 ? Batch.FULL_BYTES / 2 : Integer.MAX_VALUE;

  private static final long BURST_NAP_NANOS = 30_000;

  /** Once this much waits behind a batch that a shortage holds up, that batch is given up. */
  private static final int MAX_BACKLOG_BYTES = 16 * Batch.FULL_BYTES;

  private static final Map<Path, SharedFile> OPEN = new HashMap<>();

  private final Path key;
  private final AppendFile file;
  private int users; // Guarded by OPEN.

  // These are guarded by the append lock.
  private final Object appendLock = new Object();
  private Batch filling = new Batch();
  private FileExtension.@Nullable Journal journal;

  // These are changed under the write lock.
  private final WriteLock writeLock = new WriteLock();
  private Batch spare = new Batch();
  private final List<FileOutput> started = new ArrayList<>();
  private volatile @Nullable FileExtension extension;

  /** Takes the reports that concern the file as a whole. It is that of the newest handler. */
  private volatile @Nullable Ledger reportTo;

  private final LazyTimer linger = new Linger();
  private final LazyTimer writeAhead = new WriteAhead();
  private final ControlQueue control = new ControlQueue(this, writeLock);
  private final Upkeep upkeep;

  private SharedFile(Path key, AppendFile file) {
    this.key = key;
    this.file = file;
    this.upkeep = new Upkeep(this, file);
  }

  /** Returns the writer of the path, opening nothing. Pair it with {@link #leave}. */
  static SharedFile acquire(Path path) {
    Path key = Disk.realPath(path);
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

  /** Puts a handler's options into force. The caller holds the write lock. */
  void join(FileOutput user) {
    started.add(user);
    reportTo = user.ledger;
    if (user.flush == Flush.BUFFERED || user.flush == Flush.JOURNAL) {
      linger.prepare();
    }
    if (extension == null && user.provider != null) {
      extension = user.provider.extend(this);
    }
  }

  /** Refuses the handler's records from now on. */
  void refuse(FileOutput user) {
    synchronized (appendLock) {
      user.refused = true;
    }
  }

  /** Closes the file if this was its last handler. The caller holds the write lock. */
  void leave(FileOutput user) throws IOException {
    try {
      FileExtension extra = extension;
      if (started.remove(user) && extra != null) {
        extra.left();
      }
      if (!started.isEmpty()) {
        reportTo = started.get(started.size() - 1).ledger;
      }
      upkeep.lastLook();
    } finally {
      boolean last;
      synchronized (OPEN) {
        last = --users == 0 && OPEN.remove(key, this);
      }
      if (last) {
        linger.cancel();
        upkeep.cancel();
        try {
          abandonBacklog();
        } finally {
          file.close();
        }
      }
    }
  }

  /** Counts as lost what a shortage has kept from the file until it is closed. */
  private void abandonBacklog() {
    while (spare.count() > 0 || swapBatches()) {
      spare.giveUp(file.path(), null);
      spare.settle();
    }
  }

  boolean hasOneUser() {
    synchronized (OPEN) {
      return users == 1;
    }
  }

  boolean hasJournalFile() {
    return FileSettings.journalOf(key).toFile().exists();
  }

  /** Whether the file is a pipe or a device, or may be: a write to those can block for ever. */
  boolean isPipe() {
    return file.isOpen() ? !file.isRegular() : Disk.isSpecial(file.path());
  }

  /** The handlers that have started, oldest first, to be read under the write lock. */
  public List<FileOutput> started() {
    return started;
  }

  public @Nullable FileExtension extension() {
    return extension;
  }

  /** The file, to be used under the write lock. */
  public AppendFile file() {
    return file;
  }

  /** Takes the write lock, to do something to the file between two writes. */
  public void lock() {
    writeLock.lock();
  }

  boolean tryLock() {
    return writeLock.tryLock();
  }

  public void unlock() {
    writeLock.unlock();
  }

  /** True while a namer or a rotator, which may log, runs in the middle of a write. */
  public boolean isLockedByCurrentThread() {
    return writeLock.isHeldByCurrentThread();
  }

  /**
   * Writes the records that are waiting, then runs the action under the write lock. If the file has
   * stalled, this returns false after a while, and the action runs when the stall is over.
   */
  public boolean control(Runnable action) {
    return control.submit(action, false);
  }

  /** Writes the records that are waiting, unless the file has stalled. */
  void flush() {
    control.submit(null, !isPipe());
  }

  /** Reports a failure that concerns the whole file. */
  public void report(String what, @Nullable Throwable cause) {
    Ledger ledger = reportTo;
    if (ledger != null) {
      ledger.report(what, cause);
    }
  }

  /** Starts or stops the copying of records. On return, no thread is using the old journal. */
  public void setJournal(FileExtension.@Nullable Journal journal) {
    synchronized (appendLock) {
      this.journal = journal;
    }
  }

  /** Whether any record has been given to the file. The caller holds the write lock. */
  boolean hasTakenRecords() {
    drain();
    return writeLock.writtenNumber > 0;
  }

  void lastLook() {
    upkeep.lastLook();
  }

  int waitingBytes() {
    synchronized (appendLock) {
      int records = filling.count() + spare.count();
      return records == 0 ? 0 : Math.max(1, filling.size() + spare.size());
    }
  }

  /** The caller holds the write lock. */
  void shrinkBuffers() {
    spare.shrink();
    synchronized (appendLock) {
      filling.shrink();
    }
  }

  /**
   * Takes a record, or throws. Once it is taken nothing is thrown, because the caller would count
   * as lost a record that is still to be written.
   *
   * @param line its array is kept if it fills a batch
   * @param now whether it must be in the file, or counted as lost, on return, or by the end of
   *     {@link ThreadState#withOneWrite}
   */
  void append(byte[] line, int length, long epochMicros, FileOutput user, boolean now)
      throws IOException {
    int holds = writeLock.getHoldCount();
    boolean taken = false;
    try {
      boolean deferred = now && user.flush != Flush.JOURNAL && ThreadState.defer(this);
      boolean huge = length >= Batch.FULL_BYTES;
      if (huge) {
        run();
      }
      boolean journaled;
      long number;
      int size;
      synchronized (appendLock) {
        if (user.refused) {
          throw new IOException("the handler was closed meanwhile");
        }
        Batch batch = filling;
        if (huge && batch.count() == 0) {
          batch.useArray(line);
        }
        batch.add(line, length, epochMicros, user.ledger);
        taken = true;
        batch.needsSync |= user.flush == Flush.FSYNC;
        journaled = journal != null && journal.copyLast(batch, line, length, epochMicros);
        number = batch.number;
        size = batch.size();
      }
      boolean safe = deferred || (journaled && user.flush == Flush.JOURNAL);
      if ((now && !safe) || size >= Batch.FULL_BYTES) {
        if (lockToWrite(number)) {
          drain();
          writeLock.unlock();
        }
      } else if (!deferred) {
        linger.set(journaled ? JOURNAL_LINGER_MILLIS : LINGER_MILLIS);
        if (size >= WRITE_AHEAD_BYTES && size - length < WRITE_AHEAD_BYTES) {
          writeAhead.set(0);
        }
      }
    } catch (Throwable failure) {
      // An Error can strike anywhere, even inside a finally block, so the lock is looked at.
      try {
        while (writeLock.getHoldCount() > holds) {
          writeLock.unlock();
        }
        linger.set(0);
      } catch (Throwable stillShort) {
        // Releasing needs less stack than locking did, so at worst the record waits for the next.
      }
      if (!taken) {
        throw failure;
      }
    }
  }

  /** Writes the records that are waiting, for {@link ThreadState#withOneWrite}. */
  @Override
  public void run() {
    if (lockToWrite(Long.MAX_VALUE)) {
      try {
        drain();
      } finally {
        writeLock.unlock();
      }
    }
  }

  /** Returns true with the write lock, or false once the numbered batch has been seen to. */
  private boolean lockToWrite(long number) {
    if (isLockedByCurrentThread()) {
      linger.set(0);
    } else if (Exit.isUnderWay()) {
      flush(); // The JVM waits for every shutdown hook, so one that logs must not wait for ever.
    } else if (writeLock.lockUnlessWritten(number)) {
      if (writeLock.writtenNumber < number) {
        return true;
      }
      writeLock.unlock();
    }
    return false;
  }

  /**
   * Writes the records that are waiting. The caller holds the write lock, and is not writing.
   *
   * <p>A batch holds the records of many threads. If this one lacks the stack or the heap to write
   * it, it stays for the next caller or the timer.
   */
  public void drain() {
    boolean leftOver;
    do {
      leftOver = spare.count() > 0;
      if (!leftOver && !swapBatches()) {
        return;
      }
      Batch batch = spare;
      try {
        if (!batch.isFinished()) {
          upkeep.beforeWrite(batch);
          FileExtension extra = extension;
          if (extra == null) {
            file.write(batch, batch.count());
          } else {
            file.write(batch, extra);
          }
        }
      } catch (StackOverflowError | OutOfMemoryError shortage) {
        // A rough size will do, so it is read without the append lock.
        if (!batch.isFinished() && filling.size() < MAX_BACKLOG_BYTES) {
          linger.set(JOURNAL_LINGER_MILLIS);
          return;
        }
        batch.giveUp(file.path(), shortage);
      } catch (Throwable failure) {
        batch.giveUp(file.path(), failure);
      }
      try {
        batch.settle();
      } finally {
        writeLock.writtenNumber = batch.number;
      }
    } while (leftOver);
  }

  /** Makes the filling batch the spare one, unless it is empty. Returns whether it did. */
  private boolean swapBatches() {
    synchronized (appendLock) {
      Batch batch = filling;
      boolean any = batch.count() > 0;
      if (any) {
        spare.number = batch.number + 1;
        filling = spare;
        spare = batch;
      }
      return any;
    }
  }

  /** Writes the batch if it has reached this size, and returns whether it had. */
  private boolean drainFrom(int minBytes) {
    lock();
    try {
      boolean reached = waitingBytes() >= minBytes;
      if (reached) {
        drain();
      }
      return reached;
    } finally {
      unlock();
    }
  }

  /** Writes the records that no call has had to wait for. */
  private final class Linger extends LazyTimer {
    @Override
    public void run() {
      drainFrom(1);
    }
  }

  /** Writes a burst in the background, so that no caller has to. */
  private final class WriteAhead extends LazyTimer {
    @Override
    public void run() {
      // While the burst lasts it looks again by itself, since waking it costs the caller time.
      for (int least = WRITE_AHEAD_BYTES; drainFrom(least); least = WRITE_AHEAD_BYTES / 8) {
        LockSupport.parkNanos(BURST_NAP_NANOS);
      }
    }
  }
}
