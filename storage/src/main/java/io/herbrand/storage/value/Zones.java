package io.herbrand.storage.value;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds time zones by name. The zone of every session is UTC, so no answer depends on where the
 * database runs.
 */
public final class Zones {
  /** An abbreviation is a fixed offset, whatever the season. */
  private static final Map<String, Integer> ABBREVIATED =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("JST", 9),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("CST", -6),
          Map.entry("CDT", -5),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7));

  private Zones() {}

  /** The zone of a name from the tz database, in any case, or of an ISO offset. */
  public static ZoneId named(String name) {
    if (name.startsWith("+") || name.startsWith("-")) {
      return ZoneOffset.of(name.replaceFirst("^([+-])(\\d:)", "$10$2"));
    }
    Integer hours = ABBREVIATED.get(name.toUpperCase(Locale.ROOT));
    if (hours != null) {
      return ZoneOffset.ofHours(hours);
    }
    String spelled = Names.BY_LOWER_CASE.get(name.toLowerCase(Locale.ROOT));
    if (spelled == null) {
      throw new DateTimeException("there is no time zone " + name);
    }
    return ZoneId.of(spelled);
  }

  /** A time that the zone's clocks show twice is the later one, as in PostgreSQL. */
  public static LocalDateTime toUtc(LocalDateTime local, ZoneId zone) {
    Instant instant = local.atZone(zone).withLaterOffsetAtOverlap().toInstant();
    return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
  }

  /** Loaded when first needed. */
  private static final class Names {
    static final Map<String, String> BY_LOWER_CASE =
        ZoneId.getAvailableZoneIds().stream()
            .filter(name -> name.contains("/"))
            .collect(Collectors.toMap(name -> name.toLowerCase(Locale.ROOT), name -> name));
  }
}
