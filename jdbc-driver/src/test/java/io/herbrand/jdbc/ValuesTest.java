package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ValuesTest extends JdbcFixture {
  private static final LocalDateTime MOMENT = LocalDateTime.parse("1500-03-01T23:04:05.123456");

  private PreparedStatement insert;

  @BeforeEach
  void createTable() throws SQLException {
    statement.execute(
        """
        CREATE TABLE t (flag BOOLEAN, small SMALLINT, whole INT, big BIGINT, price DECIMAL(7, 2),
          ratio DOUBLE, name VARCHAR(20), d DATE, tm TIME, ts TIMESTAMP)
        """);
    insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
  }

  private ResultSet roundTrip(Object... values) throws SQLException {
    for (int i = 0; i < 10; i++) {
      insert.setObject(i + 1, i < values.length ? values[i] : null);
    }
    insert.executeUpdate();
    ResultSet result = statement.executeQuery("SELECT * FROM t");
    assertThat(result.next()).isTrue();
    return result;
  }

  @Test
  void standardObjectsComeBackEqual() throws SQLException {
    Object[] values = {
      true,
      1,
      -2,
      Long.MIN_VALUE,
      new BigDecimal("5.00"),
      0.25,
      "it's 日本",
      Date.valueOf("1500-03-01"),
      Time.valueOf("23:04:05"),
      Timestamp.valueOf(MOMENT)
    };
    ResultSet result = roundTrip(values);
    for (int i = 0; i < values.length; i++) {
      assertThat(result.getObject(i + 1)).isEqualTo(values[i]);
      assertThat(result.getMetaData().getColumnClassName(i + 1))
          .isEqualTo(values[i].getClass().getName());
    }
    assertThat(result.getString("price")).isEqualTo("5.00");
    assertThat(result.getString("ts")).isEqualTo("1500-03-01 23:04:05.123456");
  }

  @Test
  void javaTimeKeepsMicroseconds() throws SQLException {
    ResultSet result =
        roundTrip(
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            MOMENT.toLocalDate(),
            MOMENT.toLocalTime(),
            MOMENT);
    assertThat(result.getObject("d", LocalDate.class)).isEqualTo(MOMENT.toLocalDate());
    assertThat(result.getObject("tm", LocalTime.class)).isEqualTo(MOMENT.toLocalTime());
    assertThat(result.getObject("ts", LocalDateTime.class)).isEqualTo(MOMENT);
  }

  @Test
  void calendarChoosesTheClock() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    PreparedStatement one = connection.prepareStatement("INSERT INTO t (ts) VALUES (?)");
    one.setTimestamp(1, new Timestamp(0), tokyo);
    one.execute();
    ResultSet result = statement.executeQuery("SELECT ts FROM t");
    result.next();
    assertThat(result.getString(1)).isEqualTo("1970-01-01 09:00:00");
    assertThat(result.getTimestamp(1, tokyo).getTime()).isZero();
  }

  @Test
  void nullsAreNull() throws SQLException {
    ResultSet result = roundTrip();
    for (int i = 1; i <= 10; i++) {
      assertThat(result.getObject(i)).isNull();
      assertThat(result.getInt(i)).isZero();
      assertThat(result.wasNull()).isTrue();
    }
  }

  @Test
  void gettersConvertButNeverWrapAround() throws SQLException {
    ResultSet result = roundTrip(true, 1, 300, 1L << 40, new BigDecimal("-2.75"), 0.1f, "42");
    assertThat(result.getInt("price")).isEqualTo(-2);
    assertThat(result.getLong("name")).isEqualTo(42);
    assertThat(result.getDouble("ratio")).isEqualTo(0.1);
    assertThat(result.getBoolean("small")).isTrue();
    assertFails("22003", () -> result.getInt("big"));
    assertFails("22003", () -> result.getByte("whole"));
    assertFails("22P02", () -> result.getDate("whole"));
  }

  @Test
  void misuseIsAnSqlException() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT price FROM t");
    assertFails("24000", () -> result.getString(1));
    assertFails("07009", () -> result.getMetaData().getColumnName(2));
    assertThat(result.getMetaData().getPrecision(1)).isEqualTo(7);
    assertThat(result.getMetaData().getScale(1)).isEqualTo(2);
  }

  @Test
  void theDateAndTimeOfAnInstantAreThoseOfItsTimestamp() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    ResultSet result =
        statement.executeQuery("SELECT TIMESTAMPTZ '2024-05-06 20:30+00', '2024-05-06 22:30+02'");
    result.next();
    for (int column = 1; column <= 2; column++) {
      assertThat(result.getTimestamp(column, tokyo).getTime()).isEqualTo(at("2024-05-07T05:30"));
      assertThat(result.getDate(column, tokyo).getTime()).isEqualTo(at("2024-05-07T00:00"));
      assertThat(result.getTime(column, tokyo).getTime()).isEqualTo(at("1970-01-01T05:30"));
      assertThat(result.getObject(column, Instant.class)).hasToString("2024-05-06T20:30:00Z");
    }
  }

  private static long at(String inTokyo) {
    return LocalDateTime.parse(inTokyo).toInstant(ZoneOffset.ofHours(9)).toEpochMilli();
  }

  @Test
  void numbersAreReadWithTheirOwnDigits() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT '1.50', 2e23::float8, 1e300::float8, 'NaN'");
    result.next();
    assertThat(result.getBigDecimal(1)).hasToString("1.50");
    assertThat(result.getBigDecimal(2)).isEqualByComparingTo("2e23");
    assertFails("22003", () -> result.getFloat(3));
    assertThat(result.getDouble(4)).isNaN();
  }
}
