package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each whole result here is beyond the memory budget, so a query must compute only its part. */
class DemandTest {
  private final Session session =
      new Database().openSession(SessionOptions.defaults().withMemoryBytes(8 << 20));

  @Test
  void parameterReachesRecursionThroughViewsAndRules() {
    session.execute(
        """
        CREATE TABLE edge AS
        WITH RECURSIVE n(a) AS (SELECT 1 UNION SELECT a + 1 FROM n WHERE a < 5000)
        SELECT a, a + 1 AS b FROM n
        """);
    session.execute(
        """
        CREATE RECURSIVE VIEW path (a, b) AS
        TABLE edge UNION SELECT path.a, edge.b FROM path JOIN edge ON path.b = edge.a
        """);
    session.execute("CREATE PROGRAM p AS $$ back(B,A) :- path(A,B). $$");
    session.execute("CREATE VIEW renamed (target, origin) AS SELECT * FROM back ORDER BY 1");
    assertThat(run("SELECT origin FROM renamed WHERE target = ?", 3, Prepared.ALL_ROWS))
        .containsExactlyInAnyOrder("1", "2");
  }

  @Test
  void parameterAndMaxRowsEachStopAnEnumeration() {
    session.execute(
        "CREATE PROGRAM p AS $$ n(1). n(M) :- n(N), N < 50, M = N + 1. flag(N,0) v flag(N,1) :- n(N). $$");
    assertThat(run("SELECT count(*) FROM models.flag WHERE model <= ?", 4, Prepared.ALL_ROWS))
        .containsExactly("200");
    assertThat(run("SELECT model FROM models.flag WHERE c1 = ? ORDER BY model", 9, 3))
        .containsExactly("1", "2", "3");
  }

  private List<String> run(String sql, long parameter, long maxRows) {
    Prepared query = session.prepare(SqlText.of(sql));
    return Answers.lines(
        query.execute(List.of(BoundValue.of(new Value.Int(parameter))), new RunContext(), maxRows));
  }
}
