package dev.cordwood.handler.file.internal;

import dev.cordwood.handler.file.Namer;
import dev.cordwood.handler.file.Rotator;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/**
 * The rotated files of one log. Nothing is remembered about them, as other processes and people
 * change them too.
 */
abstract class Archives {
  final Path live;
  final Rotation rotation;

  Archives(Path live, Rotation rotation) {
    this.live = live;
    this.rotation = rotation;
  }

  static Archives of(Path live, Rotation rotation) {
    Schedule schedule = rotation.schedule();
    return schedule == null
        ? new NumberedArchives(live, rotation)
        : new DatedArchives(live, rotation, schedule);
  }

  /** Those that exist, newest first. */
  abstract List<Archive> list() throws IOException;

  /** Makes the live file the newest archive. It deletes nothing, and a failure changes nothing. */
  abstract void add(long periodStart) throws IOException;

  final Archive withSuffix(String suffix) throws IOException {
    Path standard = live.resolveSibling(live.getFileName() + "." + suffix);
    Namer namer = rotation.namer();
    Path name = namer == null ? standard : live.resolveSibling(namer.name(standard));
    if (name.equals(live)) {
      throw new IOException("the namer gave the log file's own name");
    }
    return new Archive(name);
  }

  static IOException sameNameTwice(Archive archive) {
    return new IOException("the namer gives different files one name, " + archive.plain);
  }

  final void moveLiveTo(Archive place) throws IOException {
    FilePaths.createFolderOf(place.plain);
    Rotator rotator = rotation.rotator();
    if (rotator == null) {
      Files.move(live, place.plain);
      return;
    }
    if (Files.exists(place.plain, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(place.plain.toString());
    }
    long size = Files.size(live);
    boolean intact;
    try {
      rotator.rotate(live, place.plain);
    } finally {
      intact = live.toFile().length() >= size;
      if (intact) {
        Files.deleteIfExists(place.plain); // At best a second copy.
      }
    }
    if (intact) {
      throw new IOException("the rotator must delete or empty its source");
    }
  }
}
