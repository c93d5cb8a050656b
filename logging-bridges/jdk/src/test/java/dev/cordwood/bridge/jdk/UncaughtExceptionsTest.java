package dev.cordwood.bridge.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Level;
import dev.cordwood.Logging;
import dev.cordwood.testing.CapturedStderr;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UncaughtExceptionsTest {
  @RegisterExtension final DefaultTree tree = new DefaultTree();
  private final RuntimeException failure = new IllegalStateException("boom");

  private void crashThread() throws InterruptedException {
    Thread thread =
        new Thread(
            () -> {
              throw failure;
            },
            "job");
    thread.start();
    thread.join();
  }

  @Test
  void theEarlierHandlerIsStillCalledAndIsRestored() throws InterruptedException {
    List<Throwable> seen = new ArrayList<>();
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> seen.add(thrown));
    try {
      JdkLogging.captureUncaughtExceptions(true);
      JdkLogging.captureUncaughtExceptions(true);
      crashThread();
      JdkLogging.captureUncaughtExceptions(false);
      crashThread();
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(null);
    }
    assertThat(seen).containsExactly(failure, failure);
    assertThat(tree.lines()).containsExactly("CRITICAL:uncaught:Exception in thread \"job\"");
    assertThat(tree.records.get(0).throwable()).isSameAs(failure);
  }

  @Test
  void withLoggingSwitchedOffTheCrashStillShows() throws InterruptedException {
    JdkLogging.captureUncaughtExceptions(true);
    Logging.disable(Level.CRITICAL);
    try (CapturedStderr stderr = new CapturedStderr()) {
      crashThread();
      assertThat(stderr.text()).startsWith("Exception in thread \"job\" " + failure);
    }
  }
}
