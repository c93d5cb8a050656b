package dev.cordwood.bridge.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Formatter;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Words of the user's own. */
public class PatternWordTest {
  private static final LogRecord RECORD =
      LogRecord.builder("app", Level.INFO).message("pin 1234").field("tenant", "a\u001b").build();

  /** Registered as a service. */
  public static final class Mask implements PatternWord {
    @Override
    public List<String> names() {
      return List.of("mask", "msg", "com.shop.MaskConverter");
    }

    @Override
    public boolean takesContent() {
      return true;
    }

    @Override
    public Formatter create(Use use) {
      String sign = use.options().isEmpty() ? "*" : use.options().get(0);
      return (record, out) -> out.append(use.content().format(record).replaceAll("\\d", sign));
    }
  }

  /** Not a service. */
  public static final class Tenant implements PatternWord {
    @Override
    public List<String> names() {
      return List.of("tenant");
    }

    @Override
    public Formatter create(Use use) {
      return (record, out) -> {
        int start = out.size();
        use.escapeFrom(out.appendValue(record.get("tenant")), start);
      };
    }
  }

  @Test
  void serviceAddsAWordButReplacesNone() {
    assertThat(PatternFormatter.logback("%10mask(%msg){#}|%msg").build().format(RECORD))
        .isEqualTo("  pin ####|pin 1234");
  }

  @Test
  void conversionRuleNamesAServiceAClassOrAnotherWord() {
    Formatter formatter =
        PatternFormatter.logback("%m(%message) %who %lvl")
            .word("m", "com.shop.MaskConverter")
            .word("who", Tenant.class.getName())
            .word("lvl", "level")
            .word("unused", "com.shop.Missing")
            .build();
    assertThat(formatter.format(RECORD)).isEqualTo("pin **** a\\x1b INFO");
  }

  @Test
  void wordInsideAReplaceSeesDataAsItWasLogged() {
    Formatter formatter =
        PatternFormatter.logback("%replace(%tenant){'\\e', E}").word(new Tenant()).build();
    assertThat(formatter.format(RECORD)).isEqualTo("aE");
  }

  @Test
  void unknownWordIsRefusedByName() {
    PatternFormatter.Builder ruled =
        PatternFormatter.logback("%red(%crlf(%m))").word("crlf", "java.lang.String");
    assertThatThrownBy(ruled::build).hasMessageContainingAll("%crlf", "java.lang.String");
    assertThatThrownBy(PatternFormatter.logback("%messsage")::build)
        .hasMessageContaining("there is no word %messsage");
    assertThatThrownBy(PatternFormatter.logback("%red(%m")::build)
        .isExactlyInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void wordThatWritesTheExceptionTakesThePlaceOfTheImpliedOne() {
    PatternWord spaced =
        new PatternWord() {
          @Override
          public List<String> names() {
            return List.of("wEx");
          }

          @Override
          public Formatter create(Use use) {
            return use.compile("<%ex{0}>%L");
          }
        };
    Formatter formatter = PatternFormatter.logback("%wEx").word(spaced).build();
    assertThat(formatter.format(RECORD.toBuilder().throwable(new Error()).build()))
        .isEqualTo("<java.lang.Error\n>?");
    assertThat(formatter.needsCaller()).isTrue();
  }
}
