package io.herbrand.jdbc.value;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;

/**
 * Converts between instants and what a zone's clock shows. It goes through a {@link Calendar}, as
 * {@code java.sql} dates do: {@code java.time} disagrees with them before 1900.
 */
final class WallClock {
  static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);

  private static final int NANOS_PER_MILLI = 1_000_000;

  private WallClock() {}

  static LocalDateTime read(long epochMillis, TimeZone zone) {
    Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
    calendar.setTimeInMillis(epochMillis);
    int year = calendar.get(Calendar.YEAR);
    return LocalDateTime.of(
        calendar.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
        calendar.get(Calendar.MONTH) + 1,
        calendar.get(Calendar.DAY_OF_MONTH),
        calendar.get(Calendar.HOUR_OF_DAY),
        calendar.get(Calendar.MINUTE),
        calendar.get(Calendar.SECOND),
        calendar.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
  }

  static long epochMillis(LocalDateTime local, TimeZone zone) {
    Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
    calendar.clear();
    calendar.set(
        local.getYear(),
        local.getMonthValue() - 1,
        local.getDayOfMonth(),
        local.getHour(),
        local.getMinute(),
        local.getSecond());
    return calendar.getTimeInMillis() + local.getNano() / NANOS_PER_MILLI;
  }
}
