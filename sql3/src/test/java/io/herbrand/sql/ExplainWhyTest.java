package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainWhyTest {
  private final Database database = new Database();
  private final Session session = database.openSession(SessionOptions.defaults());

  @BeforeEach
  void createRoads() {
    session.execute("CREATE TABLE road (a VARCHAR, b VARCHAR, km INTEGER)");
    session.execute(
        "INSERT INTO road VALUES ('a','b',1), ('b','c',1), ('c','a',1), ('a','c',5), ('c','d',2)");
  }

  @Test
  void aProofPassesThroughProgramsAndViews() {
    session.execute(
        """
        CREATE RECURSIVE VIEW reach(a, b) AS
        SELECT a, b FROM road UNION
        SELECT r.a, s.b FROM reach r JOIN road s ON s.a = r.b""");
    program("far(X,Y) :- reach(X,Y), not road(X,Y,_).");
    assertThat(run("EXPLAIN WHY public.far('a', 'd')"))
        .map(row -> row.replaceAll("\\S+:(\\d): ", "$1: "))
        .containsExactly(
            "1 | NULL | 0 | far(a,d) | 1: far(X,Y) :- reach(X,Y), not road(X,Y,_).",
            "2 | 1 | 1 | reach(a,d) | 3: SELECT r.a, s.b FROM reach r JOIN road s ON s.a = r.b",
            "3 | 2 | 2 | reach(a,c) | 2: SELECT a, b FROM road UNION",
            "4 | 3 | 3 | road(a,c,5) | table row",
            "5 | 2 | 2 | road(c,d,2) | table row",
            "6 | 1 | 1 | not road(a,d,_) | holds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"town('a')", "town('z')"})
  void aViolatedConstraintLeavesNothingToExplain(String atom) {
    program("town(X) :- road(X,_,_). :- road(X,X,_).");
    assertThat(facts(atom)).isNotEmpty();
    session.execute("INSERT INTO road VALUES ('d', 'd', 0)");
    assertThatThrownBy(() -> facts(atom)).hasMessageContaining("has no answer set");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "DATE; TIMESTAMP '2024-01-01 00:00:00'; TIMESTAMP '2024-01-01 12:00:00'",
        "TIMESTAMP(0); '2024-01-01 10:00:00'; '2024-01-01 10:00:00.3'",
        "TIME(0); TIME '10:00:00'; TIME '10:00:00.3'",
        "INTEGER[]; ARRAY[1.0]; ARRAY[1.4]",
        "DECIMAL(3,1)[]; '{1.4}'; '{1.44}'"
      })
  void aRowThatWouldOnlyRoundToAStoredOneDoesNotHold(String type, String stored, String near) {
    session.execute("CREATE TABLE t (x " + type + ")");
    session.execute("INSERT INTO t VALUES (" + stored + ")");
    assertThat(run("EXPLAIN WHY t(" + stored + ")").get(0)).endsWith("table row");
    assertThat(run("EXPLAIN WHY t(" + near + ")").get(0)).endsWith("does not hold");
  }

  @Test
  void aBestValueShowsItsPath() {
    program("dist(X,Y,#min(K)) :- road(X,Y,K). dist(X,Z,#min(D+K)) :- dist(X,Y,D), road(Y,Z,K).");
    assertThat(facts("dist('a', 'd', 4)"))
        .containsExactly(
            "dist(a,d,4)",
            "dist(a,c,2)",
            "dist(a,b,1)",
            "road(a,b,1)",
            "road(b,c,1)",
            "road(c,d,2)");
    assertThat(run("EXPLAIN WHY dist('a', 'c', 5)").get(1)).contains("is beaten by a better value");
  }

  @Test
  void aBestValueThatRestsOnABeatenOneIsRefused() {
    program("v(a,#min(5)). v(a,#min(0)) :- v(a,V), V < 9.");
    assertRefused("v('a', 0)", "beaten later");
  }

  @Test
  void subqueriesAreLeavesOrPremises() {
    session.execute(
        """
        CREATE VIEW last AS SELECT DISTINCT b FROM road r
        WHERE a IN (SELECT b FROM road) AND NOT EXISTS (SELECT 1 FROM road s WHERE s.a = r.b)""");
    assertThat(facts("\"last\"('d')"))
        .containsExactlyInAnyOrder("last(d)", "road(c,d,2)", "road(a,c,5)", "not {road(d,_,_)}");
  }

  @Test
  void eachRuleShowsItsFirstFailure() {
    program("p(X) :- road(X,Y,K), K > 7. p(X) :- #count{Y : road(X,Y,_)} > 2, road(X,_,_).");
    assertThat(run("EXPLAIN WHY p('a')"))
        .satisfiesExactly(
            row -> assertThat(row).endsWith("p(a) | does not hold"),
            row -> assertThat(row).contains("| 1 > 7 | fails in "),
            row -> assertThat(row).contains("#count{Y : road(a,Y,_)} > 2 | fails (#count is 2)"));
  }

  @Test
  void argumentsTakeTheColumnsTypesAndAreNotRounded() {
    program("term(f(X,K)) :- road(X,_,K).");
    assertThat(run("EXPLAIN WHY road('a', 'c', '5')").get(0)).endsWith("road(a,c,5) | table row");
    assertThat(run("EXPLAIN WHY road('a', 'c', 5.2)").get(0)).endsWith("does not hold");
    assertThat(facts("term('f(c,2)')")).containsExactly("term(f(c,2))", "road(c,d,2)");
  }

  @Test
  void aReadOnlyUserCanAskWithParameters() {
    Session reader = database.openSession(SessionOptions.defaults().withRole(Role.READ_ONLY));
    Prepared why = reader.prepare(new SqlText("EXPLAIN WHY road(?, 'c', ? + 1)", "test", 1));
    List<BoundValue> values =
        List.of(BoundValue.of(new Value.Text("a")), BoundValue.of(new Value.Int(4)));
    assertThat(Answers.lines(why.execute(values, new RunContext(), Prepared.ALL_ROWS)))
        .containsExactly("1 | NULL | 0 | road(a,c,5) | table row");
  }

  @Test
  void whatHasNoProofSaysSo() {
    program("in(X) v out(X) :- road(X,_,_). chosen(X) :- in(X). town(X) :- road(X,_,_).");
    session.execute("CREATE VIEW starts AS SELECT a FROM road");
    assertRefused("chosen('a')", "chosen is guessed");
    assertRefused("starts('a')", "bag semantics");
    assertRefused("town('a', 'b')", "a value for each column: 1, not 2");
    assertThat(facts("town('b')")).containsExactly("town(b)", "road(b,c,1)");
  }

  @Test
  void eachFactOfAProgramHasItsLine() {
    program("e(1,2).\ne(2,3).\ne(3,4).\np(X,Z) :- e(X,Y), e(Y,Z).");
    assertThat(run("EXPLAIN WHY p(2, 4)").subList(1, 3))
        .satisfiesExactly(
            row -> assertThat(row).endsWith(":2: e(2,3)."),
            row -> assertThat(row).endsWith(":3: e(3,4)."));
  }

  @Test
  void aRowThatIsUsedTwiceIsProvedOnce() {
    program("n(0). n(I+1) :- n(I), n(I), I < 100.");
    assertThat(run("EXPLAIN WHY n(100)")).hasSize(301).anyMatch(row -> row.endsWith("see step 2"));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "p(X,Y) :- next(X,Y). p(X,Z) :- p(X,Y), next(Y,Z).",
        "p(X,Y) :- next(X,Y). p(X,Z) :- next(X,Y), p(Y,Z).",
        "p(0,0). p(0,I+1) :- p(0,I), I < 20000.",
        "p(0,#min(0)). p(Y,#min(D+1)) :- p(X,D), next(X,Y)."
      })
  void aProofMayBeVeryDeep(String rules) {
    session.execute(
        "CREATE TABLE \"next\" AS SELECT i - 1 AS a, i AS b FROM generate_series(1, 20000) AS t(i)");
    program(rules);
    assertThat(run("EXPLAIN WHY p(" + (rules.contains("#min") ? 20000 : 0) + ", 20000)"))
        .hasSizeBetween(40000, 40001)
        .anyMatch(row -> row.split(" \\| ", -1)[2].equals("20000"));
  }

  private void program(String rules) {
    session.execute("CREATE PROGRAM rules AS $$" + rules + "$$");
  }

  private List<String> run(String statement) {
    return Answers.lines(session.execute(statement));
  }

  private List<String> facts(String atom) {
    return run("EXPLAIN WHY " + atom).stream().map(row -> row.split(" \\| ", -1)[3]).toList();
  }

  private void assertRefused(String atom, String message) {
    assertThatThrownBy(() -> run("EXPLAIN WHY " + atom)).hasMessageContaining(message);
  }
}
