package io.herbrand.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Where Spark's own types and operators differ from the engine's. */
class ValuesTest {
  private static final String ALL_TYPES =
      """
      SELECT true AS b, 1S AS s, 2 AS i, 3L AS l, 4.50BD AS n, 0.25D AS d, ' Zürich 😀' AS t,
        DATE'1500-02-03' AS day, TIMESTAMP_NTZ'2024-03-31 02:30:00.000001' AS local,
        TIMESTAMP'2024-03-01 12:00:00Z' AS instant, X'00FF' AS bytes, array(1, NULL) AS list,
        named_struct('x', DATE'2024-01-01', 'y', array(1.5BD)) AS row
      """;

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "ROUNDS"})
  void everyTypePassesThroughARecursion(Strategy strategy) {
    SparkSession session = strategy.session();
    String row = "B,S,I,L,N,D,T,Day,Local,Instant,Bytes,List,Row";
    String rules =
        "p(%1$s,0) :- t(%1$s). p(%1$s,K+1) :- p(%1$s,K), K < 1. q(%1$s) :- p(%1$s,_)."
            .formatted(row);
    Dataset<Row> given = session.sql(ALL_TYPES);
    new Run(session, rules)
        .withQuery("t", ALL_TYPES)
        .read(
            "q",
            rows -> {
              assertThat(rows.schema().simpleString()).isEqualTo(given.schema().simpleString());
              return assertThat(rows.toJSON().collectAsList())
                  .isEqualTo(given.toJSON().collectAsList());
            });
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "ROUNDS"})
  void oldInstantsKeepTheirCalendarWithSparksOlderClasses(Strategy strategy) {
    SparkSession session = strategy.session();
    session.conf().set("spark.sql.datetime.java8API.enabled", false);
    String old = "TIMESTAMP'1500-01-01 01:00:00'";
    Run run =
        new Run(session, "p(T,L,0) :- t(T,L). p(T,L,K+1) :- p(T,L,K), t(T,_), K < 1.")
            .withQuery("t", "SELECT " + old + ", array(" + old + ")");
    long same = run.read("p", rows -> rows.where("c1 = " + old + " AND c2[0] = c1").count());
    assertThat(same).isEqualTo(2);
  }

  @Test
  void deeplyNestedDivisionIsPlanned() {
    String term = "X / (".repeat(40) + "X" + ")".repeat(40);
    assertThat(new Run("p(" + term + ") :- t(X).").with("t", "x DOUBLE", 4.0).lines("p"))
        .containsExactly("4.0");
  }

  @Test
  void longBodyIsCutIntoPlansThatSparkCanWalk() {
    StringBuilder body = new StringBuilder("t(X0)");
    for (int i = 0; i < 400; i++) {
      body.append(", X%d = X%d + 1".formatted(i + 1, i));
    }
    Run run = new Run("p(X0,X400) :- " + body + ".").with("t", "x INT", 1, 2);
    assertThat(run.lines("p")).containsExactly("1,401", "2,402");
  }

  @Test
  void decimalsStayExactBeyondSparksDigits() {
    String rules = "p(Y) :- t(X), Y = X * X * X * X / (X * X * X).";
    BigDecimal large = new BigDecimal("123456789012345.678");
    assertThat(new Run(rules).with("t", "x DECIMAL(20,3)", large).lines("p"))
        .containsExactly("123456789012345.678");
  }

  @Test
  void resultWithTooManyDigitsIsNeverRounded() {
    String rules = "p(1 / 3.0). p(1000000.0).";
    assertThat(new Run(rules).failure("p")).contains("7 digits before the point and 34 after");
    assertThat(new Run("p(1" + "0".repeat(40) + ".5).").failure("p"))
        .contains("41 digits before the point");
    try (SparkReasoner reasoner = new SparkReasoner(Strategy.DEFAULT.session())) {
      Dataset<Row> texts = reasoner.addRules(rules).wideDecimalsAsText().derive("p").get("p");
      assertThat(LocalSpark.lines(texts)).containsExactly("0." + "3".repeat(34), "1000000");
    }
  }

  @Test
  void floatIsReadByItsShortestDigits() {
    Run run = new Run("p(X) :- t(X).").with("t", "x FLOAT", 0.1f, 1.1e10f);
    List<Double> read = run.read("p", rows -> rows.as(Encoders.DOUBLE()).collectAsList());
    assertThat(read).containsExactlyInAnyOrder(0.1, 11_000_000_000.0);
  }

  @Test
  void sumsAreExactBeyond64Bits() {
    Object[] cells = {Long.MAX_VALUE, Long.MAX_VALUE - 1, -Long.MAX_VALUE};
    assertThat(new Run("p(S) :- S = #sum{X : t(X)}.").with("t", "x LONG", cells).lines("p"))
        .containsExactly("9223372036854775806");
    assertThat(
            new Run("p(S) :- S = #sum{X : t(X), X > 0}.").with("t", "x LONG", cells).failure("p"))
        .contains("integer out of range: 18446744073709551613");
  }

  @Test
  void aggregatesOfNothingAreNeutralOrFalse() {
    String rules =
        """
        p(K,C,S,T) :- k(K), C = #count{X : t(K,X)}, S = #sum{X : t(K,X)}, T = #times{X : t(K,X)}.
        p(K,M,M,M) :- k(K), M = #max{X : t(K,X)}.
        k(1..2).
        """;
    assertThat(new Run(rules).with("t", "k INT, x INT", 1, 3, 1, 4, 1, 4, 1, null).lines("p"))
        .containsExactly("1,3,7,12", "1,4,4,4", "2,0,0,1");
  }

  @ParameterizedTest
  @CsvSource({
    "X + 9223372036854775807 * Y, integer out of range",
    "X / Y, integer out of range",
    "1 / (Y + 1), division by zero",
    "D / (Y + 1), division by zero",
    "1 / (D * D), DOUBLE out of range"
  })
  void arithmeticFailsAsInTheEngine(String term, String problem) {
    Run run =
        new Run("\np(" + term + ") :- t(X,Y,D).")
            .with("t", "x LONG, y LONG, d DOUBLE", Long.MIN_VALUE, -1L, 1e200);
    assertThat(run.failure("p")).startsWith("<rules 1>:2:1: " + problem);
  }

  @Test
  void integerDivisionTruncatesAndTheRemainderHasTheDividendsSign() {
    Run run =
        new Run("p(X / Y, M) :- t(X,Y), #mod(X,Y,M).")
            .with("t", "x INT, y INT", -7, 2, 7, -1, null, 0);
    assertThat(run.lines("p")).containsExactly("-3,-1", "-7,0", "null,null");
  }

  @Test
  void divisionThatAJoinGuardsDoesNotFail() {
    String rules =
        "p(X) :- t(X), 10 / X > 1, safe(X,Y), Y > 0. p(X) :- t(X), not zero(X), not t(10 / X). zero(0).";
    Run run =
        new Run(rules)
            .with("t", "x INT", 0, 2, 5, 20)
            .withQuery("safe", "SELECT id + 1, id FROM range(50)");
    assertThat(run.lines("p")).containsExactly("2", "5");
  }

  @Test
  void sumFailsOnlyForTheGroupsThatAreAskedFor() {
    String rules = "t(1,2). t(1,3). t(2,x). p(K,S) :- k(K), S = #sum{V : t(K,V)}.";
    assertThat(new Run(rules).with("k", "k INT", 1).lines("p")).containsExactly("1,5");
    assertThat(new Run(rules).with("k", "k INT", 2).failure("p"))
        .contains("needs numbers, but got \"x\"");
  }

  @Test
  void doublesTakeDecimalsAndIntegers() {
    Run run =
        new Run("p(D * 0.1 + N - 1) :- t(D,N).")
            .with("t", "d DOUBLE, n DECIMAL(3,1)", 3.0, new BigDecimal("0.5"));
    assertThat(run.lines("p")).containsExactly(Double.toString(3.0 * 0.1 + 0.5 - 1));
  }

  @Test
  void zerosAndNansAreOneValueEachAndFloatsKeepTheirDigits() {
    Run run =
        new Run("p(X) :- t(X). p(X * -1) :- t(X), X = 0. p(X) :- f(X).")
            .with("t", "x DOUBLE", 0.0, -0.0, Double.NaN, Double.NaN, 0.1)
            .with("f", "x FLOAT", 0.1f);
    assertThat(run.lines("p")).containsExactly("0.0", "0.1", "NaN");
  }

  @Test
  void textsAreComparedByCodePointWhateverTheirCollation() {
    String table =
        "SELECT t COLLATE UTF8_LCASE AS t FROM VALUES ('a'), ('A'), ('😀'), ('ﬁ') AS v(t)";
    assertThat(new Run("p(X) :- t(X), X > \"A\", X < \"😀\".").withQuery("t", table).lines("p"))
        .containsExactly("a", "ﬁ");
  }

  @Test
  void textThatIsNotUtf8IsRefused() {
    String table = "SELECT cast(b AS STRING) AS t FROM VALUES (X'41'), (NULL), (X'FF') AS v(b)";
    assertThat(new Run("p(X) :- t(X).").withQuery("t", table).failure("p"))
        .contains("the column t of t holds a text that is not UTF-8");
  }

  @Test
  void aggregatesOfDoublesOverflowAsInTheEngine() {
    for (String total : List.of("#times{X : t(X)}", "#sum{X : t(X)}", "#sum{X : m(f(X))}")) {
      Run run =
          new Run("m(f(X)) :- t(X). p(S) :- S = " + total + ".")
              .with("t", "x DOUBLE", 1.7e308, 1.6e308);
      assertThat(run.failure("p")).as(total).contains("DOUBLE out of range");
    }
    Run infinite =
        new Run("p(S) :- S = #sum{X : t(X)}.").with("t", "x DOUBLE", 1.0, Double.POSITIVE_INFINITY);
    assertThat(infinite.lines("p")).containsExactly("Infinity");
  }

  @Test
  void textIsReadAsTheDateThatItMeets() {
    Run run =
        new Run("p(X) :- day(X), X >= \"2024-03-01\", text(X).")
            .with("day", "x DATE", LocalDate.of(2024, 2, 1), LocalDate.of(2024, 3, 2))
            .with("text", "x STRING", "2024-02-01", "2024-03-02");
    assertThat(run.lines("p")).containsExactly("2024-03-02");
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "ROUNDS"})
  void listsAndMixedColumnsComeInTheNotationOfRules(Strategy strategy) {
    String rules =
        """
        path(X,Y,[Y,X]) :- edge(X,Y).
        path(X,Z,[Z|P]) :- path(X,Y,P), edge(Y,Z), not #member(Z,P).
        p(P) :- path(_,c,P).
        p(f("B c",1.5)). p(7).
        """;
    Run run =
        new Run(strategy.session(), rules)
            .with("edge", "a STRING, b STRING", "a", "b", "b", "c", "c", "a");
    assertThat(run.lines("p")).containsExactly("7", "[c,b,a]", "[c,b]", "f(\"B c\",1.5)");
  }

  @Test
  void longRangeIsWhole() {
    assertThat(
            new Run("n(1..200000). p(C,S) :- C = #count{X : n(X)}, S = #sum{X : n(X)}.").lines("p"))
        .containsExactly("200000,20000100000");
  }
}
