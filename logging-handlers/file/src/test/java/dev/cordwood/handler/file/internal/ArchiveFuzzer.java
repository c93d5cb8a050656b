package dev.cordwood.handler.file.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.spi.OptionException;
import java.time.ZoneId;

/** A Jazzer target for the pattern of archive names, and for the file names that it reads. */
public final class ArchiveFuzzer {
  private static final ZoneId ZONE = ZoneId.of("America/Sao_Paulo");
  private static final long TIME = 1_521_034_013_000L;

  private ArchiveFuzzer() {}

  /** The first line is the pattern, and the rest is the name of a stranger's file. */
  public static void fuzzerTestOneInput(byte[] input) {
    String[] lines = new String(input, UTF_8).split("\n", 2);
    check(lines[0], lines[lines.length - 1]);
  }

  /** Returns whether the text is a pattern. A name that it reads must be one that it writes. */
  static boolean check(String text, String otherName) {
    NamePattern pattern;
    try {
      pattern = ArchivePattern.parse(text, ZONE).names();
    } catch (OptionException refusal) {
      assertThat(refusal.option()).isEqualTo("archive");
      return false;
    }
    String ownName = pattern.format(TIME, 7);
    assertThat(ownName).isNotEmpty();
    for (String name : new String[] {ownName, otherName}) {
      NamePattern.Reading reading = pattern.read(name, TIME);
      if (reading != null) {
        assertThat(pattern.format(reading.time(), reading.index())).isEqualTo(name);
      }
    }
    return true;
  }
}
