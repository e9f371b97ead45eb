package io.herbrand.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkReasonerTest {
  private static final String REACH = "r(0). r(Y) :- r(X), edge(X,Y).";

  @Test
  void namedDatasetsGiveNamedDatasets(@TempDir Path folder) throws IOException {
    SparkSession session = LocalSpark.session();
    Path file =
        Files.writeString(
            folder.resolve("org.dl"),
            """
        #load("emp.csv", emp).
        #columns above(boss, "Who.Else").
        above(B,E) :- emp(id: E, manager: B), not #null(B).
        above(B,E) :- above(B,M), emp(id: E, manager: M).
        """);
    try (SparkReasoner reasoner = new SparkReasoner(session)) {
      reasoner
          .addFile(file)
          .addRules(
              "size(Boss,N) :- above(Boss,_), N = #count{E : above(Boss,E)}. any :- above(_,_).");
      reasoner.addInput(
          "emp",
          LocalSpark.table(
              session, "Id INT, Manager INT, `a.b` STRING", 1, null, "x", 2, 1, "y", 3, 2, "z"));
      Map<String, Dataset<Row>> results = reasoner.derive("size", "above", "any");
      assertThat(results.keySet()).containsExactly("size", "above", "any");
      assertThat(results.get("above").columns()).containsExactly("boss", "Who.Else");
      assertThat(results.get("size").schema().simpleString())
          .isEqualTo("struct<boss:int,n:bigint>");
      assertThat(LocalSpark.lines(results.get("size"))).containsExactly("1,2", "2,1");
      assertThat(LocalSpark.lines(results.get("any"))).containsExactly("");
      assertThat(results.get("above").sparkSession()).isSameAs(session);

      try (SparkReasoner next = new SparkReasoner(session).addRules("top(B) :- above(B,3).")) {
        assertThat(
                LocalSpark.lines(
                    next.addInput("above", results.get("above")).derive("top").get("top")))
            .containsExactly("1", "2");
      }
    }
  }

  @Test
  void predicateTakesItsInputsItsFactsAndItsRules() {
    Run run =
        new Run("e(9,9). e(Y,X) :- e(X,Y).")
            .with("e", "a INT, b INT", 1, 2, 1, 2)
            .with("e", "a LONG, b LONG", 3L, 3L);
    assertThat(run.lines("e")).containsExactly("1,2", "2,1", "3,3", "9,9");
  }

  @Test
  void columnNameThatMeansTwoColumnsIsRefused() {
    String rules = "p(X) :- t(a: X).";
    Run swapped = new Run(rules).with("t", "A INT, B INT", 1, 2).with("t", "b INT, a INT", 3, 4);
    assertThat(swapped.failure("p")).contains("a names both column 1 and column 2");
    assertThat(new Run(rules).withQuery("t", "SELECT 1 a, 2 a").failure("p"))
        .contains("a names both column 1 and column 2");
    assertThat(new Run(rules).withQuery("t", "SELECT 1 A, 2 a").lines("p")).containsExactly("2");
  }

  @Test
  void emptyInputGivesAnEmptyResultOfTheRightType() {
    Run run =
        new Run("tc(X,Y) :- e(X,Y). tc(X,Y) :- tc(X,Z), e(Z,Y).").with("e", "a STRING, b STRING");
    String result = run.read("tc", rows -> rows.count() + " " + rows.schema().simpleString());
    assertThat(result).isEqualTo("0 struct<x:string,y:string>");
  }

  @Test
  void columnWithoutATypeFitsAny() {
    Run run =
        new Run("p(X) :- edge(X,_). p(X) :- closed(X), edge(X,_).")
            .withChain(1)
            .with("closed", "x VOID");
    String type = run.read("p", rows -> rows.schema().simpleString());
    assertThat(type).isEqualTo("struct<x:bigint>");
  }

  @Test
  void constraintsAreChecked() {
    assertThat(new Run(REACH + "\n:- r(5).").withChain(2).lines("r")).hasSize(3);
    assertThat(new Run(REACH + "\n:- r(2).").withChain(2).failure("edge"))
        .startsWith("<rules 1>:2:1: the program has no answer set");
    assertThat(new Run("p(1). -p(1).").failure("p"))
        .contains("no answer set: a row is in both p and -p");
  }

  @Test
  void settingsOfTheSessionNeitherMatterNorChange() {
    SparkSession session = LocalSpark.session();
    session.conf().unset("spark.sql.shuffle.partitions");
    session.conf().set("spark.sql.datetime.java8API.enabled", false);
    session.conf().set("spark.sql.caseSensitive", true);
    String before = session.conf().getAll().toString();
    Run run =
        new Run(session, REACH + " p(X / -1, f(D)) :- r(X), day(D).")
            .withChain(1)
            .withQuery("day", "SELECT DATE'1582-10-10'");
    assertThat(run.lines("p")).containsExactly("-1,f(\"1582-10-10\")", "0,f(\"1582-10-10\")");
    assertThat(session.conf().getAll().toString()).isEqualTo(before);
  }

  @Test
  void checkpointsAndCachesAreFreedOnCloseAndOnFailure(@TempDir Path folder) {
    SparkSession session = Strategy.ROUNDS.session();
    SparkContext context = session.sparkContext();
    int cached = context.getPersistentRDDs().size();
    context.setCheckpointDir(folder.toString());
    try {
      long kept = new Run(session, REACH).withChain(7).read("r", rows -> checkpointsIn(folder));
      assertThat(kept).isBetween(1L, 4L);
      assertThat(checkpointsIn(folder)).isZero();
      assertThat(new Run(session, REACH).withChain(7).maxRounds(3).failure("r"))
          .contains("limit of 3 rounds");
      assertThat(new Run(session, REACH + " p(1 / X) :- r(X).").withChain(1).failure("p"))
          .contains("division by zero");
      assertThat(checkpointsIn(folder)).isZero();
      assertThat(context.getPersistentRDDs().size()).isLessThanOrEqualTo(cached);
    } finally {
      context.setCheckpointDir(null);
    }
  }

  private static long checkpointsIn(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.getFileName().toString().startsWith("rdd-")).count();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
