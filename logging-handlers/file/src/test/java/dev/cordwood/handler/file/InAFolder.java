package dev.cordwood.handler.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.testing.CapturedStderr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test with a folder for app.log. It fails on any report that the test has not asked for. */
abstract class InAFolder {
  Path folder;
  Path file;

  private final List<Handler> handlers = new ArrayList<>();
  private CapturedStderr stderr;
  private boolean reportsExpected;

  @BeforeEach
  final void start(@TempDir Path temporary) {
    folder = temporary;
    file = folder.resolve("app.log");
    stderr = new CapturedStderr();
  }

  @AfterEach
  final void stop() {
    handlers.forEach(Handler::close);
    stderr.close();
    if (!reportsExpected) {
      assertThat(stderr.text()).isEmpty();
    }
  }

  final <H extends Handler> H closedLater(H handler) {
    handlers.add(handler);
    return handler;
  }

  final List<String> reports() {
    reportsExpected = true;
    return stderr.text().lines().toList();
  }

  /** Each file takes this many of {@link Logs#numbered}'s records. */
  final RotatingFileHandler.Builder holding(int records) {
    return RotatingFileHandler.builder(file).maxBytes(10L * records + 1).backupCount(1000);
  }

  final TimedRotatingFileHandler.Builder daily() {
    return TimedRotatingFileHandler.builder(file).when("midnight").utc(true);
  }

  final Path put(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  final Path put(String name, String text, Instant lastWritten) throws IOException {
    return Files.setLastModifiedTime(put(name, text), FileTime.from(lastWritten));
  }

  final String permissionsOf(String name) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name)));
  }
}
