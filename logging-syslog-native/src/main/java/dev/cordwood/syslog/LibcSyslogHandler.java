package dev.cordwood.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Handler;
import dev.cordwood.HandlerBuilder;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.syslog.Facility;
import dev.cordwood.handler.syslog.Multiline;
import dev.cordwood.handler.syslog.Oversize;
import dev.cordwood.handler.syslog.Priority;
import dev.cordwood.handler.syslog.internal.ProgramName;
import dev.cordwood.handler.syslog.internal.Splitter;
import dev.cordwood.handler.syslog.internal.SyslogOptions;
import java.util.List;
import java.util.function.Function;

/**
 * Gives each record to the C library's {@code syslog} before the logging call returns. Several
 * handlers, and {@link Syslog}, can each keep their own ident, facility and options.
 *
 * <p>The C library reports no failure, and waits for a daemon that has stalled. To have losses
 * counted and the caller never held up, use {@code SysLogHandler} on {@code /dev/log}.
 */
public final class LibcSyslogHandler extends Handler {
  /** What the C library adds besides the ident, in its longest form, which is FreeBSD's. */
  private static final int HEADER_ROOM = 128;

  private final LibcSession session;
  private final Function<? super LogRecord, Priority> priorityMap;
  private final Splitter splitter;
  private final int room;

  private LibcSyslogHandler(LibcSession session, int room, Builder builder) {
    this.session = session;
    this.room = room;
    priorityMap = builder.priorityMap;
    splitter = new Splitter(builder.oversize, builder.multiline);
  }

  /** Starts a handler. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  protected void emit(LogRecord record) {
    LogBuffer text = LogBuffer.create();
    formatter().format(record, text);
    Splitter.Parts parts = splitter.split(text.toByteArray(), room);
    session.log(null, priorityMap.apply(record), parts.texts());
    if (parts.truncated()) {
      ledger().truncated(1);
    }
  }

  @Override
  protected void onClose() {
    session.close();
  }

  /** Collects a {@link LibcSyslogHandler}'s options. */
  public static final class Builder extends HandlerBuilder<Builder> {
    private String ident = ProgramName.get();
    private Facility facility = Facility.USER;
    private List<Syslog.Option> logoption = List.of(Syslog.Option.PID);
    private Function<? super LogRecord, Priority> priorityMap =
        record -> Priority.nearest(record.level());
    private int maxLength = SyslogOptions.localLength();
    private Oversize oversize = Oversize.SPLIT;
    private Multiline multiline = Multiline.KEEP;

    private Builder() {}

    /** Sets the name before each message: that of the main jar or class by default. */
    public Builder ident(String ident) {
      this.ident = ident;
      return this;
    }

    /** Sets the facility: {@link Facility#USER} by default. */
    public Builder facility(Facility facility) {
      this.facility = facility;
      return this;
    }

    /** Sets the options of {@code openlog}: {@code PID} alone by default. */
    public Builder logoption(Syslog.Option... options) {
      logoption = List.of(options);
      return this;
    }

    /** Chooses each record's priority, in place of {@link Priority#nearest}. */
    public Builder priorityMap(Function<? super LogRecord, Priority> priorityMap) {
      this.priorityMap = priorityMap;
      return this;
    }

    /** Sets the most bytes of a message with its header: 8000 on Linux, and 2048 elsewhere. */
    public Builder maxLength(int maxLength) {
      Splitter.checkMaxLength(maxLength, header());
      this.maxLength = maxLength;
      return this;
    }

    /** Sets what becomes of a longer message: it is split by default. */
    public Builder oversize(Oversize oversize) {
      this.oversize = oversize;
      return this;
    }

    /** Sets what becomes of a message of several lines: it is kept whole by default. */
    public Builder multiline(Multiline multiline) {
      this.multiline = multiline;
      return this;
    }

    /**
     * Creates the handler.
     *
     * @throws UnsupportedOperationException on a system other than Linux, macOS and FreeBSD
     * @throws IllegalArgumentException if the system lacks the facility, or no text would fit
     */
    public LibcSyslogHandler build() {
      LibcSession session = new LibcSession(ident, facility, logoption);
      Splitter.checkMaxLength(maxLength, header());
      session.open();
      return configure(new LibcSyslogHandler(session, maxLength - header(), this));
    }

    private int header() {
      return HEADER_ROOM + ident.getBytes(UTF_8).length;
    }
  }
}
