package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.TimeZone;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Arrays, rows, instants, intervals, UUIDs and binary strings through the driver. */
class RichValuesTest extends JdbcFixture {
  private static final UUID ID = UUID.fromString("f0000000-0000-4000-8000-000000000001");
  private static final Instant NOON = Instant.parse("2024-06-01T12:00:00.000001Z");

  private ResultSet roundTrip(String type, Object value) throws SQLException {
    statement.execute("CREATE OR REPLACE TABLE t (x " + type + ")");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
    insert.setObject(1, value);
    insert.executeUpdate();
    PreparedStatement select = connection.prepareStatement("SELECT x FROM t WHERE x = ?");
    select.setObject(1, value);
    ResultSet result = select.executeQuery();
    assertThat(result.next()).isTrue();
    return result;
  }

  @Test
  void scalarsComeBackAsTheyWent() throws SQLException {
    assertThat(roundTrip("UUID", ID).getObject(1)).isEqualTo(ID);
    assertThat(roundTrip("BYTEA", new byte[] {0, -1}).getBytes(1)).containsExactly(0, -1);
    assertThat(roundTrip("INTERVAL", Duration.ofMinutes(90)).getObject(1)).isEqualTo("01:30:00");
    assertThat(roundTrip("INTERVAL", Period.of(1, 2, 3)).getObject(1, Period.class))
        .isEqualTo(Period.of(1, 2, 3));
  }

  @Test
  void anInstantIsTheSameOnEveryClock() throws SQLException {
    ResultSet result = roundTrip("TIMESTAMPTZ", NOON.atOffset(ZoneOffset.ofHours(9)));
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    assertThat(result.getObject(1)).isEqualTo(NOON.atOffset(ZoneOffset.UTC));
    assertThat(result.getTimestamp(1, tokyo).toInstant()).isEqualTo(NOON);
    assertThat(result.getMetaData().getColumnType(1)).isEqualTo(Types.TIMESTAMP_WITH_TIMEZONE);

    PreparedStatement select = connection.prepareStatement("SELECT count(*) FROM t WHERE x = ?");
    select.setTimestamp(1, Timestamp.from(NOON), tokyo);
    assertThat(rows(select.executeQuery())).containsExactly("1");
  }

  @Test
  void anArrayIsReadWholeInPartOrAsRows() throws SQLException {
    ResultSet result = roundTrip("INTEGER[]", new Integer[] {5, null, 7});
    Array array = result.getArray(1);
    assertThat(result.getString(1)).isEqualTo("{5,NULL,7}");
    assertThat(result.getMetaData().getColumnTypeName(1)).isEqualTo("INTEGER[]");
    assertThat(array.getBaseType()).isEqualTo(Types.INTEGER);
    assertThat((Integer[]) array.getArray()).containsExactly(5, null, 7);
    assertThat((Integer[]) array.getArray(3, 9)).containsExactly(7);
    assertThat(rows(array.getResultSet())).containsExactly("1|5", "2|null", "3|7");
    assertThat(result.getObject(1, Long[].class)).containsExactly(5L, null, 7L);
    assertThat(
            (String[][])
                roundTrip("TEXT[][]", new String[][] {{"a"}, {"b"}}).getArray(1).getArray())
        .isDeepEqualTo(new String[][] {{"a"}, {"b"}});
  }

  @Test
  void anArrayParameterStandsForAList() throws SQLException {
    PreparedStatement select =
        connection.prepareStatement(
            "SELECT n FROM generate_series(1, 5) s(n) WHERE n = ANY(?) ORDER BY n");
    select.setArray(1, connection.createArrayOf("int4", new Object[] {4, 2, 9}));
    assertThat(rows(select.executeQuery())).containsExactly("2", "4");
    assertFails("0A000", () -> connection.createArrayOf("jsonb", new Object[0]));
  }

  @Test
  void parametersOfFunctionsTakeTheirTypesFromTheSignature() throws SQLException {
    PreparedStatement select =
        connection.prepareStatement(
            "SELECT left(?, ?), DATE '2024-01-01' + ?, ARRAY[1, ?], now() > ?");
    Object[] values = {"abc", 2, 31, 5L, NOON};
    for (int i = 0; i < values.length; i++) {
      select.setObject(i + 1, values[i]);
    }
    assertThat(rows(select.executeQuery())).containsExactly("ab|2024-02-01|{1,5}|true");
  }

  @Test
  void aRowIsAStruct() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT ROW(1.50, 'a b', NULL)");
    assertThat(result.next()).isTrue();
    assertThat(result.getString(1)).isEqualTo("(1.50,\"a b\",)");
    assertThat(((Struct) result.getObject(1)).getAttributes())
        .containsExactly(new BigDecimal("1.50"), "a b", null);
  }
}
