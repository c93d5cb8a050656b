package dev.cordwood.examples;

import dev.cordwood.console.Printer;
import dev.cordwood.console.Tone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A script that talks to its user on the console, and keeps the details in a file. */
public final class PrintStyle {
  private PrintStyle() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Path file = Files.createTempFile("backup", ".log");
    try (Printer out = Printer.builder().file(file).build()) {
      out.end("").print("Checking the disk...");
      long free = Files.getFileStore(file).getUsableSpace() >> 20;
      out.tone(Tone.SUCCESS).print("ok");

      out.separator(", ").print("photos", "mail", "music");
      out.debug(free, "MB free");
      out.warn("skipped", 2, "files that are in use").withConsole();
      out.print("The whole log is in", file);
    }
  }
}
