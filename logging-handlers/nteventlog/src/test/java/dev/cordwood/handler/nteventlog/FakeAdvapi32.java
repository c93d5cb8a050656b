package dev.cordwood.handler.nteventlog;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Builds advapi32.c, has JNA load it in place of Windows's library, and reads what it noted. */
final class FakeAdvapi32 {
  private static final Path FOLDER = Path.of("target", "advapi32").toAbsolutePath();
  private static final Path CALLS = FOLDER.resolve("calls.txt");

  private static boolean built;

  private FakeAdvapi32() {}

  static void reset() throws IOException {
    Requires.platform(!Platform.isWindows(), "a system without the real event log");
    Files.createDirectories(FOLDER);
    if (!built) {
      Command.of(Requires.program("gcc").toString(), "-shared", "-fPIC", "-Wall", "-Werror")
          .args("-DCALLS=\"" + CALLS + "\"", "src/test/resources/advapi32.c")
          .args("-o", FOLDER.resolve(System.mapLibraryName("Advapi32")).toString())
          .run()
          .output();
      NativeLibrary.addSearchPath("Advapi32", FOLDER.toString());
      built = true;
    }
    Files.writeString(CALLS, "");
  }

  static List<String> calls() {
    try {
      return Files.readAllLines(CALLS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String> events() {
    return calls().stream().filter(call -> call.startsWith("event ")).toList();
  }

  static List<String> texts() {
    return events().stream().map(event -> event.split(" ", 5)[4]).toList();
  }
}
