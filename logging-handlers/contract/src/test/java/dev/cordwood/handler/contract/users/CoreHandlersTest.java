package dev.cordwood.handler.contract.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.FileHandler;
import dev.cordwood.Flush;
import dev.cordwood.Handler;
import dev.cordwood.JsonFormatter;
import dev.cordwood.NullHandler;
import dev.cordwood.StreamHandler;
import dev.cordwood.handler.contract.HandlerContract;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** In a package of its own, as a plugin's test would be. */
class CoreHandlersTest {
  @TempDir Path folder;

  @Nested
  class ToAStream extends HandlerContract {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    protected Handler newHandler() {
      return StreamHandler.builder().stream(bytes).build();
    }

    @Override
    protected List<String> received() {
      return splitRecords(bytes.toString(UTF_8));
    }
  }

  @Nested
  class ToAFile extends HandlerContract {
    FileHandler.Builder builder() {
      return FileHandler.builder(folder.resolve("app.log"));
    }

    @Override
    protected Handler newHandler() {
      return builder().build();
    }

    @Override
    protected List<String> received() throws IOException {
      return splitRecords(Files.readString(folder.resolve("app.log")));
    }
  }

  @Nested
  class ToABufferedJsonFile extends ToAFile {
    @Override
    FileHandler.Builder builder() {
      return super.builder().flush(Flush.BUFFERED).formatter(JsonFormatter.builder().build());
    }
  }

  @Nested
  class ToNowhere extends HandlerContract {
    @Override
    protected Handler newHandler() {
      return new NullHandler();
    }

    @Override
    protected List<String> received() {
      return List.of();
    }

    @Override
    protected Set<Exemption> exemptions() {
      return Set.of(Exemption.READ_BACK);
    }
  }
}
