package io.herbrand.sql.parse;

import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.IntervalReader;
import io.herbrand.storage.value.Intervals;
import io.herbrand.storage.value.Value;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;

/**
 * Tells the parser the standard's interval literals, with the unit after the quotes, from
 * PostgreSQL's, and turns the first into the second.
 */
public final class IntervalText {
  private static final Pattern UNIT = Pattern.compile("(?i)year|month|day|hour|minute|second");

  /** Other databases have these. After a text with units of its own, they name the column. */
  private static final Pattern OTHER_UNIT =
      Pattern.compile("(?i)(year|quarter|month|week|day|hour|minute|second)s?");

  private IntervalText() {}

  /** Whether a text after INTERVAL is complete without the token that follows it. */
  static boolean standsAlone(Token text, Token next) {
    return !isUnit(next)
        && (!OTHER_UNIT.matcher(next.image).matches()
            || text.image.chars().anyMatch(Character::isLetter));
  }

  static boolean isUnit(Token token) {
    return UNIT.matcher(token.image).matches();
  }

  /** A literal with a qualifier as one without. What is finer than the qualifier is dropped. */
  public static String of(SqlIntervalLiteral literal) {
    SqlIntervalLiteral.IntervalValue value =
        literal.getValueAs(SqlIntervalLiteral.IntervalValue.class);

    SqlIntervalQualifier unit = value.getIntervalQualifier();
    if (unit.getFractionalSecondPrecisionPreservingDefault() != RelDataType.PRECISION_NOT_SPECIFIED
        || (unit.timeUnitRange == TimeUnitRange.SECOND
            && unit.getStartPrecisionPreservingDefault() != RelDataType.PRECISION_NOT_SPECIFIED)) {
      throw StatementText.notSupported("a precision of an interval's seconds");
    }
    String first = unit.getStartUnit().name().toLowerCase(Locale.ROOT);
    String last =
        unit.getEndUnit() == null ? first : unit.getEndUnit().name().toLowerCase(Locale.ROOT);
    Value.Interval read = IntervalReader.read(value.getIntervalLiteral(), first, last);
    Value.Interval cut =
        last.equals("second") ? read : Intervals.truncate(read, Intervals.unit(last).orElseThrow());
    return Coercion.toText(cut) + (value.getSign() < 0 ? " ago" : "");
  }
}
