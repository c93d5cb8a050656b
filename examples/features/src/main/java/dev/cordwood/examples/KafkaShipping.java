package dev.cordwood.examples;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.handler.kafka.KafkaHandler;
import java.nio.file.Path;

/** Sends a few records to a Kafka topic. If the broker is away, they wait for the next run. */
public final class KafkaShipping {
  private KafkaShipping() {}

  /** Takes the brokers, the topic and a directory for the spool. */
  public static void main(String[] args) {
    if (args.length != 3) {
      System.out.println("usage: KafkaShipping HOST:PORT TOPIC SPOOL_DIRECTORY");
      return;
    }
    KafkaHandler kafka =
        KafkaHandler.builder(args[0], args[1]).key("%(customer)s").spool(Path.of(args[2])).build();
    Logger log = Logging.getLogger("shop.orders");
    log.setLevel(Level.INFO);
    log.addHandler(kafka);

    for (int order = 1; order <= 3; order++) {
      log.with("customer", "c" + order % 2).info("order %d was paid", order);
    }
    kafka.flush();
    System.out.println(kafka.counters());
  }
}
