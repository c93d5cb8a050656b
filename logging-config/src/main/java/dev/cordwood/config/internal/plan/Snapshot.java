package dev.cordwood.config.internal.plan;

import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files that a config was read from, and what each held then. */
public final class Snapshot {
  /** Null stands for a file that could not be read. */
  private final Map<Location, byte @Nullable []> files = new LinkedHashMap<>();

  private int includes;
  private long bytes;

  /** Reads a file once, so that a config which includes it twice sees one version of it. */
  byte[] read(Location location, int line) throws IOException {
    byte[] content = files.get(location);
    if (content == null) {
      files.put(location, null);
      content = location.read();
      files.put(location, content);
    }
    bytes += content.length;
    if (bytes > Limits.ALL_FILES_BYTES) {
      throw RefusalException.fatal(
          line, "the included files are larger than the limit of 4 MB in all");
    }
    return content;
  }

  void spendInclude(int line) {
    if (++includes > Limits.INCLUDES) {
      throw RefusalException.fatal(
          line, "there are more includes than the limit of " + Limits.INCLUDES);
    }
  }

  /** Whether any of them is a file of its own, which could change. */
  public boolean canChange() {
    for (Location location : files.keySet()) {
      if (location.isFile()) {
        return true;
      }
    }
    return false;
  }

  /** The same files as they are now. */
  public Snapshot again() {
    Snapshot now = new Snapshot();
    for (Map.Entry<Location, byte @Nullable []> file : files.entrySet()) {
      Location location = file.getKey();
      try {
        now.files.put(location, location.isFile() ? location.read() : file.getValue());
      } catch (IOException e) {
        now.files.put(location, null);
      }
    }
    return now;
  }

  /** Whether both have the same files with the same bytes. */
  public boolean isSameAs(Snapshot other) {
    return files.keySet().equals(other.files.keySet())
        && files.keySet().stream()
            .allMatch(at -> Arrays.equals(files.get(at), other.files.get(at)));
  }
}
