package io.herbrand.jdbc.client;

import java.sql.Types;
import java.util.Set;

/** The functions that JDBC's fn escape can call, by the names in its appendix. */
final class EscapeFunctions {
  static final String NUMERIC_FUNCTIONS =
      "ABS,ACOS,ASIN,ATAN,ATAN2,CEILING,COS,COT,DEGREES,EXP,FLOOR,LOG,LOG10,MOD,PI,POWER,RADIANS,"
          + "RAND,ROUND,SIGN,SIN,SQRT,TAN,TRUNCATE";
  static final String STRING_FUNCTIONS =
      "ASCII,CHAR,CHAR_LENGTH,CHARACTER_LENGTH,CONCAT,INSERT,LCASE,LEFT,LENGTH,LOCATE,LTRIM,"
          + "OCTET_LENGTH,POSITION,REPEAT,REPLACE,RIGHT,RTRIM,SPACE,SUBSTRING,UCASE";
  static final String SYSTEM_FUNCTIONS = "IFNULL";
  static final String TIME_FUNCTIONS =
      "CURDATE,CURRENT_DATE,CURRENT_TIME,CURRENT_TIMESTAMP,CURTIME,DAYNAME,DAYOFMONTH,DAYOFWEEK,"
          + "DAYOFYEAR,EXTRACT,HOUR,MINUTE,MONTH,MONTHNAME,NOW,QUARTER,SECOND,TIMESTAMPADD,"
          + "TIMESTAMPDIFF,WEEK,YEAR";

  private static final Set<Integer> TEXTS = Set.of(Types.CHAR, Types.VARCHAR);
  private static final Set<Integer> NUMBERS =
      Set.of(
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.DECIMAL,
          Types.NUMERIC,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE);
  private static final Set<Integer> OTHERS =
      Set.of(Types.BOOLEAN, Types.DATE, Types.TIME, Types.TIMESTAMP);

  private EscapeFunctions() {}

  /** Whether {@code {fn convert(...)}} leads from one of {@link Types} to another. */
  static boolean converts(int from, int to) {
    if (!isKnown(from) || !isKnown(to)) {
      return false;
    }
    return from == to
        || TEXTS.contains(from)
        || TEXTS.contains(to)
        || (NUMBERS.contains(from) && NUMBERS.contains(to))
        || (from == Types.DATE && to == Types.TIMESTAMP)
        || (from == Types.TIMESTAMP && (to == Types.DATE || to == Types.TIME));
  }

  private static boolean isKnown(int type) {
    return TEXTS.contains(type) || NUMBERS.contains(type) || OTHERS.contains(type);
  }
}
