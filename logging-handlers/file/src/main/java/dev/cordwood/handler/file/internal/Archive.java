package dev.cordwood.handler.file.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The place of one rotated file, which may be plain, compressed, briefly both, or missing. */
final class Archive {
  static final String GZIP_SUFFIX = ".gz";

  final Path plain;
  final Path gzipped;

  Archive(Path plain) {
    this.plain = plain;
    this.gzipped = plain.resolveSibling(plain.getFileName() + GZIP_SUFFIX);
  }

  /** Its forms that are there as regular files. Anything else by these names is not ours. */
  List<Path> files() {
    List<Path> present = new ArrayList<>(2);
    for (Path form : List.of(plain, gzipped)) {
      if (form.toFile().isFile()) {
        present.add(form);
      }
    }
    return present;
  }

  boolean exists() {
    return !files().isEmpty();
  }

  /** Whether nothing at all has either name. */
  boolean isFree() {
    return !Files.exists(plain, LinkOption.NOFOLLOW_LINKS)
        && !Files.exists(gzipped, LinkOption.NOFOLLOW_LINKS);
  }

  long size() {
    return plain.toFile().length() + gzipped.toFile().length();
  }

  long lastWritten() {
    return Math.max(plain.toFile().lastModified(), gzipped.toFile().lastModified());
  }

  /** Fails rather than replace a file. */
  void moveTo(Archive place) throws IOException {
    FilePaths.createFolderOf(place.plain);
    for (Path form : files()) {
      Files.move(form, form.equals(plain) ? place.plain : place.gzipped);
    }
  }

  void delete() throws IOException {
    for (Path form : files()) {
      Files.deleteIfExists(form);
    }
  }
}
