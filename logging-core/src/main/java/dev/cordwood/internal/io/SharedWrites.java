package dev.cordwood.internal.io;

/**
 * How a thread whose record is in a batch waits for the write lock before it goes to sleep. The aim
 * is that one write serves several threads. Each method returns true with the lock, and false once
 * the batch has been written or the wait has gone on too long.
 *
 * <p>The fields are only hints, so races over them do no harm.
 */
final class SharedWrites {
  /** Spinning makes four threads that flush each record 1.5 times as fast as sleeping does. */
  private static final long SPIN_NANOS = 8_000;

  /**
   * A free lock is left alone for this long, since a busy leader is soon back and then one write
   * serves both. That makes 4 threads, and 64, 1.3 times as fast as taking the lock at once.
   */
  private static final long GRACE_NANOS = 2_000;

  private static final int MOST_YIELDS = 32;

  /** After this many writes that it had to make itself, a virtual thread no longer yields first. */
  private static final int CROWD_MEMORY = 8;

  private final WriteLock lock;

  /** The platform thread that wrote last, and whether others have waited since. */
  private long leader;

  private boolean contended;

  /** Above zero while yielding has lately had a record written by another thread. */
  private int crowd;

  SharedWrites(WriteLock lock) {
    this.lock = lock;
  }

  /** For a platform thread, to which a write costs less than being woken does. */
  boolean spinForTurn(long number) {
    boolean mayLead = !contended || leader == WriteLock.self();
    boolean locked = (mayLead && lock.tryLock()) || follow(number);
    if (locked) {
      lead();
    }
    return locked;
  }

  /** Notes that the current thread writes now. */
  void lead() {
    long self = WriteLock.self();
    if (leader != self) {
      leader = self;
    }
  }

  private boolean follow(long number) {
    if (!contended) {
      contended = true;
    }
    long start = System.nanoTime();
    long lastHeld = start;
    while (lock.writtenNumber < number) {
      long now = System.nanoTime();
      if (now - start > SPIN_NANOS) {
        return yieldUntilFree(number); // The writer has probably lost its processor.
      } else if (lock.isHeld()) {
        lastHeld = now;
      } else if (now - lastHeld > GRACE_NANOS && lock.tryLock()) {
        contended = false;
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  /**
   * For a virtual thread, which lets the others on its carrier add their records first. That makes
   * requests on virtual threads more than twice as fast as spinning does.
   */
  boolean yieldForTurn(long number) {
    if (crowd <= 0 && lock.tryLock()) {
      return true;
    }
    boolean locked = yieldUntilFree(number);
    int next = locked ? Math.max(0, crowd - 1) : CROWD_MEMORY;
    if (crowd != next) {
      crowd = next;
    }
    return locked;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on what the scheduler does.
  private boolean yieldUntilFree(long number) {
    for (int turn = 0; turn < MOST_YIELDS; turn++) {
      Thread.yield();
      if (lock.writtenNumber >= number) {
        return false;
      } else if (!lock.isHeld() && lock.tryLock()) {
        return true;
      }
    }
    return false;
  }
}
