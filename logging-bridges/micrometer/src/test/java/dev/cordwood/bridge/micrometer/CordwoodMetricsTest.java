package dev.cordwood.bridge.micrometer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.ErrorPolicy;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.spi.Safekeeping;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CordwoodMetricsTest {
  private final LoggerTree tree = LoggerTree.create();
  private final Logger log = tree.getLogger("shop");
  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final CordwoodMetrics metrics = CordwoodMetrics.create(tree).withLogbackEvents();

  /** Loses the records that say "lose", and delivers the others when it is closed. */
  private static final class Spooling extends Handler implements Safekeeping {
    Spooling() {
      super(Completion.LATER);
      setName("out");
    }

    @Override
    protected void emit(LogRecord record) throws IOException {
      if (record.message().equals("lose")) {
        throw new IOException("refused");
      }
    }

    @Override
    protected void onClose() {
      ledger().delivered(counters().pending());
    }

    @Override
    public boolean makeRecordsSafe() {
      return true;
    }

    @Override
    public long spoolBytes() {
      return 100 * counters().pending();
    }
  }

  @BeforeEach
  void bind() {
    tree.root().setLevel(Level.DEBUG);
    tree.setLastResort(null);
    tree.setErrorPolicy(ErrorPolicy.SILENT);
    metrics.bindTo(registry);
  }

  private double value(String meter, String tag, String name) {
    return registry.get(meter).tag(tag, name).meter().measure().iterator().next().getValue();
  }

  private Stream<Double> events(String meter) {
    return Stream.of("trace", "debug", "info", "warn", "error").map(l -> value(meter, "level", l));
  }

  private Stream<Double> fates(String handler) {
    return Stream.of("accepted", "delivered", "pending", "lost", "spool.size")
        .map(fate -> value("cordwood.handler." + fate, "handler", handler));
  }

  @Test
  void enabledEventsAreCountedUnderTheNearestOfFiveLevels() {
    for (int level : new int[] {5, 10, 20, 25, 30, 40, 50, 60}) {
      log.log(Level.of(level), "x");
    }
    assertThat(events("cordwood.events")).containsExactly(0.0, 1.0, 2.0, 1.0, 3.0);
    assertThat(events("logback.events")).containsExactly(0.0, 1.0, 2.0, 1.0, 3.0);
  }

  @Test
  void aSecondRegistrySeesEachEventOnce() {
    MeterRegistry second = new SimpleMeterRegistry();
    metrics.bindTo(second);
    log.error("x");
    assertThat(second.get("cordwood.events").tag("level", "error").functionCounter().count())
        .isOne();
  }

  @Test
  void logbacksNameIsPublishedOnlyOnRequest() {
    MeterRegistry plain = new SimpleMeterRegistry();
    CordwoodMetrics.create(tree).bindTo(plain);
    assertThat(plain.getMeters())
        .extracting(m -> m.getId().getName())
        .containsOnly("cordwood.events");
  }

  @Test
  void countsGoOnRisingThroughReloads() {
    Handler current = new Spooling();
    log.addHandler(current);
    for (int round = 1; round <= 10; round++) {
      log.info("keep");
      assertThat(fates("out"))
          .containsExactly(2.0 * round - 1, round - 1.0, 1.0, round - 1.0, 100.0);
      log.info("lose");
      Handler old = current;
      Handler next = new Spooling();
      tree.update(
          () -> {
            log.removeHandler(old);
            log.addHandler(next);
          });
      old.close();
      current = next;
    }
    assertThat(fates("out")).containsExactly(20.0, 10.0, 0.0, 10.0, 0.0);
  }

  @Test
  void aHandlerThatComesBackIsCountedOnce() {
    Handler handler = Handler.of(record -> {});
    handler.setName("back");
    for (int i = 0; i < 10; i++) {
      log.addHandler(handler);
      log.info("x");
      log.removeHandler(handler);
    }
    assertThat(value("cordwood.handler.delivered", "handler", "back")).isEqualTo(10);
    assertThat(registry.find("cordwood.handler.spool.size").meters()).isEmpty();
  }

  @Test
  void namesBeyondTheLimitShareOneSetOfMeters() {
    for (int i = 0; i < HandlerMeters.MAX_NAMES + 3; i++) {
      Handler handler = Handler.of(record -> {});
      handler.setName("tenant" + i);
      log.addHandler(handler);
    }
    log.info("x");
    assertThat(value("cordwood.handler.accepted", "handler", "other")).isEqualTo(3);
  }

  @Test
  void aClosedBinderNoLongerFollowsTheTree() {
    metrics.close();
    log.addHandler(new Spooling());
    log.error("x");
    assertThat(events("cordwood.events")).containsOnly(0.0);
    assertThat(registry.find("cordwood.handler.accepted").meters()).isEmpty();
  }
}
