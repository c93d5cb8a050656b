package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A handler's place in the line for a spool directory. The first in this JVM may take the lock that
 * keeps other processes out. A second exists only while a reloaded config replaces the first.
 */
final class SpoolClaim {
  /** In the order they were made. */
  private static final List<SpoolClaim> CLAIMS = new ArrayList<>();

  final Path directory;
  private final String format;
  private final long maxBytes;
  private volatile boolean applied;
  private @Nullable RandomAccessFile lockFile;
  private boolean locked;

  /** Joins the line, and changes nothing on disk. */
  SpoolClaim(Path directory, String format, long maxBytes, boolean mayFollow) {
    this.directory = usable(directory.toAbsolutePath().normalize());
    this.format = format;
    this.maxBytes = maxBytes;
    synchronized (CLAIMS) {
      for (SpoolClaim other : CLAIMS) {
        if (other.directory.equals(this.directory) && !(mayFollow && other.applied)) {
          String problem = directory + " belongs to another handler; give each its own directory";
          throw mayFollow
              ? new BadOption("spool", problem)
              : new IllegalStateException("spool " + problem);
        }
      }
      CLAIMS.add(this);
    }
  }

  /** Returns the directory's real path, whether it exists yet or not. */
  private static Path usable(Path directory) {
    Path existing = directory;
    for (Path up = directory.getParent(); up != null && !Files.exists(existing); ) {
      existing = up;
      up = up.getParent();
    }
    try {
      if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
        throw new IOException(existing + " is not a directory that this process can write to");
      }
      return existing.toRealPath().resolve(existing.relativize(directory));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot spool to " + directory + ": " + e.getMessage(), e);
    }
  }

  /** From now on, the handler of a later config may line up behind this one. */
  void markApplied() {
    applied = true;
  }

  /** Whether an earlier handler of this JVM still has the directory. */
  boolean hasPredecessor() {
    synchronized (CLAIMS) {
      for (SpoolClaim claim : CLAIMS) {
        if (claim.directory.equals(directory)) {
          return claim != this;
        }
      }
      return false;
    }
  }

  /**
   * Opens the spool, or returns null while it has another owner or the config is not applied. One
   * thread at a time.
   */
  @Nullable Spool tryOpen() throws IOException {
    if (!applied || hasPredecessor()) {
      return null;
    }
    if (lockFile == null) {
      PrivateFiles.createDirectory(directory);
      lockFile = new RandomAccessFile(directory.resolve("lock").toFile(), "rw");
    }
    try {
      locked = locked || lockFile.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException heldByAnotherClassLoader) {
      return null;
    }
    return locked ? new Spool(directory, format, maxBytes) : null;
  }

  void release() throws IOException {
    try {
      if (lockFile != null) {
        lockFile.close();
      }
    } finally {
      synchronized (CLAIMS) {
        CLAIMS.remove(this);
      }
    }
  }
}
