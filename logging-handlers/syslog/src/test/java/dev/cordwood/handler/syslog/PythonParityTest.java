package dev.cordwood.handler.syslog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** CPython and Cordwood read the same config file, and must send the same datagrams. */
class PythonParityTest {
  private static final String PYTHON =
      """
      import json, logging, logging.config, sys
      if sys.argv[1].endswith(".ini"):
          logging.config.fileConfig(sys.argv[1])
      else:
          logging.config.dictConfig(json.load(open(sys.argv[1])))
      for level in (10, 20, 30, 40, 50):
          for text in ("plain", "", "größe 日本 🌲 100%", '{"a": 1}', "x" * 7000):
              logging.getLogger("shop.cart").log(level, "%s", text)
      """;

  @AutoClose private final UdpReceiver receiver = new UdpReceiver();
  @TempDir Path folder;

  PythonParityTest() throws IOException {}

  private void expectSameDatagrams(String name, String config) throws IOException {
    Path file =
        Files.writeString(folder.resolve(name), config.replace("PORT", "" + receiver.port()));
    Command.of(
            "python3",
            Files.writeString(folder.resolve("send.py"), PYTHON).toString(),
            file.toString())
        .run()
        .output();
    List<String> python = receiver.take();

    LoggerTree tree = LoggerTree.create();
    LoggingConfig.of(file).applyTo(tree);
    Logger log = tree.getLogger("shop.cart");
    for (int level = 10; level <= 50; level += 10) {
      for (String text : List.of("plain", "", "größe 日本 🌲 100%", "{\"a\": 1}", "x".repeat(7000))) {
        log.log(Level.of(level), "%s", text);
      }
    }
    tree.shutdown();

    assertThat(receiver.take()).hasSize(25).isEqualTo(python);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ", 'facility': 'solaris-cron', 'formatter': 'named'",
        ", 'facility': 19, 'socktype': 'ext://socket.SOCK_DGRAM'",
        ", 'facility': 'ext://logging.handlers.SysLogHandler.LOG_DAEMON'",
        ", '.': {'ident': 'shop: ', 'append_nul': false}"
      })
  void aDictConfigSendsPythonsDatagrams(String more) throws IOException {
    String config =
        """
        {'version': 1, 'root': {'level': 'DEBUG', 'handlers': ['s']},
         'formatters': {'named': {'format': '%(name)s: %(levelname)s %(message)s'}},
         'handlers': {'s': {'class': 'logging.handlers.SysLogHandler',
                            'address': ['127.0.0.1', PORT] MORE}}}
        """;
    expectSameDatagrams("logging.json", config.replace("MORE", more).replace('\'', '"'));
  }

  @Test
  void aFileConfigWithPositionalArgumentsSendsPythonsDatagrams() throws IOException {
    expectSameDatagrams(
        "logging.ini",
        """
        [loggers]
        keys=root
        [handlers]
        keys=s
        [formatters]
        keys=
        [logger_root]
        level=DEBUG
        handlers=s
        [handler_s]
        class=handlers.SysLogHandler
        args=(('127.0.0.1', PORT), handlers.SysLogHandler.LOG_LOCAL7, 2)
        """);
  }

  @Test
  void everyNameThatPythonKnowsHasPythonsCode() {
    String source =
        """
        from logging.handlers import SysLogHandler as S
        for name, code in S.facility_names.items(): print("facility", name, code)
        for name, code in S.priority_names.items(): print("priority", name, code)
        for name in dir(S):
            if name.startswith("LOG_"):
                kind = "priority" if name[4:].lower() in S.priority_names else "facility"
                print(kind, name, getattr(S, name))
        """;
    assertThat(Command.python(source).run().output().lines().map(line -> line.split(" ", -1)))
        .hasSizeGreaterThan(60)
        .allSatisfy(
            row -> {
              boolean facility = row[0].equals("facility");
              int code = facility ? Facility.parse(row[1]).code() : Priority.parse(row[1]).code();
              assertThat(code).as(row[1]).isEqualTo(Integer.parseInt(row[2]));
            });
  }
}
