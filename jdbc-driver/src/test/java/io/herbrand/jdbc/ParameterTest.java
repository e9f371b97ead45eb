package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.List;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bound value keeps its own type. */
class ParameterTest extends JdbcFixture {
  private static final Instant MOMENT = Instant.parse("2024-05-06T20:30:00Z");

  private final Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));

  @BeforeEach
  void createTable() throws SQLException {
    statement.execute("CREATE TABLE item (qty INT, due DATE, name TEXT, seen TIMESTAMPTZ)");
    statement.execute("INSERT INTO item VALUES (7, '2024-05-06', 'nut', '2024-05-06 20:30+00')");
  }

  private PreparedStatement bound(String sql, @Nullable Object... values) throws SQLException {
    return bind(connection.prepareStatement(sql), values);
  }

  private static PreparedStatement bind(PreparedStatement prepared, @Nullable Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      prepared.setObject(i + 1, values[i]);
    }
    return prepared;
  }

  /** The later runs use a plan that has no values in it. */
  private List<String> ask(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement prepared = bound(sql, values);
    List<String> first = rows(prepared.executeQuery());
    assertThat(rows(prepared.executeQuery())).isEqualTo(first);
    return first;
  }

  private static Object only(PreparedStatement prepared) throws SQLException {
    ResultSet result = prepared.executeQuery();
    assertThat(result.next()).isTrue();
    return result.getObject(1);
  }

  @Test
  void arithmeticIsThatOfTheValuesType() throws SQLException {
    PreparedStatement divide = connection.prepareStatement("SELECT qty / ? FROM item");
    for (int round = 0; round < 3; round++) {
      assertThat(only(bind(divide, 2.0))).isEqualTo(3.5);
      assertThat(only(bind(divide, 2))).isEqualTo(3);
      assertThat(only(bind(divide, 2L))).isEqualTo(3L);
      assertThat(only(bind(divide, new BigDecimal(2)))).isEqualTo(new BigDecimal("3.5"));
      assertThat(only(bind(divide, "2"))).isEqualTo(3);
    }
    assertThat(ask("SELECT qty * ? / 100 FROM item", new BigDecimal("19.00")))
        .containsExactly("1.33");
    assertThat(ask("SELECT qty * ? FROM item", 1.5)).containsExactly("10.5");
    assertThat(ask("SELECT qty * ? FROM item", 1L << 40)).containsExactly("7696581394432");
  }

  @Test
  void aComparisonNeitherRoundsNorCutsTheValue() throws SQLException {
    LocalDateTime noon = LocalDateTime.of(2024, 5, 6, 12, 0);
    assertThat(ask("SELECT due < ?, due = ? FROM item", noon, Timestamp.valueOf(noon)))
        .containsExactly("true|false");
    assertThat(ask("SELECT qty < ?, qty IN (?, ?) FROM item", Long.MAX_VALUE, 7.4, 6))
        .containsExactly("true|false");
    assertThat(ask("SELECT ? < ?", 9, 10)).containsExactly("true");
  }

  @Test
  void aPlaceThatGivesNoTypeTakesTheValues() throws SQLException {
    Object[] values = {
      true, 1, 2L, new BigDecimal("3.10"), 0.5, Date.valueOf("2024-05-06"), new UUID(1, 2)
    };
    PreparedStatement echo = connection.prepareStatement("SELECT ?");
    for (Object value : values) {
      assertThat(only(bind(echo, value))).isEqualTo(value);
    }
    assertThat(ask("SELECT coalesce(?, qty) FROM item", 0.5)).containsExactly("0.5");
    assertThat(ask("SELECT a + b FROM (VALUES (?, ?)) v(a, b)", 1, 0.5)).containsExactly("1.5");
    assertThat(ask("SELECT ? + ?, ? IS NULL", 1, 2L, 3)).containsExactly("3|false");
    assertThat(ask("SELECT unnest(?)", (Object) new long[] {4, 5})).containsExactly("4", "5");
    assertThat(ask("SELECT qty = ANY(?) FROM item", (Object) new Double[] {7.4, 6.6}))
        .containsExactly("false");
    assertThat(ask("SELECT qty FROM item LIMIT ?", Long.MAX_VALUE)).containsExactly("7");
    assertThat(
            ask(
                "WITH RECURSIVE r(x) AS (SELECT ? UNION SELECT x / 2 FROM r WHERE x > 1) TABLE r",
                3.0))
        .containsExactlyInAnyOrder("3", "1.5", "0.75");
  }

  @Test
  void textsAndUntypedNullsTakeTheTypeOfTheirPlace() throws SQLException {
    assertThat(ask("SELECT qty < ?, due = ?, qty + ? FROM item", "10", "2024-05-06", null))
        .containsExactly("true|true|null");
    assertThat(ask("SELECT qty = ANY(?) FROM item", (Object) new String[] {"07"}))
        .containsExactly("true");
    assertThat(ask("SELECT unnest(?)", (Object) new String[] {"07"})).containsExactly("07");
  }

  @Test
  void aTextStaysOneWhereNothingDecides() throws SQLException {
    assertThat(only(bound("SELECT ?", "007"))).isEqualTo("007");
    assertThat(ask("SELECT coalesce(?, qty) FROM item", "007")).containsExactly("7");
    assertThat(ask("SELECT * FROM (VALUES (?, ?)) v(a, b)", "007", null))
        .containsExactly("007|null");
    assertThat(ask("SELECT string_agg(name, ?) FROM item, generate_series(1, 2)", "+"))
        .containsExactly("nut+nut");
  }

  @Test
  void aNullHasItsStatedType() throws SQLException {
    PreparedStatement half = connection.prepareStatement("SELECT coalesce(?, qty) / 2 FROM item");
    half.setNull(1, Types.DOUBLE);
    assertThat(only(half)).isEqualTo(3.5);
    half.setNull(1, Types.INTEGER);
    assertThat(only(half)).isEqualTo(3);
  }

  @Test
  void metadataFollowsTheBoundTypes() throws SQLException {
    PreparedStatement sum = connection.prepareStatement("SELECT ? + ?");
    assertThat(sum.getParameterMetaData().getParameterCount()).isEqualTo(2);
    assertThat(bind(sum, 1, 2L).getMetaData().getColumnType(1)).isEqualTo(Types.BIGINT);
    assertThat(bind(sum, 1, 2.0).getMetaData().getColumnType(1)).isEqualTo(Types.DOUBLE);
    assertThat(sum.executeQuery().getMetaData().getColumnType(1)).isEqualTo(Types.DOUBLE);
  }

  @Test
  void anErrorOfTypesComesWithTheValuesAndAnUnknownNameBefore() throws SQLException {
    PreparedStatement sum = connection.prepareStatement("SELECT ? + ?");
    assertFails("42804", () -> bind(sum, true, 1).executeQuery());
    assertThat(only(bind(sum, 1, 1))).isEqualTo(2);
    assertFails("42P01", () -> connection.prepareStatement("SELECT ? + ? FROM nothing"));
  }

  @Test
  void writesComputeWithTheValuesType() throws SQLException {
    bound("UPDATE item SET qty = qty / ? * 2, name = ?", 2.0, new BigDecimal("1.50")).execute();
    bound("INSERT INTO item (qty, due) SELECT ? * ?, ?", 4, 1.5, "2025-01-02").execute();
    assertThat(bound("DELETE FROM item WHERE qty = ?", 6.2).executeUpdate()).isZero();
    assertThat(query("SELECT qty, due, name FROM item ORDER BY qty"))
        .containsExactly("6|2025-01-02|null", "7|2024-05-06|1.50");
  }

  @Test
  void eachEntryOfABatchHasItsOwnTypesAndAllFailTogether() throws SQLException {
    statement.execute("CREATE TABLE ratio (id INT PRIMARY KEY, r DOUBLE)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO ratio VALUES (?, 1 / ?)");
    bind(insert, 1, 2).addBatch();
    bind(insert, 2L, 2.0).addBatch();
    bind(insert, "3", null).addBatch();
    bind(insert, 4.0, new BigDecimal(4)).addBatch();
    assertThat(insert.executeBatch()).containsExactly(1, 1, 1, 1);

    bind(insert, 5, 1).addBatch();
    bind(insert, 6, 0.0).addBatch();
    assertThat(assertFails("22012", insert::executeBatch)).hasMessageContaining("entry 2");
    assertThat(query("SELECT r FROM ratio ORDER BY id"))
        .containsExactly("0", "0.5", "null", "0.25");
  }

  @Test
  void aTargetTypeConvertsTheObject() throws SQLException {
    PreparedStatement echo = connection.prepareStatement("SELECT ?");
    echo.setObject(1, new BigDecimal("1.25"), Types.DOUBLE, 0);
    assertThat(only(echo)).isEqualTo(1.25);
    echo.setObject(1, 1.255, JDBCType.NUMERIC, 2);
    assertThat(only(echo)).isEqualTo(new BigDecimal("1.26"));
    echo.setObject(1, "1.50", Types.DECIMAL);
    assertThat(only(echo)).isEqualTo(new BigDecimal("1.50"));
    echo.setObject(1, 1.9, Types.BIGINT);
    assertThat(only(echo)).isEqualTo(1L);
    echo.setObject(1, LocalDateTime.of(2024, 5, 6, 12, 0), Types.DATE);
    assertThat(only(echo)).isEqualTo(Date.valueOf("2024-05-06"));
    echo.setObject(1, java.util.Date.from(MOMENT));
    assertThat(only(echo)).isEqualTo(Timestamp.from(MOMENT));
    echo.setFloat(1, 1.1e10f);
    assertThat(only(echo)).isEqualTo(11_000_000_000d);

    assertFails("22003", () -> echo.setObject(1, 1L << 40, Types.INTEGER));
    assertFails("07001", echo::executeQuery);
  }

  @Test
  void anSqlDateIsAnInstantWhereOneIsWanted() throws SQLException {
    for (String sql :
        List.of("SELECT seen = ?, ?, ? FROM item", "SELECT seen = ?, ? + ? FROM item")) {
      PreparedStatement same = bound(sql, null, 1, 2);
      same.setTimestamp(1, Timestamp.from(MOMENT), tokyo);
      assertThat(only(same)).isEqualTo(true);
    }
    PreparedStatement any = connection.prepareStatement("SELECT seen = ANY(?) FROM item");
    any.setArray(1, connection.createArrayOf("timestamptz", new Object[] {Timestamp.from(MOMENT)}));
    assertThat(only(any)).isEqualTo(true);

    PreparedStatement insert = connection.prepareStatement("INSERT INTO item (seen) SELECT ?");
    insert.setDate(1, new Date(MOMENT.toEpochMilli()), tokyo);
    insert.execute();
    assertThat(query("SELECT seen FROM item WHERE qty IS NULL"))
        .containsExactly("2024-05-06 15:00:00+00");
  }

  private PreparedStatement inTokyo(String sql) throws SQLException {
    PreparedStatement prepared = connection.prepareStatement(sql);
    for (int i = 1; i <= prepared.getParameterMetaData().getParameterCount(); i++) {
      prepared.setTimestamp(i, Timestamp.from(MOMENT), tokyo);
    }
    return prepared;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seen - INTERVAL '1 hour' = ? - INTERVAL '1 hour'",
        "date_trunc('hour', seen) = date_trunc('hour', ?)",
        "seen = ANY (ARRAY[?])",
        "seen = ANY (ARRAY[?, ?])",
        "seen IN (VALUES (?), (?))",
        "seen IN (SELECT ?) AND trim(BOTH 'n' FROM name) = 'ut'",
        "seen = (SELECT max(x) FROM (VALUES (?)) v(x))",
        "seen BETWEEN ? - INTERVAL '1 minute' AND ? + INTERVAL '1 minute'",
        "EXISTS (WITH c AS (SELECT ? AS x) SELECT 1 FROM c WHERE x = seen)",
        "EXISTS (SELECT 1 FROM item JOIN (SELECT ? AS seen) v USING (seen))",
        "EXISTS (SELECT seen INTERSECT SELECT ? + INTERVAL '0 days')",
        "(qty, seen) = (7, ? + INTERVAL '0 days')",
        "(qty, seen) IN (VALUES (7, ?))",
        "seen = coalesce(?, ?)",
        "seen = coalesce(?, current_date)",
        "seen = coalesce(?, TIMESTAMP '2000-01-01 00:00:00')",
        "(SELECT (SELECT seen = x) FROM (VALUES (?)) v(x))",
        "seen = CASE WHEN qty > 0 THEN ? END",
        "seen = greatest(? - INTERVAL '1 minute', seen)",
        "seen = (? + INTERVAL '0 days')::timestamptz",
        "seen - (? - INTERVAL '1 hour') = INTERVAL '1 hour'",
        "seen IN (SELECT * FROM generate_series(?, ? + INTERVAL '1 hour', INTERVAL '1 hour'))",
        "seen = ? + INTERVAL '0 days' AND due + 1 = date_trunc('day', ?)",
        "seen > due AND due + 1 = date_trunc('day', ?)",
        "seen < ?::date AND extract(hour FROM ? + INTERVAL '0 days') = 5",
        "seen = (? + INTERVAL '0 days') AT TIME ZONE 'Asia/Tokyo'"
      })
  void aTimestampIsAnInstantJustWhereItReachesOne(String condition) throws SQLException {
    assertThat(only(inTokyo("SELECT " + condition + " FROM item"))).isEqualTo(true);
  }

  @Test
  void aComputedTimestampIsStoredAsItsColumnWants() throws SQLException {
    statement.execute("CREATE TABLE visit (instant TIMESTAMPTZ, clock TIMESTAMP)");
    inTokyo("INSERT INTO visit VALUES (date_trunc('hour', ?), date_trunc('hour', ?))").execute();
    inTokyo("INSERT INTO visit SELECT * FROM (VALUES (?, ?)) v").execute();
    inTokyo("UPDATE visit SET instant = ? + INTERVAL '1 day' WHERE clock = ?").execute();
    assertThat(query("TABLE visit"))
        .containsExactlyInAnyOrder(
            "2024-05-06 20:00:00+00|2024-05-07 05:00:00",
            "2024-05-07 20:30:00+00|2024-05-07 05:30:00");
  }

  @Test
  void aDateInArithmeticStaysOneBesideAnInstant() throws SQLException {
    PreparedStatement days =
        connection.prepareStatement("SELECT ? - due FROM item WHERE seen < current_date");
    days.setDate(1, new Date(MOMENT.toEpochMilli()), tokyo);
    assertThat(only(days)).isEqualTo(1);
  }

  @Test
  void anArrayOfCalendarsReachesAnInstant() throws SQLException {
    tokyo.setTime(Timestamp.from(MOMENT));
    assertThat(ask("SELECT seen IN (SELECT unnest(?)) FROM item", (Object) new Calendar[] {tokyo}))
        .containsExactly("true");
  }

  @Test
  void aTimestampThatIsNeededWithAndWithoutAZoneIsRefused() throws SQLException {
    PreparedStatement both = inTokyo("SELECT seen = x, due < x FROM item, (VALUES (?)) v(x)");
    assertThat(assertFails("0A000", both::executeQuery)).hasMessageContaining("OffsetDateTime");
    assertThat(only(bind(both, MOMENT))).isEqualTo(true);
  }

  @Test
  void nanosecondsAreRounded() throws SQLException {
    LocalDateTime late = LocalDate.of(2024, 5, 6).atTime(1, 2, 3, 999_999_600);
    assertThat(ask("SELECT ?, ?", late, late.toLocalTime()))
        .containsExactly("2024-05-06 01:02:04|01:02:04");
  }
}
