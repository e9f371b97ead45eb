package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Value;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A source may send and compare a computed value otherwise than a stored one. */
class ComputedColumnsTest {
  private static final Map<ColumnTest, List<Integer>> SIGNS =
      Map.of(
          ColumnTest.EQUAL, List.of(0),
          ColumnTest.IN, List.of(0),
          ColumnTest.NOT_EQUAL, List.of(-1, 1),
          ColumnTest.AT_MOST, List.of(-1, 0),
          ColumnTest.AT_LEAST, List.of(0, 1));

  @ParameterizedTest
  @MethodSource("io.herbrand.connectors.jdbc.Sandbox#products")
  void noFilterLosesARowOfAView(String product) throws SQLException {
    List<String> computed =
        new ArrayList<>(
            List.of(
                "total / qty",
                "total / qty * 3",
                "coalesce(total / qty, 0)",
                "CASE WHEN qty > 3 THEN total ELSE total / 7 END",
                "(SELECT avg(total) FROM t u WHERE u.qty <= t.qty)",
                "qty / 7",
                "sqrt(qty)",
                "CAST(code AS CHAR(4))",
                "concat(code, qty)",
                "coalesce(code, 'x')"));
    if (product.equals("mysql")) {
      computed.addAll(
          List.of(
              "from_unixtime(1700000000 + total / qty)",
              "DATE '2024-01-31' + INTERVAL total / qty SECOND",
              "sec_to_time(total / qty)",
              "coalesce(qty, code)",
              "code COLLATE utf8mb4_nopad_bin",
              "truncate(total / qty, qty - 3)",
              "kind"));
    }
    try (Sandbox sandbox = new Sandbox(product)) {
      String kind = product.equals("mysql") ? "ENUM('3', '1', '2')" : "VARCHAR(1)";
      sandbox.run(
          "CREATE TABLE t (total DECIMAL(6,0), qty INT, code VARCHAR(4), kind " + kind + ")",
          "INSERT INTO t VALUES (10, 3, '01', '1'), (20, 3, '1 ', '2'), (1, 7, 'É', '3')",
          IntStream.range(0, computed.size())
              .mapToObj(i -> computed.get(i) + " AS c" + i)
              .collect(Collectors.joining(", ", "CREATE VIEW v AS SELECT ", " FROM t")));
      SourceTable view = sandbox.table("v");
      List<SourceColumn> columns = sandbox.columns("v");
      for (int i = 0; i < columns.size(); i++) {
        checkFilters(sandbox, view, columns.get(i), computed.get(i));
      }
    }
  }

  private static void checkFilters(
      Sandbox sandbox, SourceTable view, SourceColumn column, String expression) {
    List<Long> all = words(sandbox, view, column, List.of());
    List<Value> values = all.stream().map(sandbox.dictionary::decode).toList();
    for (int i = 0; i < all.size(); i++) {
      long operand = all.get(i);
      for (ColumnTest operator : SIGNS.keySet()) {
        List<Value> operands = operator == ColumnTest.IN ? values : List.of(values.get(i));
        List<Long> wanted = new ArrayList<>(all);
        wanted.removeIf(
            word ->
                !SIGNS
                    .get(operator)
                    .contains(Integer.signum(sandbox.dictionary.compare(word, operand))));
        assertThat(
                words(sandbox, view, column, List.of(new SourceFilter(column, operator, operands))))
            .as("%s %s %s", expression, operator, operands)
            .containsAll(wanted);
      }
    }
  }

  private static List<Long> words(
      Sandbox sandbox, SourceTable view, SourceColumn column, List<SourceFilter> filters) {
    List<Long> found = new ArrayList<>();
    sandbox.read(
        sandbox.source,
        view,
        List.of(column),
        filters,
        (words, count) ->
            found.addAll(IntStream.range(0, count).mapToObj(row -> words[0][row]).toList()));
    return found;
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_MYSQL", matches = ".+")
  void mysqlBitsAndFloatsAreReadExactly() throws SQLException {
    try (Sandbox sandbox = new Sandbox("mysql")) {
      String query =
          "SELECT coalesce(no, no) a, greatest(yes, no) b, byte, if(1, byte, byte) c,"
              + " (SELECT max(wide) FROM t) d, x FROM t";
      sandbox.run(
          "CREATE TABLE t (no BIT(1), yes BIT(1), byte BIT(8), wide BIT(64), x FLOAT)",
          "INSERT INTO t VALUES (0, 1, 49, 18446744073709551615, 1234567)",
          "CREATE VIEW v AS " + query,
          "CREATE PROCEDURE p() SELECT byte FROM t");
      String row = "[[false, true, 49, 49, 18446744073709551615, 1234567]]";
      assertThat(Sandbox.texts(sandbox.read("v"))).hasToString(row);
      assertThat(Sandbox.texts(sandbox.query(query + "; "))).hasToString(row);
      assertThat(Sandbox.texts(sandbox.query("SELECT x, x FROM t -- twice")))
          .hasToString("[[1234567, 1234567]]");
      assertThatThrownBy(() -> sandbox.query("CALL p()"))
          .hasMessageContaining("byte cannot be read exactly");
    }
  }
}
