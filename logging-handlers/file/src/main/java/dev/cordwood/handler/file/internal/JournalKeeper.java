package dev.cordwood.handler.file.internal;

import dev.cordwood.internal.io.Batch;
import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.internal.io.SharedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Recovers, starts and ends the journal of one log.
 *
 * <p>Whenever there is none, each record is written before its call returns. So a journal that
 * cannot be had costs speed, never records.
 */
final class JournalKeeper {
  private final SharedFile shared;
  private final BatchWriter writer;
  private final Reports reports;
  private final Path path;
  private final Backoff backoff = new Backoff();

  private boolean wanted;
  private boolean recoveryOwed;
  private @Nullable Journal journal;

  /** The journal, while it takes new records. Read under the append lock. */
  private volatile @Nullable Journal accepting;

  JournalKeeper(SharedFile shared, BatchWriter writer, Reports reports) {
    this.shared = shared;
    this.writer = writer;
    this.reports = reports;
    this.path = FileSettings.journalOf(writer.live.target);
  }

  boolean add(Batch batch, byte[] line, int length, long epochMicros) {
    Journal open = accepting;
    try {
      return open != null && open.add(batch, line, length, epochMicros);
    } catch (InternalError busError) {
      return false; // Someone has emptied the file. The write that follows replaces it.
    }
  }

  /** A journal that is wanted starts with the next write. One that is not ends now. */
  void setWanted(boolean wanted) {
    this.wanted = wanted;
    if (!wanted && journal != null) {
      accepting = null;
      shared.drain();
      end();
    }
  }

  private void end() {
    Journal ending = journal;
    accepting = null;
    journal = null;
    try {
      if (ending != null) {
        ending.file.discard();
      }
    } catch (IOException e) {
      reports.add("cannot delete the empty journal " + path, e);
    }
  }

  /** Finishes a dead process's journal, if there is one. */
  void recover() {
    if (journal == null) {
      takeOver(false);
    }
  }

  void write(Batch batch) throws IOException {
    if (journal != null && !isIntact(journal)) {
      end();
    }
    if (journal == null && (wanted || recoveryOwed) && backoff.isDue()) {
      takeOver(wanted);
    }
    Journal open = journal;
    try {
      writer.write(batch, open == null ? null : open.progressOf(batch));
    } finally {
      if (open != null) {
        open.release(batch);
      }
    }
  }

  private static boolean isIntact(Journal open) {
    try {
      return open.isIntact();
    } catch (IOException unreachable) {
      return false;
    }
  }

  /** Recovers what the journal's file holds, then starts a journal in it or deletes it. */
  private void takeOver(boolean start) {
    recoveryOwed = false;
    if (writer.live.isSpecial()
        || !(start || Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))) {
      return;
    }
    try {
      SideFile file = SideFile.claim(path, writer.live.permissionsForSideFiles());
      if (file != null) {
        replay(file);
        if (start) {
          start(file);
        } else {
          file.discard();
        }
        backoff.succeeded();
      } else if (start) {
        throw new IOException("another process is using it");
      }
    } catch (IOException e) {
      String meanwhile = start ? ", so each record is written at once" : "";
      reports.add((recoveryOwed ? "cannot recover " : "cannot use ") + path + meanwhile, e);
      backoff.failed();
    }
  }

  private void replay(SideFile file) throws IOException {
    recoveryOwed = true;
    try {
      Replay replay = new Replay(file);
      replay.into(writer);
      if (replay.setAsideAs() != null) {
        reports.add(replay.summary(), null);
      }
      recoveryOwed = false;
    } finally {
      if (recoveryOwed) {
        file.close();
      }
    }
  }

  private void start(SideFile file) throws IOException {
    try {
      journal = Journal.create(file, writer.live.file);
      accepting = journal;
    } finally {
      if (journal == null) {
        file.discard();
      }
    }
  }
}
