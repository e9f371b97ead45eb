package io.herbrand.sql.function;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.text.ParseException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Locale;
import org.apache.calcite.util.format.postgresql.CompiledDateTimeFormat;
import org.apache.calcite.util.format.postgresql.PostgresqlDateTimeFormatter;

/** Dates and times in patterns such as {@code YYYY-MM-DD HH24:MI}, with English names. */
final class TimePicture {
  private static final ZoneId UTC = ZoneId.of("UTC");

  private TimePicture() {}

  static Value format(Arguments arguments) {
    LocalDateTime moment =
        arguments.get(0) instanceof Value.Time time
            ? time.value().atDate(LocalDate.EPOCH)
            : arguments.moment(0);
    return new Value.Text(compile(arguments).formatDateTime(moment.atZone(UTC), Locale.US));
  }

  static LocalDateTime parse(Arguments arguments) {
    try {
      return LocalDateTime.ofInstant(
          compile(arguments).parseDateTime(arguments.text(0), UTC, Locale.US).toInstant(), UTC);
    } catch (ParseException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new HerbrandException(
          ErrorCode.INVALID_VALUE,
          "'" + arguments.text(0) + "' does not fit the pattern '" + arguments.text(1) + "'");
    }
  }

  private static CompiledDateTimeFormat compile(Arguments arguments) {
    return PostgresqlDateTimeFormatter.compilePattern(arguments.text(1));
  }
}
