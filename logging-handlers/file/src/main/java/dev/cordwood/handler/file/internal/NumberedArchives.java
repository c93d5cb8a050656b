package dev.cordwood.handler.file.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code app.log.1} and up, the lowest being the newest.
 *
 * <p>Only the files before the first free number are moved up. So a rollover that a crash cut short
 * leaves them all in order, with one gap, and the next one closes it.
 */
final class NumberedArchives extends Archives {
  /** What lies beyond a longer gap, such as {@code app.log.2024}, is someone else's. */
  private static final int LONGEST_GAP = 16;

  NumberedArchives(Path live, Rotation rotation) {
    super(live, rotation);
  }

  @Override
  List<Archive> list() throws IOException {
    return scan(rotation.retention().maxCount());
  }

  /** Collects archives from number 1, passing over missing ones up to the given number. */
  private List<Archive> scan(long gapsUpTo) throws IOException {
    List<Archive> found = new ArrayList<>();
    int gap = 0;
    for (int number = 1; gap <= LONGEST_GAP; number++) {
      Archive archive = withSuffix(Integer.toString(number));
      if (archive.exists()) {
        if (!found.isEmpty() && found.get(found.size() - 1).plain.equals(archive.plain)) {
          throw sameNameTwice(archive);
        }
        found.add(archive);
        gap = 0;
      } else if (number > gapsUpTo) {
        break;
      } else {
        gap++;
      }
    }
    return found;
  }

  @Override
  void add(long periodStart) throws IOException {
    List<Archive> places = scan(0);
    int last = places.size();
    places.add(withSuffix(Integer.toString(last + 1)));
    int free = last;
    boolean done = false;
    try {
      for (; free > 0; free--) {
        places.get(free - 1).moveTo(places.get(free));
      }
      moveLiveTo(places.get(0));
      done = true;
    } finally {
      for (; !done && free < last; free++) {
        places.get(free + 1).moveTo(places.get(free));
      }
    }
  }
}
