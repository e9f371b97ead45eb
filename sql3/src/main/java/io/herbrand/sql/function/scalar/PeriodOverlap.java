package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.storage.value.Value;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * Computes the operator OVERLAPS. A period holds its start and not its end, but one without length
 * is that instant.
 */
final class PeriodOverlap {
  /** An end that is NULL is unknown. With one known end, that counts as the start. */
  private record Period(@Nullable LocalDateTime start, @Nullable LocalDateTime end) {}

  private PeriodOverlap() {}

  static Value overlap(CallArguments arguments) {
    Period first = period(arguments.get(0), arguments.get(1));
    Period second = period(arguments.get(2), arguments.get(3));
    if (first.start() == null || second.start() == null) {
      return Value.NULL;
    }
    int order = first.start().compareTo(second.start());
    LocalDateTime laterStart = order < 0 ? second.start() : first.start();
    LocalDateTime earlierEnd = order < 0 ? first.end() : second.end();
    if (order != 0 && earlierEnd != null && laterStart.isBefore(earlierEnd)) {
      return Value.TRUE;
    }
    return first.end() == null || second.end() == null ? Value.NULL : new Value.Bool(order == 0);
  }

  private static Period period(Value from, Value to) {
    LocalDateTime one = moment(from);
    LocalDateTime other =
        to instanceof Value.Interval length
            ? moment(one == null ? Value.NULL : TimeFunctions.shift(from, length))
            : moment(to);
    return one == null || (other != null && other.isBefore(one))
        ? new Period(other, one)
        : new Period(one, other);
  }

  private static @Nullable LocalDateTime moment(Value value) {
    if (value instanceof Value.Time time) {
      return time.value().atDate(LocalDate.EPOCH);
    }
    return value.equals(Value.NULL) ? null : CallArguments.moment(value);
  }
}
