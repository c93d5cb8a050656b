package dev.cordwood.handler.file.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code app.log.2026-03-14}, then {@code app.log.2026-03-14.1} and up for later parts of the same
 * period. These are never renamed.
 *
 * <p>A file is ours only if we would give exactly its name to the date and the part that it shows.
 * That holds for any namer, and keeps out other handlers' files.
 */
final class DatedArchives extends Archives {
  private static final Pattern PART = Pattern.compile("[1-9][0-9]{0,8}");

  private record Dated(Archive archive, String label, int part, Instant time)
      implements Comparable<Dated> {
    /** Newest first. */
    @Override
    public int compareTo(Dated other) {
      int byTime = other.time.compareTo(time);
      return byTime != 0 ? byTime : Integer.compare(other.part, part);
    }
  }

  private final Schedule schedule;
  private final Pattern labels;

  DatedArchives(Path live, Rotation rotation, Schedule schedule) {
    super(live, rotation);
    this.schedule = schedule;
    this.labels = schedule.labelPattern();
  }

  @Override
  List<Archive> list() throws IOException {
    List<Dated> found = scan(schedule.label(System.currentTimeMillis()), false);
    found.sort(null);
    List<Archive> archives = new ArrayList<>();
    for (Dated dated : found) {
      archives.add(dated.archive);
    }
    return archives;
  }

  @Override
  void add(long periodStart) throws IOException {
    String label = schedule.label(periodStart);
    // Not the first free part: that may have been deleted as the oldest.
    int part = 0;
    for (Dated dated : scan(label, true)) {
      part = Math.max(part, dated.part + 1);
    }
    Archive place = named(label, part);
    while (!place.isFree()) {
      Archive next = named(label, ++part);
      if (next.plain.equals(place.plain)) {
        throw sameNameTwice(place);
      }
      place = next;
    }
    moveLiveTo(place);
  }

  private Archive named(String label, int part) throws IOException {
    return withSuffix(part == 0 ? label : label + "." + part);
  }

  /** Searches the folder where an archive with this label belongs. */
  private List<Dated> scan(String label, boolean onlyThatLabel) throws IOException {
    String[] names = named(label, 0).plain.resolveSibling(".").toFile().list();
    String prefix = rotation.namer() == null ? live.getFileName() + "." : "";
    Map<Path, Dated> found = new HashMap<>();
    for (String name : names == null ? new String[0] : names) {
      boolean likely = name.startsWith(prefix) && (!onlyThatLabel || name.contains(label));
      Dated dated = likely ? recognize(name) : null;
      if (dated != null && (!onlyThatLabel || dated.label.equals(label))) {
        found.put(dated.archive.plain, dated);
      }
    }
    return new ArrayList<>(found.values());
  }

  private @Nullable Dated recognize(String name) throws IOException {
    for (Matcher label = labels.matcher(name); label.find(); ) {
      Dated dated = tryAs(name, label.group(), 0);
      Matcher part =
          PART.matcher(name.substring(0, label.start()) + " " + name.substring(label.end()));
      while (dated == null && part.find()) {
        dated = tryAs(name, label.group(), Integer.parseInt(part.group()));
      }
      if (dated != null) {
        return dated;
      }
    }
    return null;
  }

  private @Nullable Dated tryAs(String name, String label, int part) throws IOException {
    Archive archive = named(label, part);
    String expected = String.valueOf(archive.plain.getFileName());
    boolean matches = name.equals(expected) || name.equals(expected + Archive.GZIP_SUFFIX);
    Instant time =
        matches && archive.exists() ? schedule.timeOf(label, archive.lastWritten()) : null;
    return time == null ? null : new Dated(archive, label, part, time);
  }
}
