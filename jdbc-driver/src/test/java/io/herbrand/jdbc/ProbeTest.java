package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What tools send to learn of a table. Any evaluation of these tables would fail or time out. */
class ProbeTest extends JdbcFixture {
  private static final List<String> PROBES =
      List.of(
          "SELECT * FROM %s WHERE 1=0",
          "SELECT 1 FROM %s WHERE 0 = 1",
          "SELECT * FROM %s WHERE 1 <> 1",
          "SELECT * FROM %s WHERE FALSE",
          "SELECT * FROM %s LIMIT 0",
          "SELECT TRUE AS \"_\" FROM %s WHERE 1 <> 1 LIMIT 0",
          "SELECT * FROM (SELECT DISTINCT * FROM %s ORDER BY 1 LIMIT 9) q WHERE (1=0)",
          "SELECT * FROM (SELECT count(*), rank() OVER () FROM %s) q WHERE 1=0",
          "SELECT * FROM (SELECT * FROM %s ORDER BY 1 LIMIT 0) q",
          "SELECT * FROM (SELECT * FROM %s WHERE 1 != 1) q ORDER BY 1",
          "WITH w AS (SELECT * FROM %s) SELECT * FROM w a FULL JOIN w b ON TRUE WHERE 1=0",
          "SELECT (SELECT count(*) FROM %s) WHERE 1=0");

  @BeforeEach
  void createTables() throws SQLException {
    statement.execute("CREATE PROGRAM a AS $$ endless(1). endless(M) :- endless(N), M = N + 1. $$");
    statement.execute("CREATE PROGRAM b AS $$ side(l) v side(r). :- side(X). $$");
    statement.execute("CREATE VIEW failing AS SELECT 1 / (count(*) - 1) AS n FROM (VALUES 1) t");
    statement.execute("CREATE VIEW runaway AS " + RUNAWAY);
    statement.setQueryTimeout(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"endless", "side", "brave.side", "models.side", "failing", "runaway"})
  void evaluatesNothing(String table) throws SQLException {
    for (String probe : PROBES) {
      assertThat(query(probe.formatted(table))).as(probe).isEmpty();
    }
    PreparedStatement count =
        connection.prepareStatement("SELECT count(*) FROM " + table + " WHERE 1=0");
    count.setQueryTimeout(5);
    for (int run = 0; run < 3; run++) {
      assertThat(rows(count.executeQuery())).containsExactly("0");
    }
  }

  @Test
  void aTrueConditionDoesEvaluate() {
    assertFails("22012", () -> query("SELECT * FROM failing WHERE 1=1"));
    assertFails("22012", () -> query("SELECT * FROM failing WHERE 1=0 OR 2 > 1"));
  }

  @Test
  void keepsTheRowsBesideAnEmptyPart() throws SQLException {
    assertThat(query("SELECT * FROM (VALUES 7) t LEFT JOIN endless ON 1=0"))
        .containsExactly("7|null");
    assertThat(query("SELECT 7 WHERE NOT EXISTS (SELECT * FROM side WHERE 1=0)"))
        .containsExactly("7");
  }
}
