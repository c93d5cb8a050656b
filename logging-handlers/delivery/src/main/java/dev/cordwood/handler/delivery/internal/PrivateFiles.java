package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** Makes files that only their owner can read, where the file system has such a notion. */
final class PrivateFiles {
  private PrivateFiles() {}

  static void createFile(Path file) throws IOException {
    createDirectory(file.resolveSibling("")); // A cleaner of temporary files may have taken it.
    Files.createFile(file, permissions(file, "rw-------"));
  }

  static void createDirectory(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory.resolveSibling(""));
      Files.createDirectories(directory, permissions(directory, "rwx------"));
    }
  }

  private static FileAttribute<?>[] permissions(Path path, String mode) {
    if (!path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
    };
  }
}
