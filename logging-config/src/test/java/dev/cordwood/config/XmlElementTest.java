package dev.cordwood.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.format.XmlElement;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.testing.CapturedStderr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlElementTest {
  private static final String SAMPLE =
      """

      <?xml version="1.0" encoding="UTF-8"?>
      <!-- <not-the-root> -->
      <!DOCTYPE a SYSTEM "missing.dtd" [ <!-- it's --> <!ENTITY unused "]>"> ]>
      <a xmlns="urn:a" xmlns:xsi="urn:b" xsi:schemaLocation="urn:a a.xsd" Scan="true">
        <x:b
            name="one &amp; two"> text <![CDATA[<raw>]]>&#33;
        </x:b><c/>
      </a>
      """;

  private static XmlElement parse(byte[] content) throws IOException {
    return XmlElement.parse(Source.of("a.xml", content).open(new Problems("a.xml")));
  }

  private static XmlElement parse(String text) throws IOException {
    return parse(text.getBytes(UTF_8));
  }

  @Test
  void elementsKeepTheirLinesAttributesAndText() throws IOException {
    XmlElement root = parse(SAMPLE);

    assertThat(XmlElement.rootName(SAMPLE)).isEqualTo("a");
    assertThat(root.line()).isEqualTo(5);
    assertThat(root.attributes()).isEqualTo(Map.of("Scan", "true"));
    assertThat(root.attribute("scan")).isEqualTo("true");
    assertThat(root.children()).extracting(XmlElement::name).containsExactly("b", "c");
    assertThat(root.children()).extracting(XmlElement::line).containsExactly(6, 8);
    assertThat(root.children().get(0).attribute("name")).isEqualTo("one & two");
    assertThat(root.children().get(0).text()).isEqualTo("text <raw>!");
  }

  @Test
  void filesReadAlikeHoweverTheyWereSaved() throws IOException {
    String text = "<?xml version='1.0' encoding='%s'?>\r\n<a>blå</a>";
    for (byte[] content :
        List.of(
            text.formatted("ISO-8859-1").getBytes(ISO_8859_1),
            text.formatted("UTF-8").getBytes(UTF_16),
            text.formatted("UTF-16").getBytes(UTF_8),
            ("\uFEFF" + text.formatted("ISO-8859-1")).getBytes(UTF_8))) {
      assertThat(parse(content).text()).isEqualTo("blå");
    }
  }

  @Test
  void noEntityIsResolved(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "content");
    for (String entity : List.of("'content'", "SYSTEM '" + other.toUri() + "'")) {
      for (String use : List.of("<a>&e;</a>", "<a b='&e;'/>")) {
        assertThatThrownBy(() -> parse("<!DOCTYPE a [<!ENTITY e " + entity + ">]>\n" + use))
            .isInstanceOfSatisfying(RefusalException.class, e -> assertThat(e.line()).isEqualTo(2))
            .hasMessageContaining("no entity is resolved");
      }
    }
  }

  @Test
  void strayAmpersandIsExplainedWithoutQuotingThePassword() {
    assertThatThrownBy(() -> parse("<password>my&secret</password>"))
        .hasMessageContaining("write &amp;")
        .hasMessageNotContaining("secret");
  }

  @Test
  void limitsHold() {
    assertThatThrownBy(() -> parse("<a>".repeat(100_000))).hasMessageContaining("limit of 32");
    assertThatThrownBy(() -> parse("<a>" + "<b/>".repeat(100_000) + "</a>"))
        .hasMessageContaining("more than 100000 values");
    assertThatThrownBy(() -> parse("<a>" + "x".repeat(70_000) + "</a>"))
        .hasMessageContaining("longer than the limit");
  }

  @Test
  void damagedTextIsReadOrRefusedAndNothingIsPrinted() throws IOException {
    Random random = new Random(15);
    int refused = 0;
    try (CapturedStderr stderr = new CapturedStderr()) {
      for (int i = 0; i < 2000; i++) {
        int at = random.nextInt(SAMPLE.length());
        String inserted = String.valueOf("<>&\"'![]-?:\u0001x".charAt(random.nextInt(13)));
        int resume = Math.min(SAMPLE.length(), at + random.nextInt(i % 10 == 0 ? 400 : 4));
        try {
          parse(SAMPLE.substring(0, at) + inserted + SAMPLE.substring(resume));
        } catch (RefusalException refusal) {
          assertThat(refusal.line()).isPositive();
          refused++;
        }
      }
      assertThat(stderr.text()).isEmpty();
    }
    assertThat(refused).isBetween(100, 1900);
  }
}
