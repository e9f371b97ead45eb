package io.herbrand.sql.function.scalar;

import static io.herbrand.storage.value.Intervals.DAYS_PER_MONTH;
import static io.herbrand.storage.value.Intervals.MICROS_PER_DAY;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.FunctionTrait;
import io.herbrand.sql.function.WordFunction;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Intervals;
import io.herbrand.storage.value.Value;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The code of those {@link TimeFunctions} that give intervals. */
public final class IntervalFunctions {
  /** Intervals of the same length give the same value, also within arrays and rows. */
  public static final WordFunction CANONICAL =
      new WordFunction(
          "canonical",
          (words, dictionary) -> Equality.key(words[0], dictionary),
          FunctionTrait.GIVES_BACK);

  private static final List<String> WHOLE_FIELDS =
      List.of("year", "month", "week", "day", "hour", "minute");

  private IntervalFunctions() {}

  /** The first time or timestamp minus the second, in days and less. */
  static Value between(CallArguments arguments) {
    long micros =
        arguments.get(0) instanceof Value.Time
            ? ChronoUnit.MICROS.between(arguments.time(1), arguments.time(0))
            : ChronoUnit.MICROS.between(arguments.moment(1), arguments.moment(0));
    return new Value.Interval(0, (int) (micros / MICROS_PER_DAY), micros % MICROS_PER_DAY);
  }

  /** Subtracts field by field. A borrowed month has the days of the earlier moment's. */
  static Value age(CallArguments arguments) {
    boolean negative = arguments.moment(0).isBefore(arguments.moment(1));
    LocalDateTime later = arguments.moment(negative ? 1 : 0);
    LocalDateTime earlier = arguments.moment(negative ? 0 : 1);
    long micros = ChronoUnit.MICROS.between(earlier.toLocalTime(), later.toLocalTime());
    int days = later.getDayOfMonth() - earlier.getDayOfMonth() - (micros < 0 ? 1 : 0);
    long months = ChronoUnit.MONTHS.between(YearMonth.from(earlier), YearMonth.from(later));
    if (days < 0) {
      days += earlier.toLocalDate().lengthOfMonth();
      months--;
    }
    Value.Interval age =
        new Value.Interval(Math.toIntExact(months), days, Math.floorMod(micros, MICROS_PER_DAY));
    return negative ? Intervals.negate(age) : age;
  }

  static Value negate(CallArguments arguments) {
    return Intervals.negate(arguments.interval(0));
  }

  /** The interval and the factor come in either order. */
  static Value multiply(CallArguments arguments) {
    int interval = arguments.get(0) instanceof Value.Interval ? 0 : 1;
    double factor = arguments.real(1 - interval);
    return Intervals.scale(arguments.interval(interval), field -> field * factor);
  }

  public static Value divide(CallArguments arguments) {
    double divisor = arguments.real(1);
    if (divisor == 0) {
      throw CallArguments.divisionByZero();
    }
    return Intervals.scale(arguments.interval(0), field -> field / divisor);
  }

  static Value make(CallArguments arguments) {
    Value.Interval sum = Intervals.ZERO;
    for (int i = 0; i < arguments.count(); i++) {
      Value.Interval part =
          i < WHOLE_FIELDS.size()
              ? Intervals.times(
                  Intervals.unit(WHOLE_FIELDS.get(i)).orElseThrow(), arguments.integer(i))
              : new Value.Interval(0, 0, TimeFunctions.micros(arguments.real(i)));
      sum = Intervals.plus(sum, part);
    }
    return sum;
  }

  static Value truncate(CallArguments arguments) {
    Value.Interval interval = arguments.interval(1);
    Value.Interval unit =
        Intervals.unit(arguments.keyword(0))
            .filter(each -> each.days() <= 1)
            .orElseThrow(() -> TimeFields.unknownUnit(arguments.text(0)));
    return Intervals.truncate(interval, unit);
  }

  static Value justifyDays(CallArguments arguments) {
    Value.Interval interval = arguments.interval(0);
    long days = (long) interval.months() * DAYS_PER_MONTH + interval.days();
    return new Value.Interval(
        Math.toIntExact(days / DAYS_PER_MONTH), (int) (days % DAYS_PER_MONTH), interval.micros());
  }

  static Value justifyHours(CallArguments arguments) {
    Value.Interval interval = arguments.interval(0);
    return Intervals.plus(
        new Value.Interval(interval.months(), 0, 0),
        inDays(new Value.Interval(0, interval.days(), interval.micros())));
  }

  static Value justify(CallArguments arguments) {
    return justifyDays(new CallArguments(List.of(inDays(arguments.interval(0)))));
  }

  private static Value.Interval inDays(Value.Interval interval) {
    BigInteger[] parts =
        Intervals.span(interval).divideAndRemainder(BigInteger.valueOf(MICROS_PER_DAY));
    return new Value.Interval(0, parts[0].intValueExact(), parts[1].longValue());
  }
}
