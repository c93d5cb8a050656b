package dev.cordwood.handler.kafka;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import java.time.Duration;
import java.util.BitSet;
import java.util.LongSummaryStatistics;

/**
 * Measures records a second, from the first logging call until the broker has acknowledged the
 * last, with the broker on this machine. Each round is read back, and fails unless every record is
 * there once. The argument is the number of records a round.
 */
public final class Throughput {
  private static final int ROUNDS = 3;
  private static final String MARK = "order ";

  private Throughput() {}

  public static void main(String[] args) throws Exception {
    int records = Integer.parseInt(args[0]);
    Broker broker = new Broker(true);
    for (int round = 0; round <= ROUNDS; round++) {
      String topic = broker.newTopic();
      double seconds = log(broker, topic, records);
      LongSummaryStatistics sizes = readBack(broker, topic, records);
      System.out.printf(
          "%-8s %,d records of %.0f bytes read back; %.2f s; %,.0f records/s%n",
          round == 0 ? "warm-up:" : "round " + round + ":",
          sizes.getCount(),
          sizes.getAverage(),
          seconds,
          records / seconds);
    }
  }

  private static double log(Broker broker, String topic, int records) {
    LoggerTree tree = LoggerTree.create();
    Logger log = tree.getLogger("com.example.shop.Checkout");
    log.setLevel(Level.INFO);
    log.addHandler(
        KafkaHandler.builder(broker.address, topic)
            .overflow(Overflow.BLOCK)
            .closeTimeout(Duration.ofMinutes(5))
            .build());
    long start = System.nanoTime();
    for (int i = 0; i < records; i++) {
      log.info(MARK + "%d was paid by %s", i, "card");
    }
    tree.flush();
    double seconds = (System.nanoTime() - start) / 1e9;
    tree.shutdown();
    return seconds;
  }

  private static LongSummaryStatistics readBack(Broker broker, String topic, int records) {
    BitSet seen = new BitSet();
    LongSummaryStatistics sizes = new LongSummaryStatistics();
    broker.read(
        topic,
        record -> {
          String value = record.value();
          int start = value.indexOf(MARK) + MARK.length();
          seen.set(Integer.parseInt(value, start, value.indexOf(' ', start), 10));
          sizes.accept(record.serializedValueSize());
        });
    if (sizes.getCount() != records || seen.nextClearBit(0) != records) {
      throw new AssertionError(
          "logged " + records + ", read " + sizes.getCount() + ", distinct " + seen.cardinality());
    }
    return sizes;
  }
}
