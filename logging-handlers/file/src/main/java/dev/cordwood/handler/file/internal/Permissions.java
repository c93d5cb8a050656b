package dev.cordwood.handler.file.internal;

import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file's POSIX permissions. They always let the owner read and write. Immutable. */
public final class Permissions {
  private static final String LETTERS = "rwxrwxrwx";

  private final Set<PosixFilePermission> set;

  private Permissions(Set<PosixFilePermission> set) {
    this.set = set;
  }

  /** Reads {@code rw-r-----}, {@code 640}, {@code 0640} or {@code 0o640}. */
  public static Permissions parse(String text) {
    String letters = text;
    if (text.matches("(0|0o)?[0-7]{3}")) {
      int mode = Integer.parseInt(text.substring(text.length() - 3), 8);
      char[] granted = LETTERS.toCharArray();
      for (int i = 0; i < granted.length; i++) {
        granted[i] = (mode & (0400 >> i)) == 0 ? '-' : granted[i];
      }
      letters = new String(granted);
    }
    if (!letters.matches("rw[x-]([r-][w-][x-]){2}")) {
      throw new InvalidOption(
          "permissions",
          "must be like 'rw-r-----' or '640', and let the owner read and write, not '"
              + text
              + "'");
    }
    return new Permissions(PosixFilePermissions.fromString(letters));
  }

  /** Those of the file, or null if it is missing or its file system has none. */
  static @Nullable Permissions of(Path file) {
    try {
      Set<PosixFilePermission> set = EnumSet.of(OWNER_READ, OWNER_WRITE);
      set.addAll(Files.getPosixFilePermissions(file));
      return new Permissions(set);
    } catch (IOException | UnsupportedOperationException unknown) {
      return null;
    }
  }

  /** Creates the file and its folders if it is missing. At no moment is it more open than asked. */
  static void createIfMissing(Path file, @Nullable Permissions permissions) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    FilePaths.createFolderOf(file);
    try {
      if (permissions == null || !FilePaths.isPosix(file)) {
        Files.createFile(file);
      } else {
        Files.createFile(file, PosixFilePermissions.asFileAttribute(permissions.set));
        permissions.tryToApply(file);
      }
    } catch (FileAlreadyExistsException someoneWasFaster) {
      // That is as good.
    }
  }

  /** Gives back what the umask took, on file systems that allow it. */
  void tryToApply(Path file) {
    try {
      applyTo(file);
    } catch (IOException fixedByTheMount) {
      // No reason to lose records.
    }
  }

  void applyTo(Path file) throws IOException {
    if (!FilePaths.isPosix(file)) {
      throw new IOException("this file system has no POSIX permissions");
    }
    if (!Files.getPosixFilePermissions(file).equals(set)) {
      Files.setPosixFilePermissions(file, set);
    }
  }
}
