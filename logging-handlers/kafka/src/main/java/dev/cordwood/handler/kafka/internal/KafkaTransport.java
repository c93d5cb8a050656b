package dev.cordwood.handler.kafka.internal;

import dev.cordwood.handler.delivery.Batch;
import dev.cordwood.handler.delivery.BatchLimits;
import dev.cordwood.handler.delivery.Transport;
import java.io.IOException;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * Hands a batch to Kafka's producer, then settles its records as they are acknowledged.
 *
 * <p>Idempotence covers only the producer's own retries. So an attempt that is abandoned leaves its
 * records with the producer, and the next one goes on waiting for them instead of sending them
 * again.
 */
public final class KafkaTransport implements Transport {
  private static final String THREAD_PREFIX = "kafka-producer-network-thread | ";
  private static final String CLIENT_PREFIX = "cordwood-";
  private static final AtomicInteger CLIENTS = new AtomicInteger();
  private static final long MIN_REFUSED_MILLIS = 60_000;

  /** Of all handlers, since two could feed each other. */
  private static final Set<String> CHOSEN_THREAD_NAMES = ConcurrentHashMap.newKeySet();

  private final String servers;
  private final String topic;
  private final Map<String, Object> properties;

  /** The unsettled records of the backlog's front, in order. */
  private final List<Message> messages = new ArrayList<>();

  private @Nullable Producer<byte[], byte[]> producer;

  /**
   * A record larger than any so far travels alone. If it is too large for the topic and shares a
   * batch, the client splits and resends that batch for ever.
   */
  private int largestAccepted = 1024;

  /** Times this far from now, in milliseconds, have been refused. Such records go without. */
  private long refusedAhead = Long.MAX_VALUE;

  private long refusedBehind = Long.MAX_VALUE;

  /** The producer's thread. It ends for good on an Error, and then no answer ever comes. */
  private @Nullable Thread networkThread;

  /** Guarded by this. */
  private @Nullable Thread sending;

  private static final class Message {
    final byte[] envelope;

    /** Null until the producer has it. */
    @Nullable Future<?> receipt;

    /** Whether it is to be the only message with the producer, so that a refusal is its own. */
    boolean alone;

    /** Whether it was sent with its own time. */
    boolean timed;

    boolean timeRefused;

    Message(byte[] envelope) {
      this.envelope = envelope;
    }
  }

  public KafkaTransport(String servers, String topic, Map<String, String> own, Duration timeout) {
    this.servers = servers;
    this.topic = topic;
    Map<String, String> chosen = new HashMap<>(own);
    chosen.remove("client.id", ""); // The client would make one up, and its thread be unknown.
    String clientId = CLIENT_PREFIX + CLIENTS.incrementAndGet();
    properties = ProducerProperties.complete(chosen, servers, clientId, timeout);
    preload();
    if (chosen.containsKey("client.id")) {
      CHOSEN_THREAD_NAMES.add(THREAD_PREFIX + chosen.get("client.id").strip());
    }
  }

  /**
   * Initialises the client's largest tables, and the JDK's selectors, now. A class whose first use
   * meets a shortage of memory or descriptors stays broken for good.
   */
  private static void preload() {
    ProducerConfig.configNames();
    try {
      Selector.open().close();
      for (String name :
          List.of(
              "common.protocol.ApiKeys", "common.protocol.Errors", "common.utils.AppInfoParser")) {
        Class.forName("org.apache.kafka." + name, true, KafkaProducer.class.getClassLoader());
      }
    } catch (IOException | ClassNotFoundException notNow) {
      // The first attempt to send will report it, if it matters.
    }
  }

  /** Whether this is the thread of some handler's producer, and not of the application's own. */
  public static boolean isProducerThread(String name) {
    return name.startsWith(THREAD_PREFIX + CLIENT_PREFIX) || CHOSEN_THREAD_NAMES.contains(name);
  }

  @Override
  public BatchLimits batchLimits() {
    return BatchLimits.of(16_384, 1 << 20, 1);
  }

  @Override
  public void send(Batch batch) throws InterruptedException {
    int first = batch.next();
    setSending(Thread.currentThread());
    try {
      if (networkThread != null && !networkThread.isAlive()) {
        close();
      }
      alignWith(batch);
      handOver(batch);
      settle(batch);
    } finally {
      setSending(null);
      messages.subList(0, batch.next() - first).clear();
    }
  }

  /** The front is as the last attempt left it, unless a spool has put older records before it. */
  private void alignWith(Batch batch) {
    for (int i = 0; i < batch.remaining(); i++) {
      int start = batch.start(batch.next() + i);
      int end = batch.end(batch.next() + i);
      if (i < messages.size()) {
        byte[] known = messages.get(i).envelope;
        if (Arrays.equals(known, 0, known.length, batch.array(), start, end)) {
          continue;
        }
        messages.subList(i, messages.size()).clear();
      }
      messages.add(new Message(Arrays.copyOfRange(batch.array(), start, end)));
    }
  }

  private void handOver(Batch batch) throws InterruptedException {
    if (producer == null) {
      // The client finds classes this way, and the thread has inherited whatever its starter had.
      Thread.currentThread().setContextClassLoader(KafkaTransport.class.getClassLoader());
      Set<Thread> before = networkThreads();
      producer = new KafkaProducer<>(properties);
      networkThread =
          networkThreads().stream()
              .filter(thread -> !before.contains(thread))
              .findAny()
              .orElse(null);
    }
    Producer<byte[], byte[]> client = producer;
    for (Message message : messages.subList(0, batch.remaining())) {
      boolean alone = message.alone || message.envelope.length > largestAccepted;
      if (alone && message != messages.get(0)) {
        return;
      }
      if (message.receipt == null || needsAnotherTry(message.receipt)) {
        try {
          long lead = Envelope.millis(message.envelope) - System.currentTimeMillis();
          message.timed = lead < refusedAhead && -lead < refusedBehind && !message.timeRefused;
          message.alone = alone;
          message.receipt = client.send(Envelope.read(topic, message.envelope, message.timed));
        } catch (KafkaException | IllegalStateException e) {
          throw afterFailure(e);
        }
        if (needsAnotherTry(message.receipt)) {
          return; // Each further record would wait as long, only to fail alike.
        }
      }
      if (alone) {
        return;
      }
    }
  }

  private void settle(Batch batch) throws InterruptedException {
    int acknowledged = 0;
    for (Message message : messages.subList(0, batch.remaining())) {
      Future<?> receipt = message.receipt;
      if (receipt == null) {
        break;
      }
      if (acknowledged > 0 && (!receipt.isDone() || failureOf(receipt) != null)) {
        batch.delivered(acknowledged);
        acknowledged = 0;
      }
      Throwable failure = failureOf(receipt);
      if (failure == null) {
        acknowledged++;
        largestAccepted = Math.max(largestAccepted, message.envelope.length);
      } else if (!message.alone && isAboutItsBatch(failure)) {
        separateRefused();
        return;
      } else if (failure instanceof InvalidTimestampException && message.timed) {
        dropTime(message);
        return;
      } else if (isAboutTheRecord(failure)) {
        batch.refused(1, "lost a record that " + this + " refused", failure);
      } else {
        message.receipt = null;
        throw afterFailure(failure);
      }
    }
    if (acknowledged > 0) {
      batch.delivered(acknowledged);
    }
  }

  /** Has each message of a refused batch sent again by itself, so that only the bad one is lost. */
  private void separateRefused() throws InterruptedException {
    for (Message message : messages) {
      Throwable failure = message.receipt == null ? null : failureOf(message.receipt);
      if (failure != null && isAboutItsBatch(failure)) {
        message.alone = true;
        message.receipt = null;
      }
    }
  }

  private void dropTime(Message message) {
    long lead = Envelope.millis(message.envelope) - System.currentTimeMillis();
    // The margin lets the next records of a wrong clock go without a refusal each.
    long limit = Math.max(MIN_REFUSED_MILLIS, Math.abs(lead) - MIN_REFUSED_MILLIS);
    if (lead > 0) {
      refusedAhead = Math.min(refusedAhead, limit);
    } else {
      refusedBehind = Math.min(refusedBehind, limit);
    }
    message.timeRefused = true;
    message.receipt = null;
  }

  /** The client starts its thread in the group of the thread that creates it. */
  private Set<Thread> networkThreads() {
    Thread[] threads = new Thread[2 * Thread.activeCount() + 16];
    String name = THREAD_PREFIX + String.valueOf(properties.get("client.id")).strip();
    return Arrays.stream(threads, 0, Thread.enumerate(threads))
        .filter(thread -> thread.getName().equals(name))
        .collect(Collectors.toSet());
  }

  private static boolean needsAnotherTry(Future<?> receipt) throws InterruptedException {
    Throwable failure = receipt.isDone() ? failureOf(receipt) : null;
    return failure != null && !isAboutTheRecord(failure) && !isAboutItsBatch(failure);
  }

  /** Waits for the broker's answer. */
  private static @Nullable Throwable failureOf(Future<?> receipt) throws InterruptedException {
    try {
      receipt.get();
      return null;
    } catch (ExecutionException e) {
      return Objects.requireNonNullElse(e.getCause(), e);
    }
  }

  /** Anything else, such as a missing topic or permission, may be put right: the record is kept. */
  private static boolean isAboutTheRecord(Throwable failure) {
    return failure instanceof RecordTooLargeException
        || failure instanceof InvalidRecordException
        || failure instanceof RecordBatchTooLargeException
        || failure instanceof InvalidTimestampException;
  }

  /** The broker refuses a whole batch for one record. Its neighbours get the plain exception. */
  private static boolean isAboutItsBatch(Throwable failure) {
    return failure.getClass() == KafkaException.class
        || (isAboutTheRecord(failure) && !(failure instanceof RecordTooLargeException));
  }

  /** Some failures leave a producer unusable for good, and it does not say which. */
  private RuntimeException afterFailure(Throwable failure) {
    if (!(failure instanceof RetriableException) && !Thread.currentThread().isInterrupted()) {
      close();
    }
    return failure instanceof RuntimeException unchecked ? unchecked : new KafkaException(failure);
  }

  private synchronized void setSending(@Nullable Thread thread) {
    sending = thread;
  }

  @Override
  public synchronized void abort() {
    if (sending != null) {
      sending.interrupt();
    }
  }

  /** Does not wait for answers: the handler has done that, and has counted or spooled the rest. */
  @Override
  public void close() {
    Producer<byte[], byte[]> closing = producer;
    producer = null;
    networkThread = null;
    for (Message message : messages) {
      if (message.receipt != null && !message.receipt.isDone()) {
        message.receipt = null;
      }
    }
    if (closing != null) {
      closing.close(Duration.ZERO);
    }
  }

  @Override
  public String toString() {
    return "topic " + topic + " at " + servers;
  }
}
