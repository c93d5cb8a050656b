package dev.cordwood.examples;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.StreamHandler;
import dev.cordwood.TextFormatter;
import dev.cordwood.handler.memory.MemoryHandler;
import dev.cordwood.handler.memory.QueueHandler;

/** Of a thousand debug records, writes only the few before an error, on another thread. */
public final class Queues {
  private Queues() {}

  /** Runs the example. */
  public static void main(String[] args) {
    Handler console =
        StreamHandler.builder().stream(System.out)
            .formatter(TextFormatter.of("%(levelname)-5s %(message)s"))
            .build();
    Handler queue = QueueHandler.builder(console).build();
    Handler lastFour = MemoryHandler.builder(4).ring(true).target(queue).build();
    Logging.basicConfig().level(Level.DEBUG).handlers(lastFour).apply();

    Logger log = Logging.getLogger("import");
    for (int row = 1; row <= 1000; row++) {
      log.debug("reading row %d", row);
      if (row == 700) {
        log.error("row %d has no price", row);
      }
    }
    // Nothing to stop or close: the queue is emptied when the JVM exits.
  }
}
