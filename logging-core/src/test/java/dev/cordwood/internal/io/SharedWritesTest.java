package dev.cordwood.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.StreamHandler;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SharedWritesTest {
  /** Prints how many lines were written, and how many before their calls returned. */
  static final class Requests extends OutputStream {
    private final Set<String> written = ConcurrentHashMap.newKeySet();
    private final AtomicInteger lines = new AtomicInteger();
    private final AtomicInteger inTime = new AtomicInteger();

    public static void main(String[] args) throws Exception {
      ExecutorService threads =
          args[0].equals("virtual")
              ? (ExecutorService)
                  Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null)
              : Executors.newFixedThreadPool(16);
      Requests stream = new Requests();
      Logger log = Logging.getLogger("shop");
      log.addHandler(StreamHandler.builder().stream(stream).build());
      List<Future<?>> requests = new ArrayList<>();
      for (int i = 0; i < 2000; i++) {
        int request = i;
        requests.add(threads.submit(() -> stream.serve(log, request)));
      }
      for (Future<?> request : requests) {
        request.get();
      }
      threads.shutdown();
      System.out.print(stream.lines + " " + stream.inTime);
    }

    private void serve(Logger log, int request) {
      for (int call = 0; call < 5; call++) {
        String message = request + "/" + call;
        log.warning(message);
        inTime.addAndGet(written.contains(message) ? 1 : 0);
      }
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck")
    public void write(byte[] bytes, int from, int length) {
      Thread.yield(); // Other threads come while this one has the lock.
      for (String line : new String(bytes, from, length, UTF_8).lines().toList()) {
        written.add(line);
        lines.incrementAndGet();
      }
    }

    @Override
    public void write(int oneByte) {
      throw new AssertionError("records are written whole");
    }
  }

  @Test
  void platformThreadsReturnOnlyOnceTheirRecordsAreWritten() {
    assertThat(Command.java(Requests.class, "platform").run().output()).isEqualTo("10000 10000");
  }

  @Test
  void virtualThreadsReturnOnlyOnceTheirRecordsAreWritten() {
    Requires.platform(Command.modernJdk().isPresent(), "a JDK with virtual threads");
    Command program = Command.java(Command.modernJdk().orElseThrow(), Requests.class, "virtual");
    assertThat(program.run().output()).isEqualTo("10000 10000");
  }
}
