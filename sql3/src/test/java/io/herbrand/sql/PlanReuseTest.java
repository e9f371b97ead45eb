package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A prepared query is compiled once, with a placeholder for each parameter. */
class PlanReuseTest {
  private static final String CLOSURE =
      """
      WITH RECURSIVE tc(a, b) AS (
        SELECT a, b FROM edge UNION SELECT tc.a, edge.b FROM tc JOIN edge ON tc.b = edge.a)
      """;

  private final Database database = new Database();
  private final Session session = database.openSession(SessionOptions.defaults());

  @BeforeEach
  void createGraph() {
    session.execute("CREATE TABLE edge (a BIGINT, b BIGINT)");
    session.execute("INSERT INTO edge VALUES (1, 2), (2, 3), (3, 4), (NULL, 1), (4, NULL)");
    session.execute("CREATE VIEW below AS " + CLOSURE + "SELECT a, b FROM tc");
    session.execute(
        "CREATE PROGRAM p AS $$ path(A,B) :- edge(A,B). path(A,B) :- path(A,M), edge(M,B). $$");
    session.execute("CREATE PROGRAM q AS $$ pick(A) v skip(A) :- edge(A,_). $$");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLOSURE + "SELECT b FROM tc WHERE a = ? ORDER BY b",
        CLOSURE + "SELECT count(*) FROM tc WHERE a = ? AND b = ?",
        "SELECT a FROM below WHERE b = ? ORDER BY a",
        "SELECT b FROM path WHERE a = ? AND a = ? ORDER BY b",
        "SELECT b FROM path WHERE a = ? AND a = 2 ORDER BY b",
        "SELECT a, b FROM path WHERE a IN (?, ?, 3) ORDER BY a, b",
        "SELECT b FROM edge WHERE a IS NOT DISTINCT FROM ? ORDER BY b",
        "SELECT a FROM edge WHERE a NOT IN (SELECT b FROM path WHERE a = ?) ORDER BY a",
        "SELECT sum(a + ?) FILTER (WHERE b > ?) FROM edge",
        "SELECT a, lag(a, 1, ?) OVER (ORDER BY a) FROM edge ORDER BY a",
        "SELECT a FROM edge WHERE CAST(a AS TEXT) = CAST(CAST(? AS BIGINT) AS TEXT)",
        "SELECT repeat('x', CAST(a + ? AS INT)) FROM edge ORDER BY a",
        "SELECT a FROM edge ORDER BY a LIMIT ?",
        "SELECT count(*) FROM (SELECT b FROM path WHERE a = ? LIMIT 2) few",
        "SELECT count(DISTINCT model) FROM models.pick WHERE model <= ?",
        "SELECT count(*) FROM (SELECT * FROM models.pick WHERE a = ? LIMIT 3) few",
        "SELECT a FROM brave.pick WHERE a <> ? ORDER BY a",
        "SELECT count(*) FROM information_schema.columns WHERE ordinal_position = ? + 1"
      })
  void everyRunAgreesWithItsValuesWrittenOut(String query) {
    Prepared kept = prepare(query);
    List<Value> values =
        List.of(number(1), number(2), number(2), Value.NULL, new Value.Text("3"), number(9));
    List<String> literals = List.of("1", "2", "2", "NULL", "3", "9");
    for (int run = 0; run < 2 * values.size(); run++) {
      List<Value> parameters = new ArrayList<>();
      String written = query;
      for (int i = 0; i < kept.parameterCount(); i++) {
        parameters.add(values.get((run + i) % values.size()));
        written = written.replaceFirst("\\?", literals.get((run + i) % values.size()));
      }
      assertThat(run(kept, parameters))
          .as("with %s", parameters)
          .isEqualTo(run(prepare(written.replace("LIMIT NULL", "LIMIT ALL")), List.of()));
    }
  }

  @Test
  void aFalseParameterKeepsAProgramFromBeingSearched() {
    session.execute("CREATE PROGRAM none AS $$ u(A) v w(A) :- edge(A,_). :- u(1). :- w(1). $$");
    Prepared guarded = prepare("SELECT count(*) FROM brave.u WHERE ?");
    assertThat(run(guarded, List.of(Value.FALSE))).containsExactly("0");
    assertThatThrownBy(() -> run(guarded, List.of(Value.TRUE)))
        .hasMessageContaining("has no answer set");
    assertThat(run(guarded, List.of(Value.FALSE))).containsExactly("0");
  }

  @Test
  void aProgramSeesTheModelsThatAViewReadsUnderALimit() {
    session.execute("CREATE VIEW few AS SELECT model, a FROM models.pick LIMIT 3");
    session.execute("CREATE PROGRAM r AS $$ took(M,A) v passed(M,A) :- few(M,A). $$");
    assertThat(run(prepare("SELECT count(*) FROM brave.took"), List.of())).containsExactly("3");
  }

  @Test
  void laterRunsSeeWritesAndDefinitions() {
    Prepared lookup = prepare("SELECT count(b) FROM below WHERE a = ?");
    assertThat(run(lookup, 1)).containsExactly("3");
    assertThat(run(lookup, 2)).containsExactly("2");
    session.execute("INSERT INTO edge VALUES (4, 5)");
    assertThat(run(lookup, 2)).containsExactly("3");
    session.execute("CREATE OR REPLACE VIEW below AS SELECT a, b FROM edge");
    for (int a = 1; a <= 3; a++) {
      assertThat(run(lookup, a)).containsExactly("1");
    }
    session.execute("DROP VIEW below");
    assertThatThrownBy(() -> run(lookup, 1)).hasMessageContaining("below");
  }

  @Test
  void laterRunsSeeTheCacheComeAndGo() {
    Prepared count = prepare("SELECT count(*) FROM below WHERE a < ? + 0");
    Prepared whole = prepare("SELECT sum(a + b) FROM below");
    for (int next = 5; next < 8; next++) {
      List<String> before = run(count, 2);
      run(whole, List.of());
      assertThat(run(count, 2)).isEqualTo(before);
      session.execute("INSERT INTO edge VALUES (1, " + next + ")");
      assertThat(run(count, 2)).containsExactly(String.valueOf(next));
    }
  }

  @Test
  void conditionThatIsOnlyAParameterDecidesEachRun() {
    session.execute("CREATE VIEW hop AS SELECT e.a, f.b FROM edge e JOIN edge f ON e.b = f.a");
    Prepared guarded = prepare("SELECT a, b FROM hop WHERE ?");
    for (int i = 0; i < 2; i++) {
      assertThat(run(guarded, List.of(Value.FALSE))).isEmpty();
      assertThat(run(guarded, List.of(Value.TRUE))).hasSize(4);
    }
  }

  @Test
  void branchThatAParameterRulesOutIsNotComputed() {
    Prepared endless =
        prepare(
            """
            WITH RECURSIVE n(i) AS (SELECT 1::bigint UNION SELECT i + 1 FROM n)
            SELECT i FROM n WHERE ? = 1::bigint UNION ALL SELECT 7
            """);
    for (int i = 0; i < 3; i++) {
      assertThat(run(endless, 0)).containsExactly("7");
    }
  }

  @Test
  void leastValueEndsOnACycleWhenItsFactorIsAParameter() {
    session.execute("INSERT INTO edge VALUES (3, 1)");
    Prepared cheapest =
        prepare(
            """
            WITH RECURSIVE trip(town, cost) AS (
              SELECT 1::bigint, 1::numeric
              UNION SELECT b, cost * ? FROM trip JOIN edge ON a = town)
            SELECT min(cost) FROM trip WHERE town = 3
            """);
    for (int factor = 2; factor < 5; factor++) {
      assertThat(run(cheapest, factor)).containsExactly(String.valueOf(factor * factor));
    }
  }

  @Test
  void laterRunsCheckTheirParameters() {
    Prepared lookup = prepare("SELECT count(b) FROM path WHERE a = ?");
    run(lookup, 1);
    run(lookup, 2);
    assertThat(run(lookup, List.of(new Value.Real(1.5)))).containsExactly("0");
    assertThatThrownBy(() -> run(lookup, List.of(new Value.Text("1.5"))))
        .hasMessageContaining("not a valid BIGINT");
  }

  @Test
  void laterRunsReadTheClockAgain() {
    session.execute("CREATE VIEW clock AS SELECT now() AS moment");
    for (String query : List.of("SELECT now()", "SELECT moment FROM clock, edge WHERE a = 1")) {
      Prepared clock = prepare(query);
      run(clock, List.of());
      assertThat(run(clock, List.of())).isNotEqualTo(run(clock, List.of()));
    }
  }

  private Prepared prepare(String query) {
    return session.prepare(SqlText.of(query));
  }

  private static Value number(long value) {
    return new Value.Int(value);
  }

  private static List<String> run(Prepared query, long parameter) {
    return run(query, List.of(number(parameter)));
  }

  private static List<String> run(Prepared query, List<Value> parameters) {
    return Answers.lines(
        query.execute(
            parameters.stream().map(BoundValue::of).toList(),
            new RunContext(Duration.ofSeconds(20)),
            Prepared.ALL_ROWS));
  }
}
