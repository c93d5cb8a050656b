package dev.cordwood.internal.io;

import dev.cordwood.Ledger;
import org.jspecify.annotations.Nullable;

/** Something that went wrong under a file's lock, kept to be reported once that is released. */
final class Failure {
  private final @Nullable Failure earlier;
  private final Ledger owner;
  private final String what;
  private final @Nullable Throwable cause;

  Failure(@Nullable Failure earlier, Ledger owner, String what, @Nullable Throwable cause) {
    this.earlier = earlier;
    this.owner = owner;
    this.what = what;
    this.cause = cause;
  }

  /** Reports the earlier failures, then this one. */
  void report() {
    if (earlier != null) {
      earlier.report();
    }
    owner.report(what, cause);
  }
}
