package dev.cordwood.internal.io;

import dev.cordwood.Ledger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A failed write: counted under the file's lock, and reported once that is released. */
final class Losses {
  private final List<Ledger> owners = new ArrayList<>();
  private final Throwable cause;

  private Losses(Throwable cause) {
    this.cause = cause;
  }

  /** Counts each record of the batch as delivered or lost. Returns null if nothing failed. */
  static @Nullable Losses settle(Batch batch, @Nullable Throwable failure) {
    int runStart = 0;
    for (int i = 1; i <= batch.written(); i++) {
      if (i == batch.written() || batch.owner(i) != batch.owner(runStart)) {
        batch.owner(runStart).delivered(i - runStart);
        runStart = i;
      }
    }
    if (failure == null) {
      return null;
    }
    Losses losses = new Losses(failure);
    for (int i = batch.written(); i < batch.count(); i++) {
      Ledger owner = batch.owner(i);
      owner.lost(1);
      if (!losses.owners.contains(owner)) {
        losses.owners.add(owner);
      }
    }
    return losses;
  }

  void report(String what) {
    for (Ledger owner : owners) {
      owner.report(what, cause);
    }
  }
}
