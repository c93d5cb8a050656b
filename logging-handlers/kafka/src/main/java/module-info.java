/** Sends records to a Kafka topic. */
@SuppressWarnings("requires-automatic") // The official client has no module descriptor.
module dev.cordwood.handler.kafka {
  requires static org.jspecify;
  requires transitive dev.cordwood.handler.delivery;
  requires kafka.clients;
  // What the client needs, and as an automatic module cannot ask for.
  requires java.management;
  requires java.security.sasl;
  requires org.slf4j;

  exports dev.cordwood.handler.kafka;
  exports dev.cordwood.handler.kafka.internal to
      kafka.clients;

  provides dev.cordwood.spi.HandlerFactory with
      dev.cordwood.handler.kafka.internal.KafkaHandlerFactory;
}
