package io.herbrand.spark.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchException;

import io.herbrand.spark.LocalSpark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmitJobTest {
  private static final String URL = "jdbc:h2:mem:job";

  private final SparkSession session = LocalSpark.session();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    write("edge.csv", "Source,Target\n1,2\n2,4\n");
    write(
        "rules.dl",
        """
        #load("edge.csv", edge).
        share(Node,Part) :- edge(source: Node, target: T), Part = 8 / T.
        some :- edge(_,_).
        """);
  }

  @Test
  void replacesAFolderOnlyAfterASuccessfulRun() throws IOException {
    job("@rules.dl --output share=@out.csv").run();
    write("zero.csv", "source,target\n1,0\n");
    SubmitJob failing = job("@rules.dl --input edge=@zero.csv --output share=@out.csv --overwrite");
    assertThat(SubmitMain.describe(catchException(failing::run)))
        .contains("rules.dl:2", "division by zero")
        .doesNotContain("\tat ");
    assertThat(rowsOfOutput()).containsExactlyInAnyOrder("1,4", "2,2");

    session.sql("SELECT 5 AS source, 8 AS target").write().partitionBy("target").parquet(at("in"));
    job("@rules.dl --input edge=@in --output share=@out.csv --overwrite").run();
    assertThat(rowsOfOutput()).containsExactly("5,1");
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void fileWithoutRowsFitsAnyType() throws IOException {
    write("closed.csv", "node\n");
    write("open.dl", "open(Node) :- edge(Node,_), not closed(Node).");
    job("@rules.dl @open.dl --input closed=@closed.csv --output open=-").run();
    assertThat(out.toString(UTF_8).lines()).containsExactlyInAnyOrder("node", "1", "2");
  }

  @Test
  void writesParquetAndStandardOutput() {
    job("@rules.dl --output share=@out.parquet --output edge=-").run();
    assertThat(session.read().parquet(at("out.parquet")).collectAsList())
        .map(row -> row.getAs("node") + "," + row.getAs("part"))
        .containsExactlyInAnyOrder("1,4", "2,2");
    assertThat(out.toString(UTF_8).lines().skip(1)).containsExactlyInAnyOrder("1,2", "2,4");
  }

  @Test
  void partitionValuesKeepTheirSpelling() throws IOException {
    session
        .sql(
            """
            SELECT * FROM VALUES (1, '007', '1.10', 2024, DATE'2024-01-31'), (1, '7', '1.1', NULL, NULL)
            AS t(x, code, version, year, day)""")
        .write()
        .partitionBy("code", "version", "year", "day")
        .parquet(at("in"));
    write("p.dl", "p(C,V,Y + 1,D) :- t(_,C,V,Y,D), not D < \"2024-1-4\".");
    job("@p.dl --input t=@in --output p=-").run();
    assertThat(out.toString(UTF_8).lines().skip(1))
        .containsExactlyInAnyOrder("007,\"1.10\",2025,2024-01-31", "\"7\",\"1.1\",,");
  }

  @Test
  void columnThatOnlyLaterPartsHaveIsRead() throws IOException {
    session.sql("SELECT 1 AS a").write().parquet(at("in/k=1"));
    session.sql("SELECT 2 AS a, 3 AS b").write().parquet(at("in/k=2"));
    write("p.dl", "p(A,B,K) :- t(A,B,K).");
    job("@p.dl --input t=@in --output p=-").run();
    assertThat(out.toString(UTF_8).lines().skip(1)).containsExactlyInAnyOrder("1,,1", "2,3,2");
  }

  @Test
  void refusesBeforeAnyJob() throws IOException {
    write("search.dl", "a v b.");
    write("unsafe.dl", "p(X) :- not edge(X,_).");
    write("cases.dl", "#columns p(\"A\",\"a\"). p(1,2).");
    Files.createDirectory(folder.resolve("mine.csv"));
    write("mine.csv/thesis.tex", "");
    Files.createSymbolicLink(folder.resolve("link.csv"), folder);
    session.range(1).write().parquet(at("ids"));
    session.sparkContext().setJobGroup("refusals", "", false);
    assertRefused("@search.dl --output a=-", "search.dl:1:1: Spark cannot run the disjunctive");
    assertRefused("@rules.dl @unsafe.dl --output p=-", "unsafe");
    assertRefused("@cases.dl --output p=@p.parquet", "two columns are named a");
    assertRefused("@rules.dl --output shares=-", "does not define shares");
    assertRefused("@rules.dl --output some=-", "needs at least one column");
    assertRefused("@rules.dl --output share=@out", "--option share.format=csv");
    assertRefused("@rules.dl --output share=@mine.csv", "add --overwrite");
    assertRefused("@rules.dl --output share=@mine.csv --overwrite", "holds thesis.tex");
    assertRefused("@rules.dl --output share=@link.csv --overwrite", "overlaps the place of edge");
    assertRefused("@rules.dl --output share=@rules.dl --overwrite", "would replace");
    assertRefused("@rules.dl --output share=- --input egde=@edge.csv", "no rule reads");
    assertRefused("@rules.dl --output share=- --input edge=@no.csv", "no readable file");
    assertRefused("@rules.dl --output share=- --input edge=@ids", "source");
    assertRefused(
        "@rules.dl --output share=- --option edge.sep=;", "rules.dl:1:1", "no option sep");
    assertRefused("@rules.dl --output share=- --option edges.skip=1", "no input and no output");
    assertRefused("@rules.dl --output share=jdbc:none:x", "--jars");
    assertRefused("@rules.dl --output share=- --max-rounds 0", "positive");
    assertRefused("@rules.dl", "no output");
    session.sparkContext().clearJobGroup();
    assertThat(session.sparkContext().statusTracker().getJobIdsForGroup("refusals")).isEmpty();
  }

  @Test
  void neverRepeatsAPassword() {
    for (String words :
        List.of(
            "--output share=" + URL + ";PASSWORD=hunter2",
            "--output " + URL + ";PASSWORD=hunter2",
            "--output=share=" + URL + ";PASSWORD=hunter2",
            "--output share=" + URL + " --option share.password=hunter2",
            "--output share=" + URL + " --option share.password_env=hunter2")) {
      assertThatThrownBy(() -> job("@rules.dl " + words))
          .hasMessageContaining("hint: ")
          .hasMessageNotContaining("hunter2");
    }
  }

  /** An {@code @} stands for the test's folder. */
  private SubmitJob job(String commandLine) {
    List<String> words =
        Arrays.stream(commandLine.split(" ")).map(word -> word.replace("@", folder + "/")).toList();
    return new SubmitJob(
        session,
        SubmitRequest.of(SubmitArguments.parse(words)),
        Map.of("SECRET", "hunter2")::get,
        new PrintStream(out, true, UTF_8));
  }

  private void assertRefused(String commandLine, String... words) {
    assertThatThrownBy(() -> job(commandLine), commandLine).hasMessageContainingAll(words);
  }

  private List<String> rowsOfOutput() {
    return session.read().option("header", true).csv(at("out.csv")).collectAsList().stream()
        .map(row -> row.mkString(","))
        .toList();
  }

  private String at(String name) {
    return folder.resolve(name).toString();
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
