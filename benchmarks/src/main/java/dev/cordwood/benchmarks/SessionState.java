package dev.cordwood.benchmarks;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.slf4j.Logger;
import org.slf4j.helpers.NOPLogger;

/** What every benchmark shares: a library, an output, and a count of the records it should hold. */
@State(Scope.Benchmark)
public abstract class SessionState {
  @Param("CORDWOOD")
  public Library library = Library.CORDWOOD;

  @Param("BUFFERED")
  public Output output = Output.BUFFERED;

  Logger logger = NOPLogger.NOP_LOGGER;
  long logged;

  // Fields, so that the JIT cannot fold the arguments away.
  String customer = "ada@example.com";
  long millis = 42;

  private @Nullable Session session;

  @Setup
  public void start() throws IOException {
    session = new Session(library, output);
    logger = session.logger;
  }

  @TearDown
  public void countRecords() throws Exception {
    Objects.requireNonNull(session).finish(logged);
  }
}
