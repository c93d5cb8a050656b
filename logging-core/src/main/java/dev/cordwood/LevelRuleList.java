package dev.cordwood;

import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds and removes a tree's level rules, and ends each when its time is over. */
final class LevelRuleList implements Runnable {
  /** The clock may be set while a rule waits for its end. */
  private static final int LONGEST_WAIT_SECONDS = 60;

  private final LoggerTree tree;

  /** Guarded by the tree's lock. */
  private @Nullable BackgroundTimer expiry;

  LevelRuleList(LoggerTree tree) {
    this.tree = tree;
  }

  void change(@Nullable LevelRule added, @Nullable LevelRule removed) {
    Instant now = Instant.EPOCH.plusMillis(tree.nowMicros(false) / 1000);
    synchronized (tree.lock) {
      List<LevelRule> kept = new ArrayList<>(tree.levelRules());
      kept.remove(removed);
      if (added != null && !kept.contains(added)) {
        kept.add(added);
      }
      for (LevelRule rule : List.copyOf(kept)) {
        Instant end = rule.end();
        if (end != null && end.isAfter(now)) {
          lookAgainBy(end, now);
        } else if (end != null) {
          kept.remove(rule);
        }
      }
      if (kept.equals(tree.levelRules())) {
        return;
      }
      tree.rules = kept.isEmpty() ? null : new LevelRules(kept, tree.contextProviders);
      tree.changed(tree.root().node);
    }
    tree.announceChange();
  }

  private void lookAgainBy(Instant end, Instant now) {
    if (expiry == null) {
      expiry = Background.timer(this);
    }
    Instant latest = now.plusSeconds(LONGEST_WAIT_SECONDS);
    expiry.runAfterMillis(
        Duration.between(now, end.isBefore(latest) ? end : latest).toMillis() + 1);
  }

  @Override
  public void run() {
    change(null, null);
  }
}
