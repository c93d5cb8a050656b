package dev.cordwood.handler.file.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.handler.file.internal.Schedule.Period;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  /** Between them: changes at midnight, by half an hour, and over a whole day. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "America/New_York",
        "America/Sao_Paulo",
        "America/St_Johns",
        "Australia/Lord_Howe",
        "Pacific/Apia"
      })
  void periodsTileTimeAcrossEveryClockChange(String name) {
    ZoneId zone = ZoneId.of(name);
    Random random = new Random(1);
    Instant change = Instant.parse("2009-01-01T00:00:00Z");
    for (int i = 0; i < 10; i++) {
      change = zone.getRules().nextTransition(change).getInstant();
      for (int trial = 0; trial < 300; trial++) {
        String when = Schedule.UNITS.get(random.nextInt(6));
        int interval = 1 + random.nextInt(random.nextBoolean() ? 2 : 100);
        LocalTime at = random.nextBoolean() ? null : LocalTime.of(random.nextInt(4), 30);
        Schedule schedule = Schedule.of(when, interval, at, zone);
        long time =
            change.toEpochMilli() + random.nextInt(-9000, 9000) * (1L << random.nextInt(14));

        Period period = schedule.periodOf(time);
        String what = when + " x " + interval + " at " + Instant.ofEpochMilli(time);
        assertThat(time).as(what).isBetween(period.start(), period.end() - 1);
        assertThat(schedule.periodOf(period.start())).as(what).isEqualTo(period);
        assertThat(schedule.periodOf(period.end() - 1)).as(what).isEqualTo(period);
        assertThat(schedule.periodOf(period.end()).start()).as(what).isEqualTo(period.end());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "H, 6, 2023-03-12T05:00-04:00, 2023-03-12T00:00-05:00, 2023-03-12T06:00-04:00",
    "H, 6, 2023-11-05T05:00-05:00, 2023-11-05T00:00-04:00, 2023-11-05T06:00-05:00",
    "H, 2, 2023-03-12T03:30-04:00, 2023-03-12T03:00-04:00, 2023-03-12T04:00-04:00",
    "M, 20, 2023-06-01T10:59-04:00, 2023-06-01T10:40-04:00, 2023-06-01T11:00-04:00",
    "W0, 1, 2023-06-05T23:59-04:00, 2023-05-30T00:00-04:00, 2023-06-06T00:00-04:00"
  })
  void boundariesFollowTheWallClock(
      String when, int interval, OffsetDateTime time, OffsetDateTime start, OffsetDateTime end) {
    Schedule schedule = Schedule.of(when, interval, null, ZoneId.of("America/New_York"));
    assertThat(schedule.periodOf(1000 * time.toEpochSecond()))
        .isEqualTo(new Period(1000 * start.toEpochSecond(), 1000 * end.toEpochSecond()));
  }
}
