package dev.cordwood.handler.file;

import dev.cordwood.FileHandler;
import dev.cordwood.Flush;
import dev.cordwood.Handler;
import dev.cordwood.handler.contract.HandlerContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

class ContractTest {
  @TempDir Path folder;

  abstract class InTheFolder extends HandlerContract {
    Path file() {
      return folder.resolve("app.log");
    }

    @Override
    protected List<String> received() throws IOException {
      return splitRecords(String.join("\n", Logs.lines(folder)));
    }
  }

  @Nested
  class Rotating extends InTheFolder {
    @Override
    protected Handler newHandler() {
      return RotatingFileHandler.builder(file()).maxBytes(1000).backupCount(1000).build();
    }
  }

  @Nested
  class RotatingForManyProcesses extends InTheFolder {
    @Override
    protected Handler newHandler() {
      return RotatingFileHandler.builder(file())
          .maxBytes(1000)
          .backupCount(1000)
          .multiprocess(true)
          .build();
    }
  }

  @Nested
  class TimedAndBuffered extends InTheFolder {
    @Override
    protected Handler newHandler() {
      return TimedRotatingFileHandler.builder(file())
          .when("s")
          .utc(true)
          .maxBytes(1000)
          .flush(Flush.BUFFERED)
          .build();
    }
  }

  @Nested
  class Watched extends InTheFolder {
    @Override
    protected Handler newHandler() {
      return WatchedFileHandler.builder(file()).build();
    }
  }

  @Nested
  class PlainWithAJournal extends InTheFolder {
    @Override
    protected Handler newHandler() {
      return FileHandler.builder(file()).flush(Flush.JOURNAL).build();
    }
  }
}
