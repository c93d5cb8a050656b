package dev.cordwood;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** An isolated tree with a stopped clock, whose records go to a stream and to a list. */
final class Rig {
  static final Instant NOW = Instant.parse("2026-03-04T05:06:07.089Z");

  final LoggerTree tree = LoggerTree.create(Clock.fixed(NOW, ZoneOffset.UTC));
  final Logger log = tree.getLogger("app");
  final List<LogRecord> records = new CopyOnWriteArrayList<>();
  final Handler handler;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Rig() {
    this(TextFormatter.of("%(message)s"));
  }

  Rig(Formatter formatter) {
    handler = StreamHandler.builder().stream(out).formatter(formatter).build();
    tree.root().setLevel(Level.DEBUG);
    tree.root().addHandler(handler);
    tree.root().addHandler(Handler.of(records::add));
  }

  String text() {
    return out.toString(UTF_8);
  }

  List<String> lines() {
    return text().lines().toList();
  }

  /** An object whose toString runs the code. */
  static Object printingAs(Supplier<String> code) {
    return new Object() {
      @Override
      public String toString() {
        return code.get();
      }
    };
  }
}
