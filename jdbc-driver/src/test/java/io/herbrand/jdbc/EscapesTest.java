package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class EscapesTest extends JdbcFixture {
  private static final List<String> TRUTHS =
      """
      {fn abs(-2)} = 2
      {fn acos(1)} = 0
      {fn asin(0)} = 0
      {fn atan(0)} = 0
      {fn atan2(0, 1)} = 0
      {fn ceiling(1.2)} = 2
      {fn cos(0)} = 1
      {fn cot(1)} > 0.64
      {fn degrees(pi())} = 180
      {fn exp(0)} = 1
      {fn floor(1.8)} = 1
      {fn log(100)} < 4.61
      {fn log10(100)} = 2
      {fn mod(7, 4)} = 3
      {fn pi()} > 3.14
      {fn power(2, 3)} = 8
      {fn radians(180)} = pi()
      {fn rand()} < 1
      {fn round(1.25, 1)} = 1.3
      {fn sign(-3)} = -1
      {fn sin(0)} = 0
      {fn sqrt(9)} = 3
      {fn tan(0)} = 0
      {fn truncate(1.29, 1)} = 1.2
      {fn ascii('A')} = 65
      {fn char(65)} = 'A'
      {fn char_length('a ')} = 2
      {fn character_length('a ')} = 2
      {fn concat('a', NULL)} IS NULL
      {fn insert('abcd', 2, 2, 'X')} = 'aXd'
      {fn lcase('A')} = 'a'
      {fn left('abc', 2)} = 'ab'
      {fn length(' a ')} = 2
      {fn locate('a', 'aba', 2)} = 3
      {fn ltrim(' a')} = 'a'
      {fn octet_length('ab')} = 2
      {fn position('b' IN 'ab')} = 2
      {fn repeat('a', 2)} = 'aa'
      {fn replace('ab', 'a', 'c')} = 'cb'
      {fn right('abc', 2)} = 'bc'
      {fn rtrim('a ')} = 'a'
      {fn space(2)} = '  '
      {fn substring('abc', 2, 1)} = 'b'
      {fn ucase('a')} = 'A'
      {fn ifnull(NULL, 1)} = 1
      {fn curdate()} = current_date
      {fn current_date()} = current_date
      {fn current_time()} = current_time
      {fn current_timestamp()} = now()
      {fn curtime()} = localtime
      {fn dayname(t)} = 'Thursday'
      {fn dayofmonth(t)} = 29
      {fn dayofweek(t)} = 5
      {fn dayofyear(t)} = 60
      {fn extract(YEAR FROM t)} = 2024
      {fn hour(t)} = 13
      {fn minute(t)} = 14
      {fn month(t)} = 2
      {fn monthname(t)} = 'February'
      {fn now()} = localtimestamp
      {fn quarter(t)} = 1
      {fn second(t)} = 15
      {fn timestampadd(SQL_TSI_DAY, 1, t)} = t + INTERVAL '1 day'
      {fn timestampdiff(SQL_TSI_MONTH, {d '2023-12-01'}, t)} = 2
      {fn week(t)} = 9
      {fn year(t)} = 2024
      """
          .lines()
          .toList();

  @Test
  void everyListedFunctionWorks() throws SQLException {
    DatabaseMetaData meta = connection.getMetaData();
    String listed =
        String.join(
            ",",
            meta.getNumericFunctions(),
            meta.getStringFunctions(),
            meta.getSystemFunctions(),
            meta.getTimeDateFunctions());
    assertThat(TRUTHS)
        .map(truth -> truth.substring("{fn ".length(), truth.indexOf('(')).toUpperCase(Locale.ROOT))
        .containsExactlyInAnyOrder(listed.split(","));
    for (String truth : TRUTHS) {
      assertThat(query("SELECT " + truth + " FROM (SELECT {ts '2024-02-29 13:14:15.9'} AS t) q"))
          .as(truth)
          .containsExactly("true");
    }
  }

  @Test
  void everyPromisedConversionIsAccepted() throws SQLException {
    int promised = 0;
    for (JDBCType from : JDBCType.values()) {
      for (JDBCType to : JDBCType.values()) {
        if (connection
            .getMetaData()
            .supportsConvert(from.getVendorTypeNumber(), to.getVendorTypeNumber())) {
          promised++;
          assertThat(query("SELECT {fn convert(CAST(NULL AS %s), SQL_%s)}".formatted(from, to)))
              .containsExactly("null");
        }
      }
    }
    assertThat(promised).isPositive();
  }

  @Test
  void literalsKeepTheirMicroseconds() throws SQLException {
    assertThat(query("SELECT {d '2024-02-29'}, {t '13:14:15'}, {ts '2024-02-29 13:14:15.123456'}"))
        .containsExactly("2024-02-29|13:14:15|2024-02-29 13:14:15.123456");
  }

  @Test
  void joinsPatternsAndLimits() throws SQLException {
    statement.execute("CREATE TABLE t AS SELECT * FROM (VALUES 'a_', 'ab', '{oj x}') v(s)");
    assertThat(query("SELECT s FROM t WHERE s LIKE 'a!_' {escape '!'}")).containsExactly("a_");
    assertThat(query("SELECT s FROM t ORDER BY s {LIMIT 1 OFFSET 2}")).containsExactly("{oj x}");
    assertThat(
            query(
                """
        SELECT count(*), count(b.s), count(c.s)
        FROM {oj {oj t a LEFT OUTER JOIN t b ON a.s < b.s} LEFT OUTER JOIN t c ON b.s < c.s}
        """))
        .containsExactly("4|3|1");
    assertThat(assertFails("42703", () -> query("SELECT 1 FROM {oj t a LEFT JOIN t b ON x}")))
        .hasMessageContaining("1:40");
  }
}
