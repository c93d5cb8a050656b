package dev.cordwood.syslog;

import dev.cordwood.Handler;
import dev.cordwood.handler.contract.HandlerContract;
import dev.cordwood.handler.syslog.SysLogHandler;
import dev.cordwood.syslog.internal.RecordingLibc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

class NativeContractTest {
  abstract static class OnADatagramSocket extends HandlerContract {
    @AutoClose static Daemon daemon;

    @BeforeAll
    static void listen(@TempDir Path folder) throws IOException {
      daemon = new Daemon(folder, "dgram");
    }

    @Override
    protected List<String> received() throws IOException {
      return daemon.texts();
    }
  }

  @Nested
  class SysLog extends OnADatagramSocket {
    @Override
    protected Handler newHandler() {
      return SysLogHandler.builder(daemon.socket).closeTimeout(patience()).build();
    }
  }

  @Nested
  class Journald extends OnADatagramSocket {
    @Override
    protected Handler newHandler() {
      return JournaldHandler.builder().address(daemon.socket).closeTimeout(patience()).build();
    }
  }

  @Nested
  class LibcSyslog extends HandlerContract {
    @AutoClose private final RecordingLibc libc = RecordingLibc.install();

    @Override
    protected Handler newHandler() {
      return LibcSyslogHandler.builder().build();
    }

    @Override
    protected List<String> received() {
      return List.copyOf(libc.messages);
    }
  }
}
