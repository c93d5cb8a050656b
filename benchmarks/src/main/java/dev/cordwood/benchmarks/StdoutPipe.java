package dev.cordwood.benchmarks;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;

/**
 * Makes a benchmark's real stdout a pipe, which {@code cat} copies to a file as a container runtime
 * would. It is a profiler only because that is JMH's way to change the command that starts a JVM.
 */
@SuppressWarnings("rawtypes") // JMH's interface has them.
public final class StdoutPipe implements ExternalProfiler {
  private static final String SCRIPT =
      "export PIPED_TO=$(mktemp -d)/app.log; \"$@\" | cat >\"$PIPED_TO\"";

  /** Undoes JMH's capture of {@code System.out}, and returns the file at the end of the pipe. */
  static Path connect() {
    int buffer = Runtime.version().feature() >= 21 ? 8192 : 128; // These are the JDK's own sizes.
    FileOutputStream stdout = new FileOutputStream(FileDescriptor.out);
    System.setOut(
        new PrintStream(new BufferedOutputStream(stdout, buffer), true, StandardCharsets.UTF_8));
    return Path.of(System.getenv("PIPED_TO"));
  }

  /** Closes the pipe, and waits until all that was in it is in the file. */
  static void close() throws IOException {
    System.out.flush();
    new FileOutputStream(FileDescriptor.out).close();
    ProcessHandle self = ProcessHandle.current();
    self.parent()
        .orElseThrow()
        .children()
        .filter(sibling -> !sibling.equals(self))
        .forEach(cat -> cat.onExit().join());
  }

  @Override
  public Collection<String> addJVMInvokeOptions(BenchmarkParams params) {
    return List.of("sh", "-c", SCRIPT, "sh");
  }

  @Override
  public Collection<String> addJVMOptions(BenchmarkParams params) {
    return List.of();
  }

  @Override
  public void beforeTrial(BenchmarkParams params) {}

  @Override
  public Collection<? extends Result> afterTrial(
      BenchmarkResult result, long pid, File out, File err) {
    return List.of();
  }

  @Override
  public boolean allowPrintOut() {
    return true;
  }

  @Override
  public boolean allowPrintErr() {
    return true;
  }

  @Override
  public String getDescription() {
    return "stdout as a pipe";
  }
}
