package io.herbrand.sql.parse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** PostgreSQL's spelling of an interval, with the unit inside the quotes. */
final class IntervalText {
  private static final Pattern ONE_UNIT =
      Pattern.compile(
          "'\\s*([+-]?\\d{1,8})\\s*(year|month|week|day|hour|minute|second)s?\\s*'",
          Pattern.CASE_INSENSITIVE);
  private static final int LEADING_DIGITS = 9;

  private IntervalText() {}

  static boolean hasUnit(Token string) {
    return string.image.chars().anyMatch(Character::isLetter);
  }

  static SqlNode parse(Token string, SqlParserPos position, SourceText source) {
    Matcher match = ONE_UNIT.matcher(string.image);
    if (!match.matches()) {
      throw source
          .notSupported(position, "the interval " + string.image)
          .withHint("write a whole number and one unit, as in INTERVAL '3 days'");
    }
    long amount = Long.parseLong(match.group(1));
    TimeUnit unit = TimeUnit.valueOf(match.group(2).toUpperCase(Locale.ROOT));
    if (unit == TimeUnit.WEEK) {
      unit = TimeUnit.DAY;
      amount *= 7;
    }
    SqlIntervalQualifier qualifier =
        new SqlIntervalQualifier(
            unit, LEADING_DIGITS, null, RelDataType.PRECISION_NOT_SPECIFIED, position);
    return SqlLiteral.createInterval(
        amount < 0 ? -1 : 1, Long.toString(Math.abs(amount)), qualifier, position);
  }
}
