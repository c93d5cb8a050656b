package dev.cordwood.handler.file.internal;

import dev.cordwood.internal.Exit;
import dev.cordwood.internal.Workers;
import dev.cordwood.internal.io.SharedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Compresses a log's plain archives, on a thread that lives while there are any.
 *
 * <p>There is no queue to lose in a crash: what is left to do is read from the folder. Locks are
 * held to choose an archive and to put the result in its place, not in between.
 */
final class Compressor implements Runnable {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final SharedFile shared;
  private final BatchWriter writer;
  private final Reports reports;
  private final Path scratch;

  /** Written under the write lock. */
  private volatile @Nullable Thread thread;

  /** Outlives {@link #thread}: a worker's reports are printed after it has given up the lock. */
  private volatile @Nullable Thread newestThread;

  private boolean requested;
  private volatile boolean enabled;
  private volatile boolean outOfPatience;

  Compressor(SharedFile shared, BatchWriter writer, Reports reports) {
    this.shared = shared;
    this.writer = writer;
    this.reports = reports;
    this.scratch = FilePaths.hidden(writer.live.target, ".gz.part");
  }

  /** Turning it off abandons the archive in hand, which stays plain. */
  void setEnabled(boolean enabled) {
    this.enabled = enabled;
  }

  /** Sees to it that the archives are looked at again. */
  @Override
  public void run() {
    requested = true;
    if (thread == null) {
      Thread previous = newestThread;
      thread = Workers.start("gzip", () -> workAfter(previous));
      newestThread = thread;
    }
  }

  /** Waits, under no lock, for the work to end. What the time does not allow is left for later. */
  void await() {
    if (!outOfPatience) {
      outOfPatience = !join(newestThread);
    }
  }

  private static boolean join(@Nullable Thread worker) {
    return worker == null
        || Waiting.join(worker, TimeUnit.MILLISECONDS.toNanos(Exit.limitMillis() / 2));
  }

  private void workAfter(@Nullable Thread previous) {
    join(previous);
    do {
      try (GzipJob job = claim()) {
        if (job != null && job.compress(() -> enabled)) {
          commit(job);
        } else if (isWorker()) {
          Waiting.pause(POLL_NANOS); // Another process is at it, and may be killed.
        }
      } catch (Throwable failure) {
        giveUpUntilTheNextRollover(failure);
      }
    } while (isWorker());
  }

  private void giveUpUntilTheNextRollover(Throwable failure) {
    shared.lock();
    try {
      reports.add("cannot compress the old files of " + writer.live.target, failure);
      if (!requested) {
        stop(writer.enter());
      }
    } finally {
      writer.leave();
      shared.unlock();
    }
  }

  private boolean isWorker() {
    return Thread.currentThread().equals(thread);
  }

  /** Starts on the newest plain archive, since older ones may soon be deleted anyway. */
  private @Nullable GzipJob claim() throws IOException {
    shared.lock();
    try {
      requested = false;
      Roller roller = writer.roller;
      if (!enabled || roller == null || !writer.enter()) {
        stop(false);
        return null;
      }
      for (Archive archive : roller.archives.list()) {
        if (needsCompressing(archive)) {
          return GzipJob.claim(archive, scratch);
        }
      }
      GzipJob.removeLeftover(scratch);
      stop(true);
      return null;
    } finally {
      writer.leave();
      shared.unlock();
    }
  }

  private boolean needsCompressing(Archive archive) throws IOException {
    if (!archive.plain.toFile().isFile()) {
      return false;
    }
    if (!Files.exists(archive.gzipped)) {
      return true;
    }
    GzipJob.Twin twin = GzipJob.compare(archive);
    switch (twin) {
      case WHOLE -> Files.delete(archive.plain);
      case PARTIAL -> Files.delete(archive.gzipped);
      case OTHER ->
          reports.add(
              "cannot compress an old file of " + writer.live.target,
              new IOException(archive.gzipped + " exists, and holds something else"));
    }
    return twin == GzipJob.Twin.PARTIAL;
  }

  private void commit(GzipJob job) throws IOException {
    shared.lock();
    try {
      Roller roller = writer.roller;
      if (enabled && roller != null && writer.enter()) {
        job.commit(roller.archives.list());
        prune(roller);
      }
    } finally {
      writer.leave();
      shared.unlock();
    }
  }

  /** The limit on the total size holds even if nothing could be compressed. */
  private void stop(boolean mayPrune) {
    Roller roller = writer.roller;
    if (mayPrune && roller != null) {
      prune(roller);
    }
    thread = null;
  }

  private static void prune(Roller roller) {
    roller.prune(roller.rotation.retention().withoutCount());
  }
}
