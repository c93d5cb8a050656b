package dev.cordwood.syslog.internal;

import static dev.cordwood.handler.syslog.internal.SyslogOptions.FACILITY;
import static dev.cordwood.handler.syslog.internal.SyslogOptions.PRIORITY_MAP;

import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.DeliveryFactory;
import dev.cordwood.handler.syslog.internal.SyslogOptions;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import dev.cordwood.syslog.JournaldHandler;
import java.nio.file.Path;
import java.util.List;

/** Declares {@link JournaldHandler}. */
public final class JournaldHandlerFactory extends DeliveryFactory<JournaldHandler.Builder> {
  private static final Option<String> IDENT =
      Option.text(
              "ident",
              "The program's name, which `journalctl -t` selects by. The default is the"
                  + " name of the main jar or class.")
          .withAliases("SYSLOG_IDENTIFIER");
  private static final Option<Boolean> CALLER =
      Option.bool("caller", "Add the file, line and method, at the cost of a stack walk.")
          .withDefault(true);
  private static final Option<Path> ADDRESS =
      Option.path("address", "journald's socket.")
          .withDefault(Path.of(JournalTransport.SYSTEM_SOCKET));

  /** For the service loader. */
  public JournaldHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("dev.cordwood.syslog.JournaldHandler", "systemd.journal.JournalHandler");
  }

  @Override
  public List<Option<?>> options() {
    return withQueueOptions(IDENT, FACILITY, PRIORITY_MAP, CALLER, ADDRESS);
  }

  @Override
  protected JournaldHandler.Builder builder(Options options) {
    JournaldHandler.Builder builder =
        JournaldHandler.builder()
            .facility(SyslogOptions.facility(options))
            .priorityMap(SyslogOptions.priorityMap(options))
            .caller(options.get(CALLER))
            .address(options.get(ADDRESS));
    options.ifSet(IDENT, builder::ident);
    return builder;
  }

  @Override
  protected Handler build(JournaldHandler.Builder builder) {
    return builder.build();
  }
}
