package dev.cordwood.handler.memory;

import static dev.cordwood.handler.memory.Target.loggerFor;
import static dev.cordwood.handler.memory.Target.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.TextFormatter;
import dev.cordwood.spi.Background;
import dev.cordwood.testing.CapturedStderr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MemoryHandlerTest {
  private final Target target = new Target();

  @Test
  void aRingWritesItsLastRecordsOnlyWhenAnErrorComes() {
    MemoryHandler ring = MemoryHandler.builder(3).ring(true).target(target).build();
    Logger log = loggerFor(ring);
    numbers(0, 10).forEach(log::debug);
    ring.flush();
    assertThat(target.records).isEmpty();

    log.error("failed");
    log.debug("afterwards");
    ring.close();
    assertThat(target.messages()).containsExactly("8", "9", "failed");
    assertThat(ring.counters())
        .hasToString("accepted 3, delivered 3, pending 0, lost 0, filtered 9, truncated 0");
  }

  @Test
  void aRingIsWrittenOnCloseIfAsked() {
    try (var ring = MemoryHandler.builder(2).ring(true).flushOnClose(true).target(target).build()) {
      numbers(0, 5).forEach(loggerFor(ring)::debug);
    }
    assertThat(target.messages()).containsExactly("3", "4");
    assertThat(target.isClosed()).isFalse();
  }

  @Test
  void keepsArgumentsAndFieldsAsTheyWereAtTheCall() {
    MemoryHandler memory = MemoryHandler.builder(10).target(target).build();
    Map<String, Integer> cart = new HashMap<>(Map.of("apples", 1));
    loggerFor(memory).with("cart", cart).info("cart %s", cart);
    cart.put("apples", 2);
    memory.flush();
    assertThat(target.messages()).containsExactly("cart {'apples': 1}");
    assertThat(target.records.element().get("cart")).isEqualTo(Map.of("apples", 1));
  }

  @Test
  void findsTheCallerForATargetThatComesLater() {
    MemoryHandler memory = MemoryHandler.builder(1).build();
    loggerFor(memory).info("early");
    target.setFormatter(TextFormatter.of("%(funcName)s"));
    memory.setTarget(target);
    memory.flush();
    assertThat(target.records.element().functionName())
        .isEqualTo("findsTheCallerForATargetThatComesLater");
  }

  @Test
  void withoutATargetItIsBoundedAndSaysWhatItLost() {
    MemoryHandler memory = MemoryHandler.builder(5).build();
    int kept = 5 + RecordBuffer.RESERVE;
    try (CapturedStderr stderr = new CapturedStderr()) {
      numbers(0, kept + 3).forEach(loggerFor(memory)::info);
      assertThat(stderr.text()).contains("has no target").hasLineCount(1);
    }
    memory.setTarget(target);
    memory.flush();
    assertThat(target.messages()).hasSize(kept + 1).endsWith("MemoryHandler lost 3 records");
  }

  @Test
  void closingWithoutATargetIsALoss() {
    MemoryHandler memory = MemoryHandler.builder(5).build();
    loggerFor(memory).info("never written");
    try (CapturedStderr stderr = new CapturedStderr()) {
      memory.close();
      assertThat(stderr.text()).contains("without ever having a target");
    }
    assertThat(memory.counters().lost()).isEqualTo(1);
  }

  @Test
  void aTargetThatLogsDoesNotLoop() {
    MemoryHandler memory = MemoryHandler.builder(1).target(target).build();
    Target other = new Target();
    Logger log = loggerFor(memory, other);
    target.sideEffect = record -> log.error("echo");
    log.info("one");
    memory.flush();
    assertThat(target.messages()).containsExactly("one");
    assertThat(other.messages()).containsExactly("echo", "one");
  }

  @Test
  void aWorkerLeavesItsRecordToTheThreadThatIsSending() throws InterruptedException {
    Target slow = Target.stalled();
    Logger log = loggerFor(MemoryHandler.builder(1).target(slow).build());
    Thread sender = new Thread(() -> log.info("first"));
    sender.start();
    slow.entered.await();
    Background.start("test", () -> log.info("second")).joinNanos(Long.MAX_VALUE);
    slow.resume();
    sender.join();
    assertThat(slow.messages()).containsExactly("first", "second");
  }

  @Test
  void refusesWhatCannotWork() {
    MemoryHandler inner = MemoryHandler.builder(1).build();
    MemoryHandler outer = MemoryHandler.builder(1).target(inner).build();
    assertThatIllegalArgumentException().isThrownBy(() -> inner.setTarget(outer));
    assertThatIllegalArgumentException().isThrownBy(() -> MemoryHandler.builder(-1));
    assertThatIllegalArgumentException().isThrownBy(MemoryHandler.builder(0).ring(true)::build);
  }

  @Test
  void aBufferingHandlerHandsOnBatches() {
    List<List<String>> batches = new ArrayList<>();
    try (BufferingHandler handler =
        BufferingHandler.builder(3)
            .shouldFlush(record -> record.message().equals("3"))
            .sink(batch -> batches.add(batch.stream().map(LogRecord::message).toList()))
            .build()) {
      numbers(0, 6).forEach(loggerFor(handler)::info);
      assertThat(handler.buffer()).extracting(LogRecord::message).containsExactly("4", "5");
    }
    assertThat(batches).containsExactly(numbers(0, 3), numbers(3, 4), numbers(4, 6));
  }

  @Test
  void aBatchThatItsSinkRefusesIsCountedAndAnnounced() {
    BufferingHandler handler =
        BufferingHandler.builder(2)
            .sink(
                batch -> {
                  if (batch.get(0).message().equals("0")) {
                    throw new IllegalStateException("database is down");
                  }
                  target.records.addAll(batch);
                })
            .build();
    try (CapturedStderr stderr = new CapturedStderr()) {
      numbers(0, 4).forEach(loggerFor(handler)::info);
      assertThat(stderr.text()).contains("database is down");
    }
    assertThat(target.messages()).containsExactly("2", "3", "BufferingHandler lost 2 records");
    assertThat(handler.counters().pending()).isZero();
  }
}
