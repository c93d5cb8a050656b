package dev.cordwood.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputLinesTest {
  /** Reads the bytes in pieces of a given size, as a pipe may deliver them. */
  private static List<String> lines(byte[] bytes, int piece) throws IOException {
    InputLines input =
        new InputLines(
            new ByteArrayInputStream(bytes) {
              @Override
              public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, piece));
              }
            });
    List<String> lines = new ArrayList<>();
    for (String line = input.next(); line != null; line = input.next()) {
      lines.add(line);
    }
    return lines;
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false"})
  void textReadsTheSameHoweverItIsSavedOrDelivered(Charset charset, boolean mark)
      throws IOException {
    byte[] bytes = ((mark ? "\uFEFF" : "") + "größe\r\n\na\rb 😀\nlast").getBytes(charset);
    for (int piece : new int[] {1, 3, 1000}) {
      assertThat(lines(bytes, piece)).containsExactly("größe", "", "a\rb 😀", "last");
    }
  }

  @Test
  void bytesThatAreNotUtf8AreShown() throws IOException {
    assertThat(lines("café\né".getBytes(ISO_8859_1), 1000)).containsExactly("caf\\xe9", "\\xe9");
  }

  @Test
  void aStrayNulDoesNotMakeTheInputUtf16() throws IOException {
    assertThat(lines("a\0b c\nnext\n".getBytes(UTF_8), 1000)).containsExactly("a\0b c", "next");
  }

  @Test
  void noInputIsNoLine() throws IOException {
    assertThat(lines(new byte[0], 1)).isEmpty();
  }

  @Test
  void anEndlessLineIsHandedOutInParts() throws IOException {
    byte[] bytes = ("x".repeat(InputLines.LONGEST_LINE + 5) + "\n").getBytes(UTF_8);
    assertThat(lines(bytes, 100_000))
        .extracting(String::length)
        .containsExactly(InputLines.LONGEST_LINE, 5);
  }
}
