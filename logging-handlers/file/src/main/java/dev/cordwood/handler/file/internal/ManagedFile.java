package dev.cordwood.handler.file.internal;

import dev.cordwood.Flush;
import dev.cordwood.internal.io.Batch;
import dev.cordwood.internal.io.FileExtension;
import dev.cordwood.internal.io.FileOutput;
import dev.cordwood.internal.io.SharedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs one file as the handlers that are on it at the moment want. */
public final class ManagedFile implements FileExtension {
  private final SharedFile shared;
  private final LiveFile live;
  private final BatchWriter writer;
  private final JournalKeeper journal;
  private final Compressor compressor;

  /** The handlers that have started, oldest first. */
  private final List<FileOutput> users = new ArrayList<>();

  /** In whose name failures are reported: the newest user, or the last to leave. */
  private @Nullable FileOutput spokesman;

  private final Reports reports =
      new Reports() {
        @Override
        public void add(String what, @Nullable Throwable cause) {
          if (spokesman != null) {
            shared.reportLater(spokesman.ledger, what, cause);
          }
        }
      };

  ManagedFile(SharedFile shared) {
    this.shared = shared;
    live = new LiveFile(shared.file());
    writer = new BatchWriter(live, reports);
    journal = new JournalKeeper(shared, writer, reports);
    compressor = new Compressor(shared, writer, reports);
  }

  /** The file of one of this module's handlers. */
  public static ManagedFile of(FileOutput output) {
    return (ManagedFile) Objects.requireNonNull(output.file.extension);
  }

  private static FilePolicy policyOf(FileOutput output) {
    return output.provider instanceof FilePolicy policy ? policy : new FilePolicy();
  }

  @Override
  public void open(FileOutput output) throws IOException {
    live.open(policyOf(output).permissions);
  }

  @Override
  public void join(FileOutput output) {
    users.add(output);
    applyPolicies();
    if (users.size() > 1 && live.file.isOpen()) {
      try {
        live.refresh(false); // As in Python, a new handler gets what has the name now.
      } catch (IOException e) {
        reports.add("cannot open " + live.target, e);
      }
    }
    Permissions permissions = policyOf(output).permissions;
    if (permissions != null && live.exists() && !live.isSpecial()) {
      try {
        permissions.applyTo(live.target);
      } catch (IOException e) {
        reports.add("cannot set the permissions of " + live.target, e);
      }
    }
    journal.recover();
    Roller roller = writer.roller;
    if (roller != null && live.target.resolveSibling(".").toFile().exists()) {
      try {
        if (writer.enter()) {
          roller.resume();
        }
      } finally {
        writer.leave();
      }
    }
  }

  @Override
  public void leave(FileOutput output) {
    if (users.remove(output)) {
      applyPolicies();
    }
  }

  private void applyPolicies() {
    FilePolicy policy = new FilePolicy();
    boolean journaled = false;
    for (FileOutput user : users) {
      policy = policy.with(policyOf(user));
      journaled |= user.flush == Flush.JOURNAL;
      spokesman = user;
    }
    journal.setWanted(journaled && !policy.multiprocess);
    live.permissions = policy.permissions;
    writer.watched = policy.watched;
    applyRotation(policy.rotation);
    try {
      writer.setMultiprocess(policy.multiprocess);
    } catch (IOException e) {
      reports.add("cannot close the lock file of " + live.target, e);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Comparing by value would run a namer's equals.
  private void applyRotation(@Nullable Rotation rotation) {
    Roller old = writer.roller;
    if (rotation == null) {
      writer.roller = null;
    } else if (old == null || old.rotation != rotation) {
      writer.roller = new Roller(rotation, live, compressor, reports);
    }
    compressor.setEnabled(rotation != null && rotation.gzip());
  }

  @Override
  public boolean journal(Batch batch, byte[] line, int length, long epochMicros) {
    return journal.add(batch, line, length, epochMicros);
  }

  @Override
  public void write(Batch batch) throws IOException {
    journal.write(batch);
  }

  /** Rotates on a handler's demand, under no lock. Returns whether it did. */
  public boolean rollOver(FileOutput output) {
    if (shared.isLockedByCurrentThread()) {
      return false;
    }
    shared.lock();
    try {
      shared.drain();
      return users.contains(output) && writer.rollNow();
    } catch (IOException e) {
      reports.add("cannot rotate " + live.target, e);
      return false;
    } finally {
      shared.unlock();
    }
  }

  @Override
  public void finish() {
    if (shared.isLockedByCurrentThread()) {
      return;
    }
    shared.lock();
    try {
      journal.setWanted(false);
    } finally {
      shared.unlock();
    }
    compressor.await();
  }
}
