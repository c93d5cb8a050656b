package dev.cordwood.examples;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** A plugin: puts each record in a file of its own, for another program to pick up. */
public final class FolderHandler extends Handler {
  private final Path folder;
  private final String suffix;
  private final String run = System.currentTimeMillis() + "-" + UUID.randomUUID();
  private final AtomicLong count = new AtomicLong();

  /** The folder is made when the first record comes. */
  public FolderHandler(Path folder, String suffix) {
    this.folder = folder;
    this.suffix = suffix;
  }

  @Override
  protected void emit(LogRecord record) throws IOException {
    String text = formatter().format(record);
    String name = String.format(Locale.ROOT, "%s-%012d", run, count.incrementAndGet());
    Path draft = Files.createDirectories(folder).resolve(name + ".part");
    Files.writeString(draft, text);
    Files.move(draft, folder.resolve(name + suffix), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Lets a config file say {@code class: folder}. It is listed in META-INF/services. */
  public static final class Factory implements HandlerFactory {
    private static final Option<Path> FOLDER =
        Option.path("folder", "Where the files go.").required();
    private static final Option<String> SUFFIX =
        Option.text("suffix", "How their names end.").withDefault(".log");

    /** For the service loader. */
    public Factory() {}

    @Override
    public List<String> names() {
      return List.of("folder", FolderHandler.class.getName());
    }

    @Override
    public List<Option<?>> options() {
      return List.of(FOLDER, SUFFIX);
    }

    @Override
    public void validate(Options options) {
      if (!options.get(SUFFIX).matches("\\.\\w+")) {
        throw options.invalid(SUFFIX, "must be a dot and then letters, such as .json");
      }
    }

    @Override
    public Handler create(Options options) {
      return new FolderHandler(options.get(FOLDER), options.get(SUFFIX));
    }
  }
}
