package dev.cordwood.collector.internal.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.internal.text.Tuple;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PickleReaderTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final Path RESOURCES = Path.of("src/test/resources");

  private final PickleReader reader = new PickleReader();

  @Test
  void readsWhatCPythonPicklesInEveryProtocol() throws IOException {
    Requires.program("python3");
    String script = RESOURCES.resolve("random_pickles.py").toString();
    List<String> cases = Command.of("python3", script, "8", "400").run().output().lines().toList();

    assertThat(cases).hasSize(400 * 6);
    for (String line : cases) {
      String[] parts = line.split(" ", -1);
      assertThat(spell(read(HEX.parseHex(parts[0])))).as(parts[0]).isEqualTo(parts[1]);
    }
  }

  @ParameterizedTest
  @MethodSource("pickleFixtures")
  void readsTheRecordsOfOldAndNewPythons(Path fixture) throws IOException {
    assertThat(read(Files.readAllBytes(fixture)))
        .containsEntry("name", "shop.cart")
        .containsEntry("msg", "café open")
        .containsEntry("thread", 140_000_000_000_000L)
        .containsEntry("when", "2024-02-29 13:05:07.000120")
        .containsEntry("order", "12345678-1234-5678-1234-567812345678")
        .containsEntry("price", "19.90")
        .containsEntry("basket", "<__main__.Basket>")
        .containsEntry("tags", List.of("a"))
        .containsEntry("sizes", List.of(1L, Arrays.asList(2.5, null)));
  }

  @Test
  void damagedInputGivesARecordOrAClearError() throws IOException {
    Random random = new Random(8);
    for (Path fixture : fixtures()) {
      byte[] whole = Files.readAllBytes(fixture);
      for (int i = 0; i < 500; i++) {
        byte[] damaged =
            Arrays.copyOf(whole, i % 10 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        for (int changes = random.nextInt(4); changes > 0; changes--) {
          damaged[random.nextInt(damaged.length)] =
              i % 2 == 0 ? (byte) random.nextInt() : whole[random.nextInt(whole.length)];
        }
        assertThatCode(() -> DecoderFuzzer.fuzzerTestOneInput(damaged))
            .as(() -> HEX.formatHex(damaged))
            .doesNotThrowAnyException();
      }
    }
  }

  @Test
  void aPickleThatNamesACallableCallsNothing(@TempDir Path folder) throws IOException {
    Path witness = folder.resolve("made");
    String pickle =
        "(dVx\ncos\nmkdir\n(V"
            + witness
            + "\ntRsVy\ncjava.io\nFileOutputStream\n(V"
            + witness
            + "\ntRs.";

    assertThat(read(pickle.getBytes(UTF_8)))
        .isEqualTo(Map.of("x", "<os.mkdir>", "y", "<java.io.FileOutputStream>"));
    assertThat(witness).doesNotExist();
  }

  @Test
  void theRepeatedHourOfANamedZoneFollowsItsFold() throws IOException {
    String time =
        "datetime.datetime(2021, 10, 31, 2, 30, tzinfo=zoneinfo.ZoneInfo('Europe/Paris'), fold=%d)";
    Requires.that(Files.exists(Path.of("/usr/share/zoneinfo/Europe/Paris")), "time zone data");

    assertThat(pickled(5, "r = dict(a=" + time.formatted(0) + ", b=" + time.formatted(1) + ")"))
        .isEqualTo(Map.of("a", "2021-10-31 02:30:00+02:00", "b", "2021-10-31 02:30:00+01:00"));
  }

  @Test
  void aSubclassOfStrIsItsText() throws IOException {
    assertThat(pickled(1, "class Safe(str): pass\nr = dict(msg=Safe('hi'))"))
        .containsEntry("msg", "hi");
  }

  @Test
  void cyclesBecomePlaceholders() throws IOException {
    for (int protocol : new int[] {0, 2}) {
      Map<String, Object> record =
          pickled(protocol, "l = []; t = (l,); l.append(t); r = dict(t=t); r['r'] = r");

      assertThat(record).isEqualTo(Map.of("t", List.of(List.of("<cycle>")), "r", "<cycle>"));
    }
  }

  @Test
  void nestingPastTheLimitIsCutAndTheRecordKept() throws IOException {
    String deep = "]".repeat(40_000) + "a".repeat(39_999);
    Map<String, Object> record = read(("(dVdeep\n" + deep + "sVmsg\nVkept\ns.").getBytes(UTF_8));

    assertThat(record.get("deep"))
        .hasToString("[".repeat(32) + "<nested too deeply>" + "]".repeat(32));
    assertThat(record).containsEntry("msg", "kept");
  }

  @Test
  void sharedReferencesCannotMultiplyARecord() throws IOException {
    Map<String, Object> record =
        pickled(
            2,
            """
            bomb = ['x']
            for _ in range(25): bomb = [bomb] * 9
            r = dict(bomb=bomb, wide=['y' * 50000] * 9000, fine=[[1, 2]] * 2, msg='kept')
            """);

    assertThat(record)
        .isEqualTo(
            Map.of(
                "bomb",
                "<too large>",
                "wide",
                "<too large>",
                "fine",
                List.of(List.of(1L, 2L), List.of(1L, 2L)),
                "msg",
                "kept"));
  }

  @Test
  void keysInsideKeysCannotMultiplyARecord() throws IOException {
    String nested = "(".repeat(31) + "V'\"\n" + "Nd".repeat(31);

    assertThat(read(("(Vkeys\n" + nested + "d.").getBytes(UTF_8)))
        .containsEntry("keys", "<too large>");
  }

  @Test
  void anIntegerTooLongToPrintIsAPlaceholder() throws IOException {
    assertThat(pickled(2, "r = dict(n=7 ** 100000)")).containsEntry("n", "<too large>");
    assertThat(read(("(dVn\nL" + "7".repeat(100_000) + "L\ns.").getBytes(UTF_8)))
        .containsEntry("n", "<too large>");
  }

  @Test
  void tooManyValuesAreRefused() {
    for (String opcode : List.of("N", "(", "]")) {
      assertThatThrownBy(() -> read(opcode.repeat(100_001).getBytes(UTF_8)))
          .hasMessageContaining("more than 100000 values");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', ends too soon",
    "58ffffff7f41, ends too soon",
    "58ffffffff41, ends too soon",
    "8effffffffffffff7f, ends too soon",
    "aced000574000141, unknown opcode 0xac",
    "80067d2e, protocol 6 is unknown",
    "5d2e, not a dict",
    "7d2e7d2e, goes on after the end",
    "7d72ffffff7f2e, memo index out of range",
    "68052e, never stored",
    "2e, empty stack",
    "7d752e, never opened",
    "7d284e752e, key without a value",
    "4e4e612e, cannot hold it",
    "49780a2e, malformed number",
    "4e4e932e, other than text",
    "4e4e522e, without a tuple",
  })
  void malformedPicklesAreRefusedWithTheCause(String hex, String cause) {
    assertThatThrownBy(() -> read(HEX.parseHex(hex)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void rareOpcodesGivePlaceholders() throws IOException {
    String pickle =
        "(dVinst\n(I1\nishop\nOld\nsVobj\n(cshop\nOlder\nosVid\nP7\nsVext\n\202\1)RsVbuffer\n\227\230s.";

    assertThat(read(pickle.getBytes(ISO_8859_1)))
        .isEqualTo(
            Map.of(
                "inst",
                "<shop.Old>",
                "obj",
                "<shop.Older>",
                "id",
                "<object>",
                "ext",
                "<extension>",
                "buffer",
                "<object>"));
  }

  static Stream<Path> pickleFixtures() throws IOException {
    return fixtures().stream().filter(file -> file.toString().endsWith(".pickle"));
  }

  private static List<Path> fixtures() throws IOException {
    try (Stream<Path> files = Files.list(RESOURCES.resolve("fixtures"))) {
      return files.sorted().toList();
    }
  }

  private Map<String, Object> read(byte[] pickle) throws BadInputException {
    return reader.read(pickle, 0, pickle.length);
  }

  /** Reads CPython's pickle of the variable {@code r}. */
  private Map<String, Object> pickled(int protocol, String program) throws BadInputException {
    Requires.program("python3");
    String source =
        "import pickle, datetime, zoneinfo\n"
            + program
            + "\nprint(pickle.dumps(r, "
            + protocol
            + ").hex())";
    return read(HEX.parseHex(Command.python(source).run().output().strip()));
  }

  /** The notation of {@code expected} in random_pickles.py. */
  private static String spell(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> spell(entry.getKey()) + ":" + spell(entry.getValue()))
          .collect(joining(",", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return (list instanceof Tuple ? "(%s)" : "[%s]")
          .formatted(list.stream().map(PickleReaderTest::spell).collect(joining(",")));
    }
    if (value instanceof Double number) {
      return number.isNaN() ? "nan" : "f" + HEX.toHexDigits(Double.doubleToRawLongBits(number));
    }
    if (value instanceof Boolean truth) {
      return truth ? "True" : "False";
    }
    if (value instanceof String text) {
      return "s" + HEX.formatHex(text.getBytes(UTF_8));
    }
    return value instanceof byte[] bytes
        ? "b" + HEX.formatHex(bytes)
        : value == null ? "None" : value.toString();
  }
}
