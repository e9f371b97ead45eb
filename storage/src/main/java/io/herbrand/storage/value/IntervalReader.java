package io.herbrand.storage.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an interval in PostgreSQL's words or in those of ISO 8601. */
public final class IntervalReader {
  private static final String NUMBER = "(?:\\d{1,19}(?:\\.\\d{0,19})?|\\.\\d{1,19})";
  private static final Pattern PART =
      Pattern.compile(
          "\\s*+(?<sign>[+-]?)\\s*+(?:(?<first>\\d{1,10}):(?<second>[0-5]?\\d(?:\\.\\d{0,19})?)"
              + "(?::(?<third>(?:[0-5]?\\d|60)(?:\\.\\d{0,19})?))?(?![\\d.:])"
              + "|(?<years>\\d{1,9})-(?<months>1[01]|0?\\d)(?![\\d.:])"
              + ("|(?<amount>" + NUMBER + ")(?![\\d.:-])(?:\\s*+(?<unit>[a-z]++))?),?"));
  private static final Pattern ISO =
      Pattern.compile(
          "p(?=.)(#y)?(#m)?(#w)?(#d)?(?:t(#h)?(#m)?(#s)?)?".replace("#", "-?" + NUMBER));
  private static final List<String> ISO_UNITS = List.of("y", "mon", "w", "d", "h", "m", "s");
  private static final Value.Interval HOUR = unit("hour");

  private final String written;
  private final String lastUnit;
  private final boolean clockStartsAtMinutes;

  private IntervalReader(String written, String firstUnit, String lastUnit) {
    this.written = written;
    this.lastUnit = lastUnit;
    this.clockStartsAtMinutes = firstUnit.equals("minute") && lastUnit.equals("second");
  }

  static Value.Interval read(String text) {
    return read(text, "year", "second");
  }

  /** Under a qualifier such as DAY TO HOUR, whose last unit is that of a bare number at the end. */
  public static Value.Interval read(String text, String firstUnit, String lastUnit) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    try {
      Matcher iso = ISO.matcher(lower);
      return iso.matches()
          ? readIso(iso)
          : new IntervalReader(text, firstUnit, lastUnit).readParts(lower);
    } catch (ArithmeticException e) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE,
          "the interval '" + Coercion.abbreviate(text) + "' is out of range");
    }
  }

  private static Value.Interval readIso(Matcher parts) {
    Value.Interval sum = Intervals.ZERO;
    for (int i = 0; i < ISO_UNITS.size(); i++) {
      String part = parts.group(i + 1);
      if (part != null) {
        sum =
            Intervals.plus(
                sum, amount(part.substring(0, part.length() - 1), unit(ISO_UNITS.get(i))));
      }
    }
    return sum;
  }

  /** From the right, since a bare number is days before a time of day or before hours. */
  private Value.Interval readParts(String whole) {
    boolean ago = whole.endsWith(" ago");
    String text =
        whole.substring(whole.startsWith("@") ? 1 : 0, whole.length() - (ago ? 4 : 0)).strip();
    Deque<Matcher> parts = new ArrayDeque<>();
    do {
      Matcher part =
          PART.matcher(text).region(parts.isEmpty() ? 0 : parts.element().end(), text.length());
      if (!part.lookingAt()) {
        throw invalid();
      }
      parts.push(part);
    } while (parts.element().end() < text.length());
    Value.Interval sum = Intervals.ZERO;
    Set<Value.Interval> usedUnits = new HashSet<>();
    String bareUnit = lastUnit;
    for (Matcher part : parts) {
      Value.Interval size;
      Value.Interval unit;
      if (part.group("first") != null) {
        unit = HOUR;
        size = clock(part);
      } else if (part.group("years") != null) {
        unit = unit("month");
        size =
            Intervals.plus(
                amount(part.group("years"), unit("year")), amount(part.group("months"), unit));
      } else {
        unit =
            Intervals.unit(Objects.requireNonNullElse(part.group("unit"), bareUnit))
                .orElseThrow(this::invalid);
        size = amount(part.group("amount"), unit);
      }
      if (!usedUnits.add(unit)) {
        throw invalid();
      }
      bareUnit = unit.equals(HOUR) ? "day" : "";
      sum = Intervals.plus(sum, part.group("sign").equals("-") ? Intervals.negate(size) : size);
    }
    return ago ? Intervals.negate(sum) : sum;
  }

  /** Two fields are hours and minutes, unless the qualifier or a fraction makes them seconds. */
  private Value.Interval clock(Matcher part) {
    String third = part.group("third");
    boolean hasFraction = part.group("second").contains(".");
    if (third != null && hasFraction) {
      throw invalid();
    }
    boolean inMinutes = third == null && (clockStartsAtMinutes || hasFraction);
    return Intervals.plus(
        Intervals.plus(
            amount(part.group("first"), unit(inMinutes ? "m" : "h")),
            amount(part.group("second"), unit(inMinutes ? "s" : "m"))),
        amount(Objects.requireNonNullElse(third, "0"), unit("s")));
  }

  /** A fraction of a year is rounded to months. Any other spills into days and microseconds. */
  private static Value.Interval amount(String number, Value.Interval unit) {
    BigDecimal exact = new BigDecimal(number);
    Value.Interval whole = Intervals.times(unit, exact.toBigInteger().longValueExact());
    double fraction = exact.remainder(BigDecimal.ONE).doubleValue();
    if (unit.months() > 1) {
      return Intervals.plus(
          whole, new Value.Interval((int) Math.rint(fraction * unit.months()), 0, 0));
    }
    double days = fraction * (unit.months() * Intervals.DAYS_PER_MONTH + unit.days());
    double micros = days % 1 * Intervals.MICROS_PER_DAY + fraction * unit.micros();
    long rounded = (long) micros + (long) Math.rint(micros % 1);
    return Intervals.plus(whole, new Value.Interval(0, (int) days, rounded));
  }

  private static Value.Interval unit(String name) {
    return Intervals.unit(name).orElseThrow();
  }

  private HerbrandException invalid() {
    return Coercion.invalid(written, Type.of(Type.Kind.INTERVAL))
        .withHint("write it as in 1 year 2 days 03:04:05, with each unit once");
  }
}
