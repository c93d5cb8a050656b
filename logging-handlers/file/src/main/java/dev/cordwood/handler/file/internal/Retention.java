package dev.cordwood.handler.file.internal;

import java.io.IOException;
import java.util.List;

/** Which archives are kept. {@code Long.MAX_VALUE} is no limit. */
record Retention(long maxCount, long maxAgeMillis, long maxTotalBytes) {
  private static final long NONE = Long.MAX_VALUE;

  Retention withoutCount() {
    return new Retention(NONE, maxAgeMillis, maxTotalBytes);
  }

  Retention withoutTotal() {
    return new Retention(maxCount, maxAgeMillis, NONE);
  }

  /** Deletes what is over a limit, oldest first. Returns when the next archive will expire. */
  long apply(Archives archives, long now) throws IOException {
    if (maxCount == NONE && maxAgeMillis == NONE && maxTotalBytes == NONE) {
      return NONE;
    }
    List<Archive> newestFirst = archives.list();
    int keep = (int) Math.min(maxCount, newestFirst.size());
    long total = 0;
    for (int i = 0; i < keep && maxTotalBytes != NONE; i++) {
      total += newestFirst.get(i).size();
      if (total > maxTotalBytes) {
        keep = i;
      }
    }
    long oldestAge = -1;
    for (int i = newestFirst.size() - 1; i >= 0; i--) {
      Archive archive = newestFirst.get(i);
      long age = maxAgeMillis == NONE ? -1 : Math.max(0, now - archive.lastWritten());
      if (i >= keep || age >= maxAgeMillis) {
        archive.delete();
      } else {
        oldestAge = Math.max(oldestAge, age);
      }
    }
    return oldestAge < 0 ? NONE : now + Math.min(maxAgeMillis - oldestAge, NONE - now);
  }
}
