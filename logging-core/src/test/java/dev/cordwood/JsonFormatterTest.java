package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.JsonFormatter.Preset;
import dev.cordwood.spi.Host;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonFormatterTest {
  private static LogRecord.Builder record() {
    return LogRecord.builder("app", Level.WARNING)
        .created(Rig.NOW)
        .thread(1, "main")
        .message("n=%d", 3);
  }

  private static String format(Preset preset) {
    Exception failure = new IllegalStateException("no");
    failure.setStackTrace(new StackTraceElement[] {new StackTraceElement("A", "b", "A.java", 1)});
    LogRecord record = record().throwable(failure).field("id", 7).field("ok", true).build();
    return JsonFormatter.of(preset).format(record).replace('"', '\'');
  }

  private static final String TRACE = "'java.lang.IllegalStateException: no\\n\\tat A.b(A.java:1)'";

  @Test
  void pythonPreset() {
    assertThat(format(Preset.PYTHON))
        .isEqualTo(
            "{'created':1772600767.089,'name':'app','levelname':'WARNING','levelno':30,"
                + "'message':'n=3','threadName':'main','exc_text':"
                + TRACE
                + ",'id':7,'ok':true}");
  }

  @Test
  void logstashPreset() {
    assertThat(format(Preset.LOGSTASH))
        .isEqualTo(
            "{'@timestamp':'2026-03-04T05:06:07.089Z','@version':'1','message':'n=3',"
                + "'logger_name':'app','thread_name':'main','level':'WARN','level_value':30000,"
                + "'stack_trace':"
                + TRACE
                + ",'id':7,'ok':true}");
  }

  @Test
  void ecsPreset() {
    assertThat(format(Preset.ECS))
        .isEqualTo(
            "{'@timestamp':'2026-03-04T05:06:07.089Z','log.level':'WARNING','message':'n=3',"
                + "'ecs.version':'8.11.0','log.logger':'app','process.thread.name':'main',"
                + "'error.type':'java.lang.IllegalStateException','error.message':'no',"
                + "'error.stack_trace':"
                + TRACE
                + ",'id':7,'ok':true}");
  }

  @Test
  void gelfPreset() {
    assertThat(format(Preset.GELF))
        .isEqualTo(
            "{'version':'1.1','host':'"
                + Host.name()
                + "','short_message':'n=3','full_message':"
                + TRACE
                + ",'timestamp':1772600767.089,'level':4,'_logger':'app','_thread':'main',"
                + "'_extra_id':7,'_ok':'true'}");
  }

  @Test
  void gelfWritesADashForABlankMessage() {
    Formatter gelf = JsonFormatter.of(Preset.GELF);
    for (String blank : List.of("", " ", "\t\n", "\u3000")) {
      assertThat(gelf.format(record().message(blank).build())).contains("\"short_message\":\"-\"");
    }
    assertThat(gelf.format(record().message(" é").build())).contains("\"short_message\":\" é\"");
  }

  @Test
  void gelfRenamesTheFieldsThatGraylogWouldDrop() {
    Formatter gelf = JsonFormatter.of(Preset.GELF);
    for (String name :
        List.of(
            "host", "source", "message", "short_message", "full_message", "timestamp", "level")) {
      assertThat(gelf.format(record().field(name, 1).build()))
          .endsWith(",\"_extra_" + name + "\":1}");
    }
  }

  @Test
  void gelfWritesChosenAndStaticMembersAsTextOrNumbers() {
    Formatter gelf =
        JsonFormatter.builder()
            .preset(Preset.GELF)
            .fields(List.of("paid", "cents", "absent"))
            .staticField("canary", true)
            .build();
    LogRecord record = record().field("paid", false).field("cents", 250).build();
    assertThat(gelf.format(record).replace('"', '\''))
        .isEqualTo("{'_paid':'false','_cents':250,'_canary':'true'}");
  }

  @Test
  void ecsRenamesAFieldThatIsNoMapWhereADottedKeyImpliesAnObject() {
    Formatter ecs =
        JsonFormatter.builder().preset(Preset.ECS).staticField("service.name", "shop").build();
    LogRecord record =
        record()
            .field("error", "no card")
            .field("service", 1)
            .field("process.thread", 2)
            .field("process", Map.of("pid", 3))
            .build();
    assertThat(ecs.format(record).replace('"', '\''))
        .endsWith(
            "'extra_error':'no card','extra_service':1,'extra_process.thread':2,'process':{'pid':3}}");
  }

  @Test
  void membersAreChosenRenamedAndFixed() {
    Formatter formatter =
        JsonFormatter.builder()
            .fields(List.of("asctime", "levelname", "user", "absent"))
            .datefmt("%F")
            .zone(ZoneOffset.UTC)
            .rename("levelname", "severity")
            .rename("n", "count")
            .staticField("service", Map.of("v", 2))
            .build();
    LogRecord record =
        record()
            .field("n", new BigDecimal("1.50"))
            .field("user", "ada")
            .field("tags", Arrays.asList(1.0, null))
            .field("severity", 0)
            .build();
    assertThat(formatter.format(record).replace('"', '\''))
        .isEqualTo(
            "{'asctime':'2026-03-04','severity':'WARNING','user':'ada','absent':null,"
                + "'service':{'v':2},'count':1.50,'tags':[1.0,null],'extra_severity':0}");
    assertThat(formatter.needsCaller()).isFalse();
    assertThat(JsonFormatter.builder().fields(List.of("lineno")).build().needsCaller()).isTrue();
    assertThat(JsonFormatter.builder().fields(List.of()).extras(false).build().format(record))
        .isEqualTo("{}");
    assertThatThrownBy(() -> JsonFormatter.builder().rename("name", "message").build())
        .hasMessageContaining("'message'");
  }

  @Test
  void anyTextAndValueGiveOneLineOfValidJsonWithUniqueKeys() {
    Random random = new Random(1);
    List<Object> odd =
        List.of(
            Double.NaN,
            Float.NEGATIVE_INFINITY,
            "\ud800",
            "a\udc00",
            new byte[] {0},
            Map.of(1, 'c'),
            Level.INFO);
    List<List<String>> cases = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder("m");
      for (int n = random.nextInt(12); n > 0; n--) {
        text.appendCodePoint(
            Oracle.pick(random, List.of(0, 0x60, 0x2000, 0x1F600)) + random.nextInt(0x60));
      }
      LogRecord.Builder record = record().message(text.toString()).field(text.toString(), 1);
      for (int n = 0; n < 4; n++) {
        record.field(
            Oracle.pick(
                random,
                "message",
                "extra_message",
                "level",
                "a b",
                "a_b",
                "_a_b",
                "logger",
                "id",
                "extra_id"),
            Oracle.pick(random, odd));
      }
      String json =
          JsonFormatter.of(Oracle.pick(random, List.of(Preset.values()))).format(record.build());
      cases.add(List.of(json, text.toString()));
    }
    List<String> messages =
        Oracle.ask(
            """
            import json
            def unique(pairs):
                assert len(dict(pairs)) == len(pairs), pairs
                return dict(pairs)
            def answer(case):
                assert len(case[0].splitlines()) == 1
                parsed = json.loads(case[0], object_pairs_hook=unique, parse_constant=int)
                return parsed.get('short_message') or parsed['message']
            """,
            cases);
    assertThat(messages).isEqualTo(cases.stream().map(c -> c.get(1)).toList());
  }

  @Test
  void fieldChosenByItsPrefixedNameIsWrittenOnce() {
    LogRecord record = LogRecord.builder("app", Level.INFO).field("name", "ada").build();
    assertThat(JsonFormatter.builder().fields(List.of("extra_name")).build().format(record))
        .isEqualTo("{\"extra_name\":\"ada\"}");
  }

  @Test
  void logstashPresetWritesMarkersAsTags() {
    LogRecord marked = LogRecord.builder("a", Level.INFO).field("markers", List.of("X")).build();
    JsonFormatter.Builder logstash = JsonFormatter.builder().preset(JsonFormatter.Preset.LOGSTASH);
    assertThat(logstash.build().format(marked)).endsWith(",\"tags\":[\"X\"]}");
    assertThat(logstash.staticField("tags", "own").build().format(marked))
        .endsWith(",\"tags\":\"own\",\"markers\":[\"X\"]}");
  }

  @Test
  void earlierRecordsDoNotChangeHowAFieldIsWritten() {
    List<String> names = List.of("id", "level", "extra_level", "error", "markers", "tags", "a\"b");
    Random random = new Random(20);
    for (Preset preset : Preset.values()) {
      Formatter used = JsonFormatter.of(preset);
      for (int i = 0; i < 200; i++) {
        LogRecord.Builder builder = record();
        for (int field = 0; field < 3; field++) {
          builder.field(names.get(random.nextInt(names.size())), i % 2 == 0 ? Map.of() : i);
        }
        LogRecord record = builder.build();
        assertThat(used.format(record)).isEqualTo(JsonFormatter.of(preset).format(record));
      }
    }
  }
}
