package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.jdbc.wire.WireValues;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** That remote is as embedded, and that the wire stays as released drivers know it. */
class ProtocolTest extends ServerFixture {
  private static final String SCHEMA =
      """
      CREATE TABLE t (k INT PRIMARY KEY, price DECIMAL(10, 2) NOT NULL, tags VARCHAR(5)[])
      CREATE VIEW v AS SELECT k FROM t
      CREATE PROGRAM p AS $$ a(K) v b(K) :- t(K, _, _). $$
      """;

  private static final List<Method> LISTINGS =
      Stream.of(DatabaseMetaData.class.getMethods())
          .filter(method -> method.getReturnType() == ResultSet.class)
          .toList();

  private Connection embedded;
  private Connection remote;

  @BeforeEach
  void connectBoth() throws SQLException {
    start();
    remote = connect();
    embedded = DriverManager.getConnection("jdbc:herbrand:mem:");
  }

  private static List<String> described(ResultSet result) throws Exception {
    List<String> lines = new ArrayList<>();
    ResultSetMetaData columns = result.getMetaData();
    for (Method getter : ResultSetMetaData.class.getDeclaredMethods()) {
      for (int i = 1; getter.getParameterCount() == 1 && i <= columns.getColumnCount(); i++) {
        lines.add(getter.getName() + " " + getter.invoke(columns, i));
      }
    }
    lines.addAll(rows(result));
    return lines;
  }

  @Test
  void everyTypeComesBackAsEmbedded() throws Exception {
    String sql =
        """
        SELECT TRUE, CAST(-32768 AS SMALLINT), -9223372036854775807 - 1, 1.50, CAST(NULL AS INT),
          123456789012345678901234567890.000000001, CAST('NaN' AS DOUBLE), CAST('-Infinity' AS DOUBLE),
          CAST('-0' AS DOUBLE), '', 'né 😀', DATE '0001-01-01', TIME '23:59:59.999999',
          TIMESTAMP '1969-12-31 23:59:59.000001', CAST('2024-02-29 01:02:03.456789+05:30' AS TIMESTAMPTZ),
          CAST('1 mon -2 days 00:00:00.000003' AS INTERVAL), CAST('\\x00ff' AS BYTEA),
          CAST('f47ac10b-58cc-4372-a567-0e02b2c3d479' AS UUID), ARRAY[ARRAY[1, NULL], ARRAY[2, 3]],
          ROW(1.5, ARRAY['a'], ROW(DATE '2000-01-01', 2))
        """;
    assertThat(described(remote.createStatement().executeQuery(sql)))
        .isEqualTo(described(embedded.createStatement().executeQuery(sql)));
  }

  @Test
  void everyListingIsAsEmbedded() throws Exception {
    execute(remote, SCHEMA.lines().toArray(String[]::new));
    execute(embedded, SCHEMA.lines().toArray(String[]::new));
    for (Method listing : LISTINGS) {
      assertThat(described(list(listing, remote)))
          .as(listing.getName())
          .isEqualTo(described(list(listing, embedded)));
    }
    assertThat(rows(remote.getMetaData().getTables(null, "pub%", "_", new String[] {"TABLE"})))
        .singleElement()
        .asString()
        .contains("|t|");
  }

  @Test
  void everyListingTellsOfALostConnection() {
    server.close();
    start();
    for (Method listing : LISTINGS) {
      assertThatThrownBy(() -> list(listing, remote))
          .as(listing.getName())
          .cause()
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("is lost");
    }
  }

  private static ResultSet list(Method listing, Connection connection) throws Exception {
    Object[] arguments = new Object[listing.getParameterCount()];
    Map<Class<?>, Object> zeros = Map.of(int.class, 0, boolean.class, false);
    Arrays.setAll(arguments, i -> zeros.get(listing.getParameterTypes()[i]));
    return (ResultSet) listing.invoke(connection.getMetaData(), arguments);
  }

  @Test
  void errorsAreAsEmbedded() {
    for (String sql : List.of("SELEC", "SELECT 1 / 0", "SELECT *\nFROM missing", "ROLLBACK")) {
      SQLException expected =
          catchThrowableOfType(SQLException.class, () -> execute(embedded, sql));
      assertThat(assertFails(expected.getSQLState(), () -> execute(remote, sql)))
          .hasSameClassAs(expected)
          .hasMessage(expected.getMessage())
          .hasNoCause();
    }
  }

  @Test
  void longResultComesInBoundedFramesAndInOrder() throws Exception {
    createNumbers(remote, 400);
    String sql = "SELECT (a.n - 1) * 400 + b.n FROM numbers a, numbers b ORDER BY 1";
    ResultSet result = remote.createStatement().executeQuery(sql);
    execute(remote, "DELETE FROM numbers WHERE n = 400");
    int count = 0;
    while (result.next() && result.getInt(1) == count + 1) {
      count++;
    }
    assertThat(count).isEqualTo(160_000);
    try (RawClient client = new RawClient(server)) {
      RawClient.Reply first =
          client.call(client.open("me"), WireCall.RUN, RawClient.terms(1).text(sql));
      assertThat(first.hex().length() / 2).isBetween(256 << 10, 257 << 10);
    }
  }

  /** A change that fails this breaks the drivers that users have. */
  @Test
  void versionOneStaysAsItIs() throws IOException {
    List<Value> values =
        List.of(
            Value.NULL,
            Value.TRUE,
            new Value.Int(-65),
            Value.exact(new BigDecimal("1.5")),
            new Value.Real(0),
            new Value.Text("é"),
            new Value.Text("\ud800"),
            new Value.Date(LocalDate.of(1970, 1, 2)),
            new Value.Time(LocalTime.ofNanoOfDay(1000)),
            new Value.Timestamp(LocalDateTime.of(1970, 1, 1, 0, 0, 2)),
            new Value.TimestampTz(Instant.ofEpochSecond(-1, 1000)),
            new Value.Interval(1, 2, 3),
            new Value.Uuid(new UUID(1, 2)),
            new Value.Binary(new byte[] {-1}),
            new Value.Sequence(List.of(Value.row(List.of(new Value.Symbol("a"))))));
    MessageWriter out = new MessageWriter();
    WireValues.writeAll(out, values);
    String parts =
        "1e 00 0202 048101 06020f02 0800 0a04c3a9 0a0180e006 0c02 0ed00f 100400 1201d00f 14020406"
            + " 160204 1802ff 1a02 1c06726f7702 1e0261";
    assertThat(HexFormat.of().formatHex(RawClient.bytes(out))).isEqualTo(parts.replace(" ", ""));
    assertThat(WireValues.readAll(new MessageReader(RawClient.bytes(out)))).isEqualTo(values);

    try (RawClient client = new RawClient(server)) {
      String token = client.open("me");
      MessageWriter run =
          new MessageWriter().number(1).text("ROWS").number(0).number(0).text("SELECT 7 AS n");
      MessageWriter rows = new MessageWriter().bool(true).number(1).text("n");
      rows.text("INTEGER").number(-1).number(-1).number(0).bool(false).text("").text("");
      rows.number(0).number(1).number(2).number(7).number(2);
      assertThat(client.call(token, WireCall.RUN, run.text("a later field")).hex())
          .isEqualTo(HexFormat.of().formatHex(RawClient.bytes(rows)));
      assertThat(client.send("POST /v2/open", RawClient.HEADERS, new MessageWriter()).state())
          .isEqualTo("08P01");
    }
  }

  @Test
  void cancelMayOvertakeItsExecution() throws IOException {
    try (RawClient client = new RawClient(server)) {
      String token = client.open("me");
      client.call(token, WireCall.CANCEL, new MessageWriter().number(1));
      assertThat(client.call(token, WireCall.RUN, RawClient.terms(1).text(RUNAWAY)).state())
          .isEqualTo("57014");
    }
  }

  @Test
  void malformedRequestsAreRefusedAndDoNoHarm() throws Exception {
    Random random = new Random(1);
    try (RawClient client = new RawClient(server)) {
      String token = client.open("me");
      client.call(
          token, WireCall.PREPARE, new MessageWriter().number(1).text("SELECT CAST(? AS VARCHAR)"));
      MessageWriter nest = RawClient.terms(2).number(1).number(1);
      for (int i = 0; i < 100_000; i++) {
        nest.number(13).number(1);
      }
      assertThat(client.call(token, WireCall.EXECUTE, nest.number(0)).state()).isEqualTo("54000");
      for (int i = 0; i < 300; i++) {
        MessageWriter junk = RawClient.terms(2).number(1).number(1).number(random.nextInt(17));
        for (int parts = random.nextInt(4); parts > 0; parts--) {
          junk.number(random.nextLong() >> random.nextInt(64));
        }
        assertThat(client.call(token, WireCall.EXECUTE, junk).state()).doesNotStartWith("XX");
      }
    }
    assertThat(query(remote, "SELECT 1")).containsExactly("1");
  }

  @Test
  void badUrlsAreRefusedWithoutTheirPassword() {
    Map<String, String> messages =
        Map.of(
            "/other", "no database",
            "?password=secret", "a semicolon",
            ";factory=java.lang.String", "unknown property 'factory'",
            ";httpclient_impl=x", "unknown property",
            ";password=my;secret", "follows the password",
            ";tls=yes", "true or false",
            ";tls_ca=a.pem;tls=false", "cannot go with",
            ";threads=0", "threads must be");
    messages.forEach(
        (rest, message) ->
            assertThat(assertFails("08001", () -> connect(rest)))
                .hasMessageContaining(message)
                .hasMessageNotContaining("secret"));
  }
}
