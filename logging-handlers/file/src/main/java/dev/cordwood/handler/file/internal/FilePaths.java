package dev.cordwood.handler.file.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Questions about absolute paths. */
final class FilePaths {
  /** As many as Linux follows. */
  private static final int MAX_LINKS = 40;

  private FilePaths() {}

  /**
   * The file at the end of any symbolic links, which is the one to rotate and to keep side files
   * by. Null if the links lead to a file descriptor, as {@code /dev/stdout} does: whatever file is
   * behind that is someone else's.
   */
  static @Nullable Path followLinks(Path path) {
    Path target = path;
    for (int links = 0; links < MAX_LINKS; links++) {
      if (target.startsWith("/proc") || target.startsWith("/dev/fd")) {
        return null;
      }
      if (!Files.isSymbolicLink(target)) {
        return target;
      }
      try {
        target = target.resolveSibling(Files.readSymbolicLink(target));
      } catch (IOException noLongerALink) {
        return target;
      }
    }
    return null;
  }

  /** A name beside the file that patterns such as {@code app.log*} do not match. */
  static Path hidden(Path file, String suffix) {
    return file.resolveSibling("." + file.getFileName() + suffix);
  }

  static void createFolderOf(Path file) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Null if there is no such file. */
  static @Nullable BasicFileAttributes stat(Path file) throws IOException {
    try {
      return Files.readAttributes(file, BasicFileAttributes.class);
    } catch (NoSuchFileException missing) {
      return null;
    }
  }

  /**
   * Whether both describe one file. That is reliable while the file is held open, so that its inode
   * is not used again. Windows has no such numbers.
   */
  static boolean isSameFile(@Nullable BasicFileAttributes a, @Nullable BasicFileAttributes b) {
    if (a == null || b == null) {
      return false;
    }
    return a.fileKey() == null
        ? a.creationTime().equals(b.creationTime())
        : Objects.equals(a.fileKey(), b.fileKey());
  }
}
