package dev.cordwood.handler.memory;

import dev.cordwood.Ledger;
import dev.cordwood.LogContext;
import dev.cordwood.LogRecord;
import dev.cordwood.LogValues;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The latest records of each request, in a ring for each value of a field. Whatever it forgets is
 * counted as filtered.
 *
 * <p>When there are too many rings, the least recently used go. When there are too many bytes,
 * every ring is cut to an equal share, so that each request keeps its very last records.
 */
final class FlightRecorder implements LogContext.Listener {
  /** A ring goes once it has been unused for this many ticks of the timer. */
  private static final int TICKS = 4;

  /** The key of the one ring for records that lack the field. No text is equal to it. */
  private static final Object NO_VALUE = new Object();

  private static final int EMPTY_RING_BYTES = 160;

  private final Ledger ledger;
  private final @Nullable String field;
  private final int capacity;
  private final int maxKeys;
  private final long maxBytes;
  private final long tickMillis;
  private final Map<Object, RequestRing> rings = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private final BackgroundTimer ageing = Background.timer(this::forgetOldRings);
  private volatile int tick;
  private volatile boolean closed;

  FlightRecorder(
      Ledger ledger,
      @Nullable String field,
      int capacity,
      int maxKeys,
      long maxBytes,
      Duration idleTimeout) {
    this.ledger = ledger;
    this.field = field;
    this.capacity = capacity;
    this.maxKeys = maxKeys;
    this.maxBytes = maxBytes;
    this.tickMillis = Math.max(1, idleTimeout.toMillis() / TICKS);
  }

  /** Keeps the record in its request's ring. */
  void hold(LogRecord record) {
    LogRecord kept = record.snapshot();
    Object key = keyOf(kept);
    while (!ringOf(key).add(kept)) {
      // The ring was removed just now, so the next try makes a new one.
    }
    if (closed) {
      ledger.discarded(takeAll().size());
    } else if (bytes.get() > maxBytes) {
      shareOutBytes();
    }
  }

  /** Takes out the records of the request that this record belongs to, oldest first. */
  List<LogRecord> takeRecordsBefore(LogRecord record) {
    RequestRing ring = rings.get(keyOf(record));
    return ring == null ? List.of() : ring.take();
  }

  List<LogRecord> takeAll() {
    List<LogRecord> all = new ArrayList<>();
    for (RequestRing ring : rings.values()) {
      all.addAll(ring.take());
    }
    return all;
  }

  List<LogRecord> contents() {
    List<LogRecord> all = new ArrayList<>();
    for (RequestRing ring : rings.values()) {
      ring.copyTo(all);
    }
    return all;
  }

  void forget(@Nullable Object value) {
    RequestRing ring = rings.get(keyFor(value));
    if (ring != null) {
      ring.remove();
    }
  }

  void close() {
    closed = true;
    LogContext.removeListener(this);
    ageing.cancel();
    rings.values().forEach(RequestRing::remove);
  }

  @Override
  public void opened(String key, @Nullable Object value) {
    if (value != null && key.equals(field)) {
      Object ringKey = keyFor(value);
      while (!ringOf(ringKey).countScopes(1)) {
        // As in hold().
      }
    }
  }

  @Override
  public void closed(String key, @Nullable Object value) {
    RequestRing ring = value != null && key.equals(field) ? rings.get(keyFor(value)) : null;
    if (ring != null) {
      ring.countScopes(-1);
    }
  }

  private Object keyOf(LogRecord record) {
    if (field == null) {
      return NO_VALUE;
    }
    Object value = record.fields().get(field);
    return keyFor(value != null ? value : record.get(field));
  }

  /** As text, so that 7 from one API and "7" from the MDC are the same request. */
  private static Object keyFor(@Nullable Object value) {
    return value == null ? NO_VALUE : value instanceof String ? value : LogValues.text(value);
  }

  private RequestRing ringOf(Object key) {
    RequestRing ring = rings.get(key);
    if (ring != null) {
      return ring;
    }
    if (rings.size() >= maxKeys || bytes.get() > maxBytes) {
      makeRoomForARing();
    }
    if (!ageing.isSet() && !closed) {
      ageing.runAfterMillis(tickMillis);
    }
    return rings.computeIfAbsent(key, RequestRing::new);
  }

  private synchronized void makeRoomForARing() {
    if (rings.size() >= maxKeys) {
      forgetLeastRecentlyUsed();
    }
    shareOutBytes();
  }

  /** An eighth at a time, so that the cost of looking at every ring is spread over many calls. */
  private void forgetLeastRecentlyUsed() {
    record Use(RequestRing ring, long at) {}
    List<Use> uses = new ArrayList<>();
    rings.values().forEach(ring -> uses.add(new Use(ring, ring.usedAtMicros())));
    uses.sort((one, other) -> Long.compare(one.at, other.at));
    uses.subList(0, (uses.size() + 7) / 8).forEach(use -> use.ring.remove());
  }

  private synchronized void shareOutBytes() {
    while (bytes.get() > maxBytes && !rings.isEmpty()) {
      long share = (maxBytes - maxBytes / 8) / Math.max(1, rings.size());
      // The total will not do here, since other threads go on adding to it during the cut.
      long keysOverTheirShare = 0;
      for (RequestRing ring : rings.values()) {
        keysOverTheirShare += ring.cutTo(share);
      }
      if (keysOverTheirShare <= maxBytes / 8) {
        return;
      }
      forgetLeastRecentlyUsed();
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the timer writes it.
  private void forgetOldRings() {
    int now = ++tick;
    for (RequestRing ring : rings.values()) {
      if (now - ring.usedAtTick() > TICKS) {
        ring.remove();
      }
    }
    if (!rings.isEmpty() && !closed) {
      ageing.runAfterMillis(tickMillis);
    }
  }

  private final class RequestRing {
    private final Object key;
    private final ArrayDeque<LogRecord> records = new ArrayDeque<>(4);
    private long ownBytes;
    private long usedAtMicros = System.currentTimeMillis() * 1000;
    private int usedAtTick = tick;
    private int openScopes;
    private boolean removed;

    RequestRing(Object key) {
      this.key = key;
      resize(EMPTY_RING_BYTES + 2L * key.toString().length());
    }

    /** Returns false if this ring has been removed. */
    synchronized boolean add(LogRecord record) {
      if (removed) {
        return false;
      }
      long growth = record.retainedBytes();
      records.add(record);
      usedAtMicros = record.epochMicros();
      usedAtTick = tick;
      if (records.size() > capacity) {
        growth -= records.remove().retainedBytes();
        ledger.discarded(1);
      }
      resize(growth);
      return true;
    }

    /** The request has ended when the last scope that names it has closed. */
    synchronized boolean countScopes(int change) {
      if (removed) {
        return false;
      }
      openScopes += change;
      if (openScopes <= 0) {
        remove();
      }
      return true;
    }

    synchronized List<LogRecord> take() {
      List<LogRecord> taken = List.copyOf(records);
      records.clear();
      for (LogRecord record : taken) {
        resize(-record.retainedBytes());
      }
      return taken;
    }

    /** Returns by how much the ring is still too large, which is then due to its key alone. */
    synchronized long cutTo(long share) {
      while (ownBytes > share && !records.isEmpty()) {
        resize(-records.remove().retainedBytes());
        ledger.discarded(1);
      }
      return Math.max(0, ownBytes - share);
    }

    synchronized void remove() {
      if (!removed) {
        rings.remove(key, this);
        removed = true;
        ledger.discarded(records.size());
        records.clear();
        resize(-ownBytes);
      }
    }

    synchronized void copyTo(List<LogRecord> all) {
      all.addAll(records);
    }

    synchronized long usedAtMicros() {
      return usedAtMicros;
    }

    synchronized int usedAtTick() {
      return usedAtTick;
    }

    private void resize(long growth) {
      if (growth != 0) {
        ownBytes += growth;
        bytes.addAndGet(growth);
      }
    }
  }
}
