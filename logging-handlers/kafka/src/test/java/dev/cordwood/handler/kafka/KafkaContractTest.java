package dev.cordwood.handler.kafka;

import dev.cordwood.Handler;
import dev.cordwood.handler.contract.HandlerContract;
import java.util.List;

class KafkaContractTest extends HandlerContract {
  private String topic;

  @Override
  protected Handler newHandler() throws Exception {
    topic = Broker.shared().newTopic();
    return KafkaHandler.builder(Broker.shared().address, topic).closeTimeout(patience()).build();
  }

  @Override
  protected List<String> received() throws Exception {
    return Broker.shared().values(topic);
  }
}
