package dev.cordwood.handler.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Command;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManagedFileHandlerTest {
  static final class Refused {
    public static void main(String[] args) {
      try {
        RotatingFileHandler.builder(Path.of(args[0])).build();
      } catch (UncheckedIOException expected) {
        System.out.print("refused");
      }
    }
  }

  @Test
  void aHandlerThatCouldNotBeBuiltIsNotDrainedAtExit(@TempDir Path folder) {
    Command.Result result = Command.java(Refused.class, folder.toString()).run();
    assertThat(result.output() + result.err()).isEqualTo("refused");
  }

  /** The compiler infers it as the type of a list of mixed handlers. */
  @Test
  void theCommonSuperclassIsPublicButHasNoConstructorForUsers() {
    assertThat(WatchedFileHandler.class.getSuperclass()).isPublic();
    assertThat(ManagedFileHandler.class.getConstructors()).isEmpty();
  }
}
