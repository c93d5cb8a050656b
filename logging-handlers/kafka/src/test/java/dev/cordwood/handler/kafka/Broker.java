package dev.cordwood.handler.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.testing.Await;
import dev.cordwood.testing.Certificates;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Apache Kafka's own broker, in a JVM of its own, listening on loopback only. */
final class Broker {
  private static final AtomicInteger TOPICS = new AtomicInteger();
  private static Broker shared;

  final Certificates certificates;
  final String address;
  final String tlsAddress;

  /** Presents a trusted certificate for another name. */
  final String misnamedAddress;

  private final Path folder = Files.createTempDirectory("kafka");
  private final boolean optimized;
  private Process process;

  /** The broker's JVM. It ends when its parent does. */
  static final class Main {
    public static void main(String[] args) {
      Thread orphanWatch =
          new Thread(
              () -> {
                ProcessHandle.current().parent().orElseThrow().onExit().join();
                Runtime.getRuntime().halt(1);
              });
      orphanWatch.setDaemon(true);
      orphanWatch.start();
      String[] format = {"format", "-g", "-t", "Y29yZHdvb2QtdGVzdHMtMQ", "-c", args[0]};
      kafka.tools.StorageTool.execute(format, System.out);
      kafka.Kafka.main(args);
    }

    private Main() {}
  }

  /** One for all tests, since starting takes seconds. Tests are short: it skips the best JIT. */
  static synchronized Broker shared() throws Exception {
    if (shared == null) {
      shared = new Broker(false);
    }
    return shared;
  }

  Broker(boolean optimized) throws Exception {
    this.optimized = optimized;
    certificates = Certificates.create(Files.createDirectory(folder.resolve("certificates")));
    List<String> addresses = freeAddresses(4);
    address = addresses.get(0);
    tlsAddress = addresses.get(1);
    misnamedAddress = addresses.get(2);
    Files.writeString(
        folder.resolve("server.properties"),
        """
        process.roles=broker,controller
        node.id=1
        listeners=PLAIN://%1$s,TLS://%2$s,MISNAMED://%3$s,CONTROLLER://%4$s
        listener.security.protocol.map=PLAIN:PLAINTEXT,TLS:SSL,MISNAMED:SSL,CONTROLLER:PLAINTEXT
        inter.broker.listener.name=PLAIN
        controller.listener.names=CONTROLLER
        controller.quorum.voters=1@%4$s
        log.dirs=%5$s
        ssl.keystore.type=PKCS12
        ssl.keystore.password=%6$s
        ssl.keystore.location=%7$s
        listener.name.misnamed.ssl.keystore.location=%8$s
        auto.create.topics.enable=false
        broker.heartbeat.interval.ms=300
        log.cleaner.dedupe.buffer.size=2097152
        num.network.threads=1
        num.io.threads=2
        """
            .formatted(
                address,
                tlsAddress,
                misnamedAddress,
                addresses.get(3),
                folder.resolve("data"),
                Certificates.PASSWORD,
                certificates.server().pkcs12(),
                certificates.otherServer().pkcs12()));
    Runtime.getRuntime().addShutdownHook(new Thread(this::destroy));
    start();
  }

  /** Below the ports that the system hands out, so they stay free while the broker is down. */
  private static List<String> freeAddresses(int count) {
    return ThreadLocalRandom.current()
        .ints(10_000, 20_000)
        .distinct()
        .filter(Broker::isFree)
        .limit(count)
        .mapToObj(port -> "127.0.0.1:" + port)
        .toList();
  }

  private static boolean isFree(int port) {
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return probe.isBound();
    } catch (IOException taken) {
      return false;
    }
  }

  void start() throws IOException {
    Path log = folder.resolve("broker.log");
    ProcessBuilder command =
        Command.java(Main.class, folder.resolve("server.properties").toString())
            .options("-Xmx512m")
            .env("CORDWOOD_LEVEL", "warning,kafka.server.KafkaRaftServer=info")
            .builder();
    if (optimized) {
      command.command().remove("-XX:TieredStopAtLevel=1");
    }
    process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Await.until(
        "the broker has started",
        () -> !process.isAlive() || Files.readString(log, UTF_8).contains("Kafka Server started"));
    if (!process.isAlive()) {
      throw new AssertionError("the broker ended:\n" + Files.readString(log, UTF_8));
    }
  }

  /** As a crash would: with no chance to answer what it has already written. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  private void destroy() {
    kill();
    try (Stream<Path> paths = Files.walk(folder)) {
      paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String unusedTopic() {
    return "logs-" + TOPICS.incrementAndGet();
  }

  String newTopic() throws Exception {
    return createTopic(unusedTopic(), 1, Map.of());
  }

  String createTopic(String name, int partitions, Map<String, String> settings) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
      NewTopic topic = new NewTopic(name, partitions, (short) 1).configs(settings);
      admin.createTopics(List.of(topic)).all().get();
      // That is only the controller's word. The broker takes the partitions over a little later.
      Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
      for (int i = 0; i < partitions; i++) {
        ends.put(new TopicPartition(name, i), OffsetSpec.latest());
      }
      Await.until("it is served", () -> admin.listOffsets(ends).all().get().size() == partitions);
    }
    return name;
  }

  List<ConsumerRecord<String, String>> read(String topic) {
    List<ConsumerRecord<String, String>> records = new ArrayList<>();
    read(topic, records::add);
    return records;
  }

  List<String> values(String topic) {
    return read(topic).stream().map(ConsumerRecord::value).toList();
  }

  /** Reads all that the topic holds now. */
  void read(String topic, Consumer<ConsumerRecord<String, String>> reader) {
    Map<String, Object> settings =
        Map.of("bootstrap.servers", address, "fetch.max.wait.ms", 10, "enable.metrics.push", false);
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
      Await.until("the topic is known", () -> !consumer.partitionsFor(topic).isEmpty());
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      while (partitions.stream().anyMatch(part -> consumer.position(part) < ends.get(part))) {
        consumer.poll(Duration.ofMillis(100)).forEach(reader);
      }
    }
  }
}
