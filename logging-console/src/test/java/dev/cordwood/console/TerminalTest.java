package dev.cordwood.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs both styles in a JVM whose streams are a real pseudo-terminal, or real pipes. */
class TerminalTest {
  /** Prints what reached the terminal, the stdout pipe and the stderr pipe, with NULs between. */
  private static final String RUNNER =
      """
      import os, pty, subprocess, sys, tty
      master, slave = pty.openpty()
      tty.setraw(slave)
      out, err = (slave if kind == "tty" else subprocess.PIPE for kind in sys.argv[1:3])
      child = subprocess.Popen(sys.argv[3:], stdin=slave, stdout=out, stderr=err)
      os.close(slave)
      screen = b""
      try:
          while chunk := os.read(master, 4096):
              screen += chunk
      except OSError:
          pass
      piped = [data or b"" for data in child.communicate()]
      sys.stdout.buffer.write(b"\\0".join([screen] + piped))
      sys.exit(child.returncode)
      """;

  private static final String TRACE = "CART    12 🔧   52 🚪     add(item)\n";
  private static final String OUT = "Checking...ok\n" + TRACE;
  private static final String ERR = "detail\nbroken\nlow on disk\n";
  private static final String COLORED_OUT = "Checking...\u001b[32mok\u001b[0m\n" + TRACE;
  private static final String COLORED_ERR =
      "\u001b[36mdetail\u001b[0m\n\u001b[31mbroken\u001b[0m\n\u001b[33mlow on disk\u001b[0m\n";

  @TempDir Path folder;

  static final class Script {
    public static void main(String[] args) {
      Printer out = Printer.builder().header(false).caller(false).build();
      out.end("").print("Checking...");
      out.tone(Tone.SUCCESS).print("ok");
      FlowTest.catalogues().build().at(52);
      out.tone(Tone.DEBUG).print("detail");
      out.tone(Tone.ERROR).print("broken");
      if (new File("cordwood.log").exists()) {
        throw new AssertionError("the default file exists before its first entry");
      }
      out.warn("low on disk").withConsole();
    }

    private Script() {}
  }

  @BeforeEach
  void needsPseudoTerminals() {
    Requires.platform(System.getProperty("os.name").equals("Linux"), "Linux");
  }

  private Command script(String stdout, String stderr) {
    List<String> java = Command.java(Script.class).builder().command();
    return Command.python(RUNNER, stdout, stderr)
        .args(java.toArray(String[]::new))
        .env("TERM", "xterm")
        .env("LC_ALL", "C")
        .in(folder);
  }

  private static String[] streams(Command command) {
    return command.run().output().split("\0", -1);
  }

  @Test
  void aTerminalGetsColourAndTheDefaultFileDoesNot() throws Exception {
    assertThat(streams(script("tty", "tty"))).containsExactly(COLORED_OUT + COLORED_ERR, "", "");
    assertThat(Files.readString(folder.resolve("cordwood.log"))).isEqualTo("low on disk\n");
  }

  @Test
  void pipesGetNoColour() {
    assertThat(streams(script("pipe", "pipe"))).containsExactly("", OUT, ERR);
  }

  @Test
  void eachStreamIsJudgedByItself() {
    assertThat(streams(script("pipe", "tty"))).containsExactly(COLORED_ERR, OUT, "");
  }

  @Test
  void noColorTurnsColourOffOnATerminal() {
    assertThat(streams(script("tty", "tty").env("NO_COLOR", "1")))
        .containsExactly(OUT + ERR, "", "");
  }
}
