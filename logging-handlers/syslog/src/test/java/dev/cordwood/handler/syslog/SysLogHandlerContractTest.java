package dev.cordwood.handler.syslog;

import dev.cordwood.Handler;
import dev.cordwood.handler.contract.HandlerContract;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;

class SysLogHandlerContractTest {
  @Nested
  class PythonsFormatOverUdp extends HandlerContract {
    @AutoClose private UdpReceiver receiver;

    @Override
    protected Handler newHandler() throws IOException {
      receiver = new UdpReceiver();
      return receiver.builder().closeTimeout(patience()).build();
    }

    @Override
    protected List<String> received() {
      return receiver.received();
    }
  }

  @Nested
  class Rfc5424OverTcp extends HandlerContract {
    @AutoClose private StreamReceiver receiver;

    @Override
    protected Handler newHandler() throws IOException {
      receiver = new StreamReceiver();
      return receiver.builder().rfc(Rfc.RFC_5424).closeTimeout(patience()).build();
    }

    @Override
    protected List<String> received() {
      return receiver.messages();
    }
  }
}
