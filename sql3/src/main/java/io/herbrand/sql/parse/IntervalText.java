package io.herbrand.sql.parse;

import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;

/** The standard's spelling of an interval, with the unit after the quotes, and PostgreSQL's. */
public final class IntervalText {
  private static final Pattern UNIT =
      Pattern.compile("(?i)(year|quarter|month|week|day|hour|minute|second)s?");

  private IntervalText() {}

  /** Whether a text after INTERVAL is complete without the token that follows it. */
  static boolean standsAlone(Token text, Token next) {
    return !UNIT.matcher(next.image).matches() || text.image.chars().anyMatch(Character::isLetter);
  }

  /** A literal of the standard in PostgreSQL's words. Its sign holds for all its fields. */
  public static String of(SqlIntervalLiteral literal) {
    SqlIntervalLiteral.IntervalValue value =
        literal.getValueAs(SqlIntervalLiteral.IntervalValue.class);
    String written = value.getIntervalLiteral().strip();
    String size = written.replaceFirst("^[+-]", "");
    SqlIntervalQualifier unit = value.getIntervalQualifier();
    if (unit.getFractionalSecondPrecisionPreservingDefault() != RelDataType.PRECISION_NOT_SPECIFIED
        || (unit.timeUnitRange == TimeUnitRange.SECOND
            && unit.getStartPrecisionPreservingDefault() != RelDataType.PRECISION_NOT_SPECIFIED)) {
      throw SourceText.notSupported("a precision of an interval's seconds");
    }
    String text =
        switch (unit.timeUnitRange) {
          case YEAR_TO_MONTH, DAY_TO_MINUTE, DAY_TO_SECOND, HOUR_TO_MINUTE, HOUR_TO_SECOND -> size;
          case DAY_TO_HOUR -> size + ":00";
          case MINUTE_TO_SECOND -> size.replace(":", " minutes ");
          default ->
              size
                  + " "
                  + (unit.timeFrameName == null ? unit.getUnit().name() : unit.timeFrameName);
        };
    return written.startsWith("-") == (value.getSign() < 0) ? text : text + " ago";
  }
}
