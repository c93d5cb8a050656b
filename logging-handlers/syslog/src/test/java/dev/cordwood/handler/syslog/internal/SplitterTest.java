package dev.cordwood.handler.syslog.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.handler.syslog.Multiline;
import dev.cordwood.handler.syslog.Oversize;
import dev.cordwood.testing.SyslogParts;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplitterTest {
  private static final List<String> ATOMS =
      List.of("a", "word", " ", "é", "日", "🌲", "\n", "\t", "\0", "> ", "[1/2#00000000] ");

  private final Random random = new Random(5424);

  private String randomText() {
    // Few kinds of atom make long runs of one.
    List<String> atoms =
        random.ints(1 + random.nextInt(6), 0, ATOMS.size()).mapToObj(ATOMS::get).toList();
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(1 << random.nextInt(12)), 0, atoms.size())
        .forEach(i -> text.append(atoms.get(i)));
    return text.toString();
  }

  /** Checks that each part is valid UTF-8, and fits even once rsyslog has escaped it. */
  private static List<String> decode(Splitter.Parts parts, int room)
      throws CharacterCodingException {
    List<String> texts = new ArrayList<>();
    for (byte[] part : parts.texts()) {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(part)).toString();
      assertThat(text.replaceAll("\\p{Cntrl}", "#000").getBytes(UTF_8).length)
          .isLessThanOrEqualTo(room);
      texts.add(text);
    }
    return texts;
  }

  @ParameterizedTest
  @EnumSource
  void anyTextIsSplitIntoPartsThatFitAndJoinUpAgain(Multiline multiline) throws Exception {
    Splitter splitter = new Splitter(Oversize.SPLIT, multiline);
    for (int i = 0; i < 1000; i++) {
      String text = randomText();
      int room = Splitter.MIN_ROOM + random.nextInt(300);
      List<String> parts = decode(splitter.split(text.getBytes(UTF_8), room), room);
      String joined = parts.size() == 1 ? parts.get(0) : SyslogParts.join(parts);
      if (multiline == Multiline.KEEP) {
        assertThat(joined).isEqualTo(text);
      } else {
        assertThat(joined.replace("\t", "    ")).isEqualTo(text.replace("\t", "    "));
        assertThat(parts).noneMatch(part -> part.contains("\n"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyTextIsTruncatedToFitAndSaysSo(Multiline multiline) throws Exception {
    Splitter splitter = new Splitter(Oversize.TRUNCATE, multiline);
    for (int i = 0; i < 1000; i++) {
      String text = randomText();
      int room = Splitter.MIN_ROOM + random.nextInt(300);
      Splitter.Parts parts = splitter.split(text.getBytes(UTF_8), room);
      List<String> texts = decode(parts, room);
      assertThat(texts).hasSize(multiline == Multiline.KEEP ? 1 : text.split("\n", -1).length);
      assertThat(texts.stream().anyMatch(part -> part.endsWith(" bytes]")))
          .isEqualTo(parts.truncated());
    }
  }

  @Test
  void noPartEndsInWhiteSpaceThatADaemonWouldStrip() throws Exception {
    byte[] text = ("a \n\t".repeat(500) + "end").getBytes(UTF_8);
    assertThat(decode(new Splitter(Oversize.SPLIT, Multiline.KEEP).split(text, 101), 101))
        .hasSizeGreaterThan(50)
        .allMatch(part -> part.equals(part.stripTrailing()));
  }
}
