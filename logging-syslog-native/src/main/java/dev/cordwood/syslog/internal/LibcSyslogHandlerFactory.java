package dev.cordwood.syslog.internal;

import static dev.cordwood.handler.syslog.internal.SyslogOptions.FACILITY;
import static dev.cordwood.handler.syslog.internal.SyslogOptions.OVERSIZE;
import static dev.cordwood.handler.syslog.internal.SyslogOptions.PRIORITY_MAP;

import dev.cordwood.Handler;
import dev.cordwood.handler.syslog.Multiline;
import dev.cordwood.handler.syslog.internal.SyslogOptions;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.OptionException;
import dev.cordwood.spi.Options;
import dev.cordwood.syslog.LibcSyslogHandler;
import dev.cordwood.syslog.Syslog;
import java.util.List;
import java.util.Locale;

/** Declares {@link LibcSyslogHandler}. */
public final class LibcSyslogHandlerFactory implements HandlerFactory {
  private static final Option<String> IDENT =
      Option.text(
          "ident",
          "The program's name, which is put before each message. The default is the"
              + " name of the main jar or class.");
  private static final Option<List<String>> LOGOPTION =
      Option.textList(
              "logoption", "Any of `pid`, `cons`, `odelay`, `ndelay`, `nowait` and `perror`.")
          .withDefault(List.of("pid"));
  private static final Option<Long> MAX_LENGTH =
      Option.size(
          "maxLength",
          "The most bytes in a message, including its header. The default is 8000 on"
              + " Linux, and 2048 elsewhere.");
  private static final Option<Multiline> MULTILINE =
      Option.choice(
              "multiline",
              Multiline.class,
              "`split` sends each line of a record as a message of its own.")
          .withDefault(Multiline.KEEP);

  /** For the service loader. */
  public LibcSyslogHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("dev.cordwood.syslog.LibcSyslogHandler");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(IDENT, LOGOPTION, FACILITY, PRIORITY_MAP, MAX_LENGTH, OVERSIZE, MULTILINE);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(IDENT, LOGOPTION, FACILITY);
  }

  @Override
  public void validate(Options options) {
    builder(options);
  }

  @Override
  public Handler create(Options options) {
    return builder(options).build();
  }

  private static LibcSyslogHandler.Builder builder(Options options) {
    LibcSyslogHandler.Builder builder =
        LibcSyslogHandler.builder()
            .logoption(
                options.get(LOGOPTION).stream()
                    .map(LibcSyslogHandlerFactory::option)
                    .toArray(Syslog.Option[]::new))
            .facility(SyslogOptions.facility(options))
            .priorityMap(SyslogOptions.priorityMap(options))
            .oversize(options.get(OVERSIZE))
            .multiline(options.get(MULTILINE));
    if (options.isSet(IDENT)) {
      builder.ident(options.get(IDENT));
    }
    if (options.isSet(MAX_LENGTH)) {
      builder.maxLength(SyslogOptions.toInt(options.get(MAX_LENGTH)));
    }
    return builder;
  }

  private static Syslog.Option option(String name) {
    try {
      return Syslog.Option.valueOf(name.toUpperCase(Locale.ROOT).replaceFirst("^LOG_", ""));
    } catch (IllegalArgumentException unknown) {
      throw new OptionException(
          LOGOPTION.name(),
          "has '" + name + "', which is none of " + List.of(Syslog.Option.values()));
    }
  }
}
