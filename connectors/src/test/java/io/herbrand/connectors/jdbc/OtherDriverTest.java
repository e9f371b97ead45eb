package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Value;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** H2 under another name stands for a driver of which we know nothing. */
class OtherDriverTest {
  private static final class OtherDriver extends org.h2.Driver {
    @Override
    public boolean acceptsURL(String url) {
      return url.startsWith("jdbc:other:");
    }

    @Override
    public Connection connect(String url, Properties properties) throws SQLException {
      return acceptsURL(url) ? super.connect(url.replace("other", "h2"), properties) : null;
    }
  }

  @Test
  void rowsAreReadAndOnlyFiltersOnIntegersArePushed() throws SQLException {
    Driver driver = new OtherDriver();
    DriverManager.registerDriver(driver);
    try (Sandbox sandbox = new Sandbox("h2");
        SourceDatabase other = SourceDatabase.of(sandbox.url.replace("h2", "other"), "", "")) {
      sandbox.run(
          "CREATE TABLE t (n SMALLINT, x REAL, s VARCHAR)",
          "INSERT INTO t VALUES (1, 0.5, 'a'), (2, 1.1e10, 'b')");
      SourceTable table = other.table("t", Sandbox.NEVER);
      List<SourceColumn> columns = other.columns(table, Sandbox.NEVER);
      List<SourceFilter> filters =
          List.of(
              new SourceFilter(columns.get(0), ColumnTest.GREATER, List.of(new Value.Int(1))),
              new SourceFilter(columns.get(2), ColumnTest.EQUAL, List.of(new Value.Text("c"))));
      List<Value> row = new ArrayList<>();
      sandbox.read(
          other,
          table,
          columns,
          filters,
          (words, count) ->
              row.addAll(
                  Stream.of(words).map(column -> sandbox.dictionary.decode(column[0])).toList()));
      assertThat(row)
          .containsExactly(new Value.Int(2), new Value.Real(11_000_000_000.0), new Value.Text("b"));
    } finally {
      DriverManager.deregisterDriver(driver);
    }
  }

  @Test
  void missingDriverIsNamed() {
    assertThatThrownBy(() -> SourceDatabase.of("jdbc:absent:shop", "", ""))
        .hasMessageContainingAll("no driver for jdbc:absent:shop", "class path");
  }
}
