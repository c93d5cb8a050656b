package dev.cordwood.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class Utf8BufferTest {
  @Test
  void everyCharacterIsSeenAtEveryPlaceInAWord() {
    for (char c = 0; c < 0x180; c++) {
      for (int length = 1; length <= 17; length++) {
        for (int at = 0; at < length; at++) {
          String text = "x".repeat(at) + c + "x".repeat(length - at - 1);
          assertHolds(new Utf8Buffer(0).append(text), text);
        }
      }
    }
  }

  @Test
  void singleCharactersAreJudgedAsStringsAre() {
    for (char c = 0; c < 0x80; c++) {
      assertHolds(new Utf8Buffer(0).appendAscii(c), String.valueOf(c));
    }
  }

  @Test
  void neitherTheRestOfTheStringNorOldBytesCount() {
    Random random = new Random(1);
    String alphabet = "abcdefghijklmnopqrstuvwxyz ~!#[]\"\\\n\u007féĢ日";
    Utf8Buffer reused = new Utf8Buffer(0);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(40); i > 0; i--) {
        text.append(alphabet.charAt(random.nextInt(alphabet.length())));
      }
      int to = random.nextInt(text.length() + 1);
      int from = random.nextInt(to + 1);
      String before = "-".repeat(random.nextInt(9));
      reused.truncate(0);
      reused.append(before).append(text.toString(), from, to);
      assertHolds(reused, before + text.substring(from, to));
    }
  }

  private static void assertHolds(Utf8Buffer buffer, String text) {
    boolean plain = text.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '"' && c != '\\');
    assertThat(buffer.toByteArray()).isEqualTo(text.getBytes(UTF_8));
    assertThat(buffer.isPlainSince(0)).as(text).isEqualTo(plain);
  }
}
