package dev.cordwood.handler.smtp;

import dev.cordwood.Handler;
import dev.cordwood.handler.contract.HandlerContract;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;

class ContractTest extends HandlerContract {
  @AutoClose MailDrop server;

  @Override
  protected Handler newHandler() throws IOException {
    server = new MailDrop();
    return server.handler("Alert").build();
  }

  @Override
  protected List<String> received() throws Exception {
    return server.texts();
  }
}
