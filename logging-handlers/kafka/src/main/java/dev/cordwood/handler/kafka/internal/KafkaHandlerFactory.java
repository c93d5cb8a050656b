package dev.cordwood.handler.kafka.internal;

import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.DeliveryFactory;
import dev.cordwood.handler.kafka.KafkaHandler;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;
import java.util.Map;

/** Lets a config name {@link KafkaHandler}. */
public final class KafkaHandlerFactory extends DeliveryFactory<KafkaHandler.Builder> {
  private static final Option<List<String>> SERVERS =
      Option.textList("bootstrapServers", "The brokers to start from, each as `host:port`.")
          .required();
  private static final Option<String> TOPIC =
      Option.text("topic", "The topic that the records go to.").required();
  private static final Option<String> KEY =
      Option.text(
          "key",
          "Each record's Kafka key: plain text, or a format such as `%(name)s`. Records"
              + " with the same key stay in order.");
  private static final Option<Map<String, Object>> PROPERTIES =
      Option.map("properties", "Properties of Kafka's producer, those for TLS and SASL among them.")
          .secret();

  @Override
  public List<String> names() {
    return List.of("kafka", KafkaHandler.class.getName());
  }

  @Override
  public List<Option<?>> options() {
    return withQueueOptions(SERVERS, TOPIC, KEY, PROPERTIES);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(SERVERS, TOPIC);
  }

  @Override
  protected KafkaHandler.Builder builder(Options options) {
    KafkaHandler.Builder builder =
        KafkaHandler.builder(String.join(",", options.get(SERVERS)), options.get(TOPIC));
    options.ifSet(KEY, builder::key);
    options.ifSet(PROPERTIES, builder::properties);
    return builder;
  }

  @Override
  protected Handler build(KafkaHandler.Builder builder) {
    return builder.build();
  }
}
