package io.herbrand.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Measurements of databases in files, each in a process of its own, in a temporary directory. */
public final class FileTrials implements AutoCloseable {
  public static final String SMALL_HEAP = "-Xmx256m";

  private static final String HERBRAND = "jdbc:herbrand:file:";
  private static final String LARGE = "large";

  /** Loading millions of rows is given this many times the limit of a query. */
  private static final int LOAD_PATIENCE = 10;

  private final ScratchDirectory scratch = new ScratchDirectory();
  private final TrialLimits limits;
  private final String threads;

  public FileTrials(TrialLimits limits, int threads) throws IOException {
    this.limits = limits;
    this.threads = ";threads=" + threads;
  }

  /** Loads the database that {@link #queries} reads, in a small heap. */
  public Outcome load(int rows) throws IOException, InterruptedException {
    TrialLimits patient = new TrialLimits(1, limits.timeout().multipliedBy(LOAD_PATIENCE));
    Trial.Job job = new FileJobs.Load(HERBRAND + LARGE + threads, rows);
    return Trial.inChild(job, scratch.path(), patient, List.of(SMALL_HEAP));
  }

  /** The size of that database, in units of 2^20 bytes. */
  public double loadedMegabytes() throws IOException {
    try (Stream<Path> files = Files.walk(scratch.path().resolve(LARGE))) {
      return files.mapToLong(file -> file.toFile().length()).sum() / (double) (1 << 20);
    }
  }

  /** Some queries by their titles, each in a small heap. Their loading is the opening. */
  public Map<String, Outcome> queries(int rows) throws IOException, InterruptedException {
    int id = rows / 2;
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    outcomes.put(
        "one row by key", query("SELECT note FROM orders WHERE id = " + id, Orders.note(id)));
    outcomes.put("count, sum and max", query(Orders.TOTALS, Orders.totals(rows)));
    outcomes.put(
        "GROUP BY",
        query(
            "SELECT shop, sum(cents) FROM orders GROUP BY shop ORDER BY 2 DESC, 1 LIMIT 1",
            Orders.bestShop(rows)));
    return outcomes;
  }

  private Outcome query(String sql, String expected) throws IOException, InterruptedException {
    Trial.Job job = new FileJobs.Query(HERBRAND + LARGE + threads, sql, expected);
    return Trial.inChild(job, scratch.path(), limits, List.of(SMALL_HEAP));
  }

  public Outcome herbrandBatches(int rows, int batchRows) throws IOException, InterruptedException {
    return apart(new FileJobs.Batches(HERBRAND + "db", rows, batchRows, List.of()));
  }

  /** No setting makes H2 sync at a commit, so with {@code synced} a statement does after each. */
  public Outcome h2Batches(int rows, int batchRows, boolean synced)
      throws IOException, InterruptedException {
    List<String> afterBatch = synced ? List.of("CHECKPOINT SYNC") : List.of();
    return apart(new FileJobs.Batches("jdbc:h2:./db", rows, batchRows, afterBatch));
  }

  /** Each counted run has its kind of write as its answer, and the time of one write and read. */
  public Outcome oneRowWrites(int rows, boolean inFiles) throws IOException, InterruptedException {
    String url = inFiles ? HERBRAND + "db" : "jdbc:herbrand:mem:";
    return apart(new FileJobs.OneRowWrites(url + threads, rows));
  }

  private Outcome apart(Trial.Job job) throws IOException, InterruptedException {
    try (ScratchDirectory own = new ScratchDirectory()) {
      return Trial.inChild(job, own.path(), limits);
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}
