package io.herbrand.benchmarks.report;

import io.herbrand.benchmarks.measure.Outcome;
import java.math.BigDecimal;
import java.math.MathContext;

/** The texts of figures in tables. */
public final class FigureTexts {
  private static final String NOTHING = "-";
  private static final MathContext DIGITS = new MathContext(3);

  private FigureTexts() {}

  /** Three significant digits, or a whole number if it has more. */
  public static String number(double value) {
    if (Double.isNaN(value)) {
      return NOTHING;
    }
    if (Double.isInfinite(value)) {
      return "unbounded";
    }
    if (value >= 100) {
      return Long.toString(Math.round(value));
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS);
    int missingDigits = DIGITS.getPrecision() - rounded.precision();
    return rounded.setScale(rounded.scale() + missingDigits).toPlainString();
  }

  /** A chosen number, without the zeros that would suggest a measurement. */
  public static String setting(double value) {
    return new BigDecimal(number(value)).stripTrailingZeros().toPlainString();
  }

  public static String answer(Outcome outcome) {
    return outcome instanceof Outcome.Measured measured ? measured.answer() : NOTHING;
  }

  public static String seconds(Outcome outcome) {
    if (outcome instanceof Outcome.TimedOut) {
      return ">" + Math.round(outcome.seconds());
    }
    return outcome instanceof Outcome.Failed ? "failed" : number(outcome.seconds());
  }

  public static String firstSeconds(Outcome outcome) {
    return outcome instanceof Outcome.Measured measured
        ? number(measured.first().seconds())
        : NOTHING;
  }

  public static String loadSeconds(Outcome outcome) {
    return outcome instanceof Outcome.Measured measured ? seconds(measured.loading()) : NOTHING;
  }

  public static String peak(Outcome outcome) {
    return megabytes(outcome.peakMegabytes());
  }

  public static String megabytes(double megabytes) {
    return Double.isNaN(megabytes) ? NOTHING : Long.toString(Math.round(megabytes));
  }

  /** How many times as fast as the other the first is. A loss is in bold. */
  public static String speedup(Outcome ours, Outcome other) {
    double ratio = ours.speedupOver(other);
    if (ratio == 0) {
      return "**lost**";
    }
    return other instanceof Outcome.TimedOut && ratio > 0 ? ">" + number(ratio) : speedup(ratio);
  }

  public static String speedup(double ratio) {
    return ratio < 1 ? "**" + number(ratio) + "**" : number(ratio);
  }
}
