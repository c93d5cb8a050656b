package dev.cordwood.handler.file.internal;

import dev.cordwood.handler.file.Compression;
import dev.cordwood.internal.io.SharedFile;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import dev.cordwood.spi.Exit;
import dev.cordwood.spi.Worker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * Compresses a log's plain archives, on a thread that lives while there are any.
 *
 * <p>There is no queue to lose in a crash: what is left to do is read from the folder. Locks are
 * held to choose an archive and to put the result in its place, not in between.
 */
final class Compressor implements Runnable {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long FIRST_RETRY_MILLIS = 1000;
  private static final long LONGEST_RETRY_MILLIS = TimeUnit.MINUTES.toMillis(10);

  private final SharedFile shared;
  private final WritePlanner planner;
  private final FailureSink failures;

  // These are changed under the write lock.
  private volatile Compression format = Compression.NONE;
  private volatile @Nullable Worker worker;
  private volatile boolean working;
  private boolean requested;
  private @Nullable BackgroundTimer retry;
  private long retryMillis = FIRST_RETRY_MILLIS;

  private volatile boolean outOfPatience;

  Compressor(SharedFile shared, WritePlanner planner, FailureSink failures) {
    this.shared = shared;
    this.planner = planner;
    this.failures = failures;
  }

  /** A change abandons the archive in hand, which stays plain. */
  void setFormat(Compression format) {
    this.format = format;
    if (format != Compression.NONE && retry == null) {
      new Deflater().end(); // Its native library could not be loaded while descriptors are short.
      retry = Background.timer(this::tryAgain);
    } else if (format == Compression.NONE && retry != null) {
      retry.cancel();
    }
  }

  /** Sees to it that the archives are looked at again. The caller holds the write lock. */
  @Override
  public void run() {
    requested = true;
    try {
      if (!working && format != Compression.NONE) {
        // Holding one that has ended would chain every thread that there ever was.
        Worker previous = worker != null && worker.isAlive() ? worker : null;
        worker = Background.start("compress", () -> workAfter(previous));
        working = true;
      }
    } catch (VirtualMachineError shortage) {
      failed(shortage);
    }
  }

  private void tryAgain() {
    shared.lock();
    try {
      run();
    } finally {
      shared.unlock();
    }
  }

  /** Waits, under no lock, for the work to end. What the time does not allow is left for later. */
  void await() {
    if (!outOfPatience || format == Compression.NONE) {
      outOfPatience = !join(worker);
    }
  }

  private static boolean join(@Nullable Worker worker) {
    return worker == null
        || worker.joinNanos(Math.min(Exit.limit().toNanos() / 2, Exit.remainingNanos()));
  }

  private void workAfter(@Nullable Worker previous) {
    join(previous);
    do {
      try (CompressionJob job = claim()) {
        if (job != null && job.compress(() -> format)) {
          commit(job);
        } else if (isWorker()) {
          Waiting.pause(POLL_NANOS); // Another process is at it, and may be killed.
        }
      } catch (Throwable failure) {
        giveUpForNow(failure);
      }
    } while (isWorker());
  }

  private boolean isWorker() {
    Worker current = worker;
    return working && current != null && current.isCurrentThread();
  }

  private void giveUpForNow(Throwable failure) {
    shared.lock();
    try {
      failed(failure);
      if (!requested && isWorker()) {
        stop(planner.enter());
      }
    } finally {
      unlock();
    }
  }

  private void failed(Throwable failure) {
    failures.report("cannot compress the old files of " + planner.live.anchor, failure);
    if (retry != null) {
      retry.runAfterMillis(retryMillis);
      retryMillis = Math.min(2 * retryMillis, LONGEST_RETRY_MILLIS);
    }
  }

  /** Starts on the newest plain archive, since older ones may soon be deleted anyway. */
  private @Nullable CompressionJob claim() throws IOException {
    shared.lock();
    try {
      if (!isWorker()) {
        return null;
      }
      requested = false;
      Roller roller = planner.roller;
      if (format == Compression.NONE || roller == null || !planner.enter()) {
        stop(false);
        return null;
      }
      Path scratch = roller.archives.scratchFile();
      for (Archive archive : roller.archives.list()) {
        if (needsCompressing(archive)) {
          return CompressionJob.claim(archive, format, scratch);
        }
      }
      CompressionJob.removeLeftover(scratch);
      roller.archives.allCompressed();
      retryMillis = FIRST_RETRY_MILLIS;
      stop(true);
      return null;
    } finally {
      unlock();
    }
  }

  private boolean needsCompressing(Archive archive) throws IOException {
    if (!archive.plain.toFile().isFile()) {
      return false;
    }
    if (!Files.exists(archive.packed)) {
      return true;
    }
    CompressionJob.Twin twin = CompressionJob.compare(archive, format);
    switch (twin) {
      case WHOLE -> FilePaths.delete(archive.plain);
      case PARTIAL -> FilePaths.delete(archive.packed);
      case OTHER ->
          failures.report(
              "cannot compress an old file of " + planner.live.anchor,
              new IOException(archive.packed + " exists, and holds something else"));
    }
    return twin == CompressionJob.Twin.PARTIAL;
  }

  private void commit(CompressionJob job) throws IOException {
    shared.lock();
    try {
      Roller roller = planner.roller;
      if (roller != null && planner.enter()) {
        job.commit(roller.archives);
        roller.cleaner.afterCompression();
      }
    } finally {
      unlock();
    }
  }

  /** The limit on the total size holds even if nothing could be compressed. */
  private void stop(boolean mayDelete) {
    working = false;
    if (mayDelete && planner.roller != null) {
      planner.roller.cleaner.afterCompression();
    }
  }

  private void unlock() {
    try {
      planner.leave();
    } finally {
      shared.unlock();
    }
  }
}
