package io.herbrand.sql.function.scalar;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.sql.function.MemoizedCall;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Locale;
import java.util.Optional;

/**
 * Clears the fields of a timestamp that a function does not look at. Nearly every row has its own
 * timestamp but many share a day, so a {@link MemoizedCall} of that function then finds its
 * results.
 */
public enum TimestampResolution implements ScalarFunction {
  DAY(86_400_000_000L),
  HOUR(3_600_000_000L);

  private final long micros;

  TimestampResolution(long micros) {
    this.micros = micros;
  }

  /** All that extracting this unit, or truncating to it, needs of a timestamp without zone. */
  public static Optional<TimestampResolution> forUnit(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "year", "isoyear", "quarter", "month", "week", "day", "dow", "isodow", "doy" ->
          Optional.of(DAY);
      case "hour" -> Optional.of(HOUR);
      default -> Optional.empty();
    };
  }

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    return Words.floorOfTimestamp(arguments[0], micros);
  }

  @Override
  public String symbol() {
    return "start_of_" + name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean canFail() {
    return false;
  }
}
