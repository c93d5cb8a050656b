package dev.cordwood.benchmarks;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.slf4j.Logger;
import org.slf4j.MDC;
import org.slf4j.helpers.NOPLogger;

/** What every benchmark shares: a library, an output, and a count of the records it should hold. */
@State(Scope.Benchmark)
public abstract class SessionState {
  private static final int WARM_BYTES = 128 << 20;
  private static final byte[] BLOCK = new byte[256 << 10];

  @Param("CORDWOOD")
  public Library library = Library.CORDWOOD;

  @Param("BUFFERED")
  public Output output = Output.BUFFERED;

  Logger logger = NOPLogger.NOP_LOGGER;
  final LongAdder logged = new LongAdder();

  // Fields, so that the JIT cannot fold the arguments away.
  String customer = "ada@example.com";
  long millis = 42;

  private @Nullable Session session;
  private @Nullable Socket turns;

  @Setup
  public void start() throws IOException {
    turns = Turns.join();
    session = new Session(library, output);
    logger = session.logger;
    if (output == Output.RULED) {
      MDC.setContextMap(Map.of("request", "r-81", "tenant", "acme", "user", "bob"));
    }
  }

  @Setup(Level.Iteration)
  public void awaitTurn() throws IOException {
    if (!Turns.passTurn(Objects.requireNonNull(turns))) {
      throw new IOException("the run was stopped");
    }
    warmPageCache();
  }

  /**
   * Fills and frees more page cache than a batch needs. A virtual machine may have given its free
   * memory back to its host, and fetching that costs more than logging does.
   */
  private static void warmPageCache() throws IOException {
    Path scratch = Files.createTempFile("cordwood-benchmark", null);
    try (OutputStream out = new FileOutputStream(scratch.toFile())) {
      for (int written = 0; written < WARM_BYTES; written += BLOCK.length) {
        out.write(BLOCK);
      }
      Files.delete(scratch); // While it is open, or closing would start its write-back.
    }
  }

  @TearDown
  public void countRecords() throws Exception {
    Objects.requireNonNull(session).finish(logged.sum());
  }
}
