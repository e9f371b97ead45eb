package io.herbrand.spark.benchmark;

import io.herbrand.spark.SparkReasoner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/** What {@code benchmarks/spark} submits: {@code LAUNCHER DATA SCRATCH [WORKLOAD]...}. */
public final class SparkBenchmark {
  private static final int RUNS = 3;
  private static final double ENOUGH_SECONDS = 40;
  private static final double WANTED_SPEEDUP = 3;

  private static final String CLOSURE =
      """
      #load("edge", edge).
      tc(X,Y) :- edge(X,Y).
      tc(X,Y) :- tc(X,Z), edge(Z,Y).
      result(N) :- #count{X,Y : tc(X,Y)} = N.
      """;
  private static final String REACH =
      """
      #load("edge", edge).
      reach(Y) :- edge(X,Y), X < 3.
      reach(Y) :- reach(X), edge(X,Y).
      result(N) :- #count{X : reach(X)} = N.
      """;

  private final SparkSession spark;
  private final String launcher;
  private final Path scratch;

  /** Edges in a folder of CSV parts, beside the rules that load them. */
  private record Workload(String name, Path rules, StructType schema, Map<String, Long> answers) {
    Dataset<Row> edges(SparkSession session) {
      return session
          .read()
          .option("header", true)
          .schema(schema)
          .csv(rules.resolveSibling("edge").toString());
    }
  }

  private SparkBenchmark(SparkSession spark, String launcher, Path scratch) {
    this.spark = spark;
    this.launcher = launcher;
    this.scratch = scratch;
  }

  public static void main(String[] arguments) throws Exception {
    List<String> usual = List.of("tc-debian", "reach");
    List<String> known = List.of("tc-debian", "reach", "tc-large", "reach-large");
    List<String> chosen = List.of(arguments).subList(3, arguments.length);
    Path data = Path.of(arguments[1]);
    Optional<Path> debian =
        Stream.of("debian-depends.csv", "debian-depends.csv.gz")
            .map(data::resolve)
            .filter(Files::exists)
            .findFirst();
    if (!known.containsAll(chosen) || debian.isEmpty()) {
      System.err.println("give a folder with debian-depends.csv or .csv.gz, and any of " + known);
      System.exit(2);
    }
    try (SparkSession spark = SparkSession.builder().appName("benchmark").getOrCreate()) {
      Path scratch = Path.of(arguments[2]);
      spark.sparkContext().setCheckpointDir(scratch.resolve("checkpoints").toString());
      SparkBenchmark benchmark = new SparkBenchmark(spark, arguments[0], scratch);
      System.out.println("| Workload | Run by | Answer | Seconds | Runs | First s |");
      System.out.println("|---|---|--:|--:|--:|--:|");
      List<String> verdicts = new ArrayList<>();
      for (String name : chosen.isEmpty() ? usual : chosen) {
        switch (name) {
          case "tc-debian" -> verdicts.add(benchmark.debian(debian.get()));
          case "reach" -> benchmark.reach();
          case "tc-large" -> benchmark.large(name, CLOSURE, 15_000, 60_000);
          default -> benchmark.large(name, REACH, 10_000_000, 50_000_000);
        }
      }
      verdicts.forEach(verdict -> System.out.printf("%n%s%n", verdict));
    }
  }

  private String debian(Path file) throws Exception {
    Workload workload =
        write("tc-debian", CLOSURE, spark.read().option("header", true).csv(file.toString()));
    double ours = measureOnSpark(workload);

    double plain =
        measure(workload, "Plain loop", () -> PlainLoop.countClosure(workload.edges(spark)));
    SparkSession tuned = spark.newSession();
    tuned.conf().set("spark.sql.shuffle.partitions", spark.sparkContext().defaultParallelism());
    plain =
        Math.min(
            plain,
            measure(
                workload,
                "Plain loop, a partition a core",
                () -> PlainLoop.countClosure(workload.edges(tuned))));
    measure(workload, "`./herbrand`", () -> onOneMachine(workload));
    return String.format(
        Locale.ROOT,
        "- **%s**: speedup over the faster plain loop on tc-debian: %.1f, at least %.0f wanted",
        plain / ours >= WANTED_SPEEDUP ? "met" : "missed",
        plain / ours,
        WANTED_SPEEDUP);
  }

  private void reach() throws Exception {
    Workload workload = write("reach", REACH, randomGraph(1_000_000, 5_000_000));
    measureOnSpark(workload);
    measure(workload, "`./herbrand`", () -> onOneMachine(workload));
  }

  /** Spark takes minutes for these, so it runs once. */
  private void large(String name, String rules, int nodes, int edges) throws Exception {
    Workload workload = write(name, rules, randomGraph(nodes, edges));
    String contender = "Herbrand on Spark";
    double seconds = time(workload, contender, () -> derive(workload, spark));
    print(workload, contender, seconds, 1, seconds);
    measure(workload, "`./herbrand`", () -> onOneMachine(workload));
  }

  private Dataset<Row> randomGraph(int nodes, int edges) {
    return spark.range(edges).select(randomNode(1, nodes), randomNode(2, nodes));
  }

  private static Column randomNode(int seed, int nodes) {
    Column hash = functions.xxhash64(functions.col("id"), functions.lit(seed));
    return functions.pmod(hash, functions.lit(nodes));
  }

  /** Gives the time with the default settings. */
  private double measureOnSpark(Workload workload) throws Exception {
    double seconds = measure(workload, "Herbrand on Spark", () -> derive(workload, spark));
    SparkSession byRounds = spark.newSession();
    byRounds.conf().set("spark.herbrand.sharedInputs.maxBytes", 0);
    measure(workload, "Herbrand on Spark, by rounds", () -> derive(workload, byRounds));
    return seconds;
  }

  private Workload write(String name, String rules, Dataset<Row> edges) throws IOException {
    Path folder = Files.createDirectories(scratch.resolve(name));
    edges
        .toDF("a", "b")
        .repartition(2)
        .write()
        .option("header", true)
        .csv(folder.resolve("edge").toString());
    return new Workload(
        name,
        Files.writeString(folder.resolve("rules.dl"), rules),
        edges.toDF("a", "b").schema(),
        new LinkedHashMap<>());
  }

  /** Prints a row of the table, and gives the median of the runs after a first. */
  private double measure(Workload workload, String contender, Callable<Long> run) throws Exception {
    double first = time(workload, contender, run);
    List<Double> later = new ArrayList<>();
    for (double total = 0; later.size() < RUNS && total < ENOUGH_SECONDS; ) {
      later.add(time(workload, contender, run));
      total += later.get(later.size() - 1);
    }
    Collections.sort(later);
    double median = (later.get((later.size() - 1) / 2) + later.get(later.size() / 2)) / 2;
    print(workload, contender, median, later.size(), first);
    return median;
  }

  private static void print(
      Workload workload, String contender, double seconds, int runs, double first) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %d | %.1f | %d | %.1f |%n",
        workload.name(),
        contender,
        workload.answers().get(contender),
        seconds,
        runs,
        first);
  }

  private static double time(Workload workload, String contender, Callable<Long> run)
      throws Exception {
    // Lets Spark clean up after the run before.
    System.gc();
    long start = System.nanoTime();
    long answer = run.call();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (workload.answers().values().stream().anyMatch(earlier -> earlier != answer)) {
      throw new IllegalStateException(
          contender + " gives " + answer + ", against " + workload.answers());
    }
    workload.answers().put(contender, answer);
    return seconds;
  }

  private static long derive(Workload workload, SparkSession session) {
    try (SparkReasoner reasoner = new SparkReasoner(session)) {
      reasoner.addFile(workload.rules()).addInput("edge", workload.edges(session));
      return reasoner.derive("result").get("result").head().getLong(0);
    }
  }

  private long onOneMachine(Workload workload) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(launcher, "-silent", "-filter=result", workload.rules().toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(launcher + " failed");
    }
    return Long.parseLong(output.replaceAll("\\D", ""));
  }
}
