package dev.cordwood.handler.file;

import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.spi.Options;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * Writes to a file, and rotates it at the first record of each calendar period: {@code app.log}
 * becomes {@code app.log.2026-03-14}, named for the start of the period that it holds.
 *
 * <p>A period that needs more than one file, as it may with {@code maxBytes}, goes on with {@code
 * app.log.2026-03-14.1}, {@code .2} and so on. With no limit set, every rotated file is kept.
 */
public final class TimedRotatingFileHandler extends BaseRotatingHandler {
  TimedRotatingFileHandler(FileSettings settings, @Nullable Options config) {
    super(settings, config);
  }

  /** Starts a handler that appends UTF-8, writes each record at once, and rotates every hour. */
  public static Builder builder(Path filename) {
    return new Builder(new FileSettings(filename));
  }

  /** Collects a {@link TimedRotatingFileHandler}'s options. */
  public static final class Builder extends RotatingHandlerBuilder<Builder> {
    private Builder(FileSettings settings) {
      super(settings);
    }

    /**
     * Sets the unit of a period, in any letter case: {@code S}, {@code M}, {@code H} (the default),
     * {@code D}, {@code midnight}, or {@code W0} (Monday) to {@code W6}. As in Python, a week ends
     * with that day, or on it if {@link #atTime} is set.
     */
    public Builder when(String when) {
      rotation.when = when;
      return this;
    }

    /** Sets how many units make a period: 1, by default. */
    public Builder interval(int interval) {
      rotation.interval = interval;
      return this;
    }

    /** With true, periods and names follow UTC, not the default time zone. */
    public Builder utc(boolean utc) {
      rotation.utc = utc;
      return this;
    }

    /** Sets the time of day at which days and weeks end. Shorter units ignore it. */
    public Builder atTime(LocalTime atTime) {
      rotation.atTime = atTime;
      return this;
    }

    /**
     * Creates the handler.
     *
     * @throws IllegalArgumentException if an option is out of range or conflicts with another
     * @throws UncheckedIOException if the file cannot be opened
     */
    public TimedRotatingFileHandler build() {
      return start(configure(new TimedRotatingFileHandler(rotation.byTime(), null)));
    }
  }
}
