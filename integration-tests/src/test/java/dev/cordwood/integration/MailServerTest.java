package dev.cordwood.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Counters;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.smtp.SMTPHandler;
import dev.cordwood.testing.Certificates;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailServerTest {
  @TempDir Path folder;

  @Test
  void aRealServerTakesMailOverStarttlsAndImplicitTlsAfterALogin() throws Exception {
    Certificates certificates = Certificates.create(folder);
    int starttls = ServerContainer.freePort();
    int implicit = ServerContainer.freePort();
    ServerContainer.copyResource("smtp_receiver.py", folder);
    Function<Integer, SMTPHandler.Builder> through =
        port ->
            SMTPHandler.builder(
                    "127.0.0.1:" + port,
                    "Jörg <app@example.com>",
                    List.of("ops@example.com"),
                    "%(levelname)s: %(message)s")
                .caFile(certificates.ca())
                .credentials("app", "sesame")
                .closeTimeout(Duration.ofSeconds(50));
    try (ServerContainer server =
        ServerContainer.start(
            folder,
            "python3",
            "smtp_receiver.py",
            "" + starttls,
            "" + implicit,
            certificates.server().certificate().toString(),
            certificates.server().key().toString())) {
      server.awaitOutput("ready");
      assertThat(send(through.apply(starttls), "Größe 🌲").delivered()).isEqualTo(1);
      assertThat(send(through.apply(implicit).implicitTls(true), "two").delivered()).isEqualTo(1);
      assertThat(send(through.apply(starttls).credentials("app", "no"), "x").lost()).isEqualTo(1);
    }
    assertThat(Files.readAllLines(folder.resolve("received.log")))
        .containsExactly(
            "ops@example.com | Jörg <app@example.com> | ERROR: Größe 🌲 | Größe 🌲",
            "ops@example.com | Jörg <app@example.com> | ERROR: two | two");
  }

  private static Counters send(SMTPHandler.Builder builder, String message) {
    Handler handler = builder.build();
    handler.handle(LogRecord.builder("test", Level.ERROR).message(message).build());
    handler.close();
    return handler.counters();
  }
}
