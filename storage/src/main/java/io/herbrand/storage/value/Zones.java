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
  private Zones() {}

  /** The zone of a name from the tz database, in any case, or of an ISO offset. */
  public static ZoneId named(String name) {
    if (name.startsWith("+") || name.startsWith("-")) {
      return ZoneOffset.of(name.replaceFirst("^([+-])(\\d:)", "$10$2"));
    }
    // An abbreviation is a fixed offset, whatever the season.
    Integer hours =
        switch (name.toUpperCase(Locale.ROOT)) {
          case "JST" -> 9;
          case "CEST" -> 2;
          case "CET" -> 1;
          case "Z", "UTC", "GMT" -> 0;
          case "EDT" -> -4;
          case "EST", "CDT" -> -5;
          case "CST", "MDT" -> -6;
          case "MST", "PDT" -> -7;
          case "PST" -> -8;
          default -> null;
        };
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
