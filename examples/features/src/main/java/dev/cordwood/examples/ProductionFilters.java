package dev.cordwood.examples;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.StreamHandler;
import dev.cordwood.filter.Filters;
import java.time.Duration;
import java.util.regex.Pattern;

/** Two secrets and two storms, in a few lines of output. */
public final class ProductionFilters {
  private ProductionFilters() {}

  /** Runs the example. */
  public static void main(String[] args) {
    Handler console =
        StreamHandler.builder().stream(System.out)
            .filter(Filters.sample(0.01).exemptLevel(Level.INFO).build())
            .filter(Filters.redact().patterns(Pattern.compile("\\b\\d{16}\\b")).build())
            .filter(Filters.repeats().build())
            .filter(Filters.rateLimit(3, Duration.ofMinutes(1)).by("name").build())
            .build();
    Logging.basicConfig().level(Level.DEBUG).handlers(console).apply();

    Logging.getLogger("pay").info("charged card %s with api_key=%s", "4111111111111111", "k-81");
    Logger db = Logging.getLogger("db");
    for (int i = 0; i < 500; i++) {
      db.error("connection refused");
    }
    Logger web = Logging.getLogger("web");
    for (int page = 0; page < 500; page++) {
      web.warning("no such page: /%d", page);
    }
  }
}
