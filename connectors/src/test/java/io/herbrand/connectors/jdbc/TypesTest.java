package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TypesTest {
  /** Runs the lines of {@code types.txt}, in a zone that lacks 02:30 on 10 March 2024. */
  @ParameterizedTest
  @MethodSource("io.herbrand.connectors.jdbc.Sandbox#products")
  void valuesArriveIntactAndGoBack(String product) throws Exception {
    TimeZone zone = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/St_Johns"));
    List<String> failures = new ArrayList<>();
    try (Sandbox sandbox = new Sandbox(product);
        InputStream in = TypesTest.class.getResourceAsStream("types.txt")) {
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        String[] parts = line.split(" \\| ");
        if (!line.startsWith("#") && parts[0].indexOf(product.charAt(0)) >= 0) {
          try {
            check(sandbox, parts[1], parts[2], parts[3], parts[4]);
          } catch (AssertionError | HerbrandException e) {
            failures.add(line + ": " + e.getMessage());
          }
        }
      }
    } finally {
      TimeZone.setDefault(zone);
    }
    assertThat(failures).isEmpty();
  }

  private static void check(
      Sandbox sandbox, String declared, String literal, String type, String text)
      throws SQLException {
    sandbox.run(
        "DROP TABLE IF EXISTS t",
        "CREATE TABLE t (\"c\" " + declared + ")",
        "INSERT INTO t VALUES (" + literal + ")",
        "INSERT INTO t VALUES (NULL)");
    SourceColumn column = sandbox.columns("t").get(0);
    assertThat(column.type()).hasToString(type);
    if (text.startsWith("!")) {
      assertThatThrownBy(() -> sandbox.read("t"))
          .hasMessageContainingAll("column c", text.substring(1));
      return;
    }
    List<List<Value>> rows = sandbox.read("t");
    assertThat(rows).extracting(row -> Coercion.toText(row.get(0))).containsExactly(text, "#null");

    List<Value> row = rows.get(0);
    SourceFilter finding =
        row.get(0) instanceof Value.Null
            ? new SourceFilter(column, ColumnTest.IS_NULL, List.of())
            : new SourceFilter(column, ColumnTest.EQUAL, row);
    assertThat(sandbox.read("t", finding)).contains(row);

    sandbox.write(sandbox.insertion("t", rows, "1 = 1"));
    assertThat(sandbox.read("t")).isEqualTo(rows);
  }
}
