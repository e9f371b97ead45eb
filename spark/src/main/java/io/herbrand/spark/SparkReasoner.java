package io.herbrand.spark;

import io.herbrand.engine.syntax.NameSpelling;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.spark.eval.ProgramRun;
import io.herbrand.spark.eval.SparkErrors;
import io.herbrand.spark.program.ClusterProgram;
import io.herbrand.spark.program.InputDataset;
import io.herbrand.spark.program.RuleTexts;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A stratified rule program over Datasets, in the database dialect.
 *
 * <pre>{@code
 * try (SparkReasoner reasoner = new SparkReasoner(spark)) {
 *   reasoner.addRules("needs(P,D) :- depends(P,D). needs(P,D) :- needs(P,Q), depends(Q,D).");
 *   reasoner.addInput("depends", spark.read().parquet("depends"));
 *   reasoner.derive("needs").get("needs").write().parquet("needs");
 * }
 * }</pre>
 *
 * <p>A run survives the loss of an executor if the SparkContext has a checkpoint directory. One
 * thread at a time may use a reasoner, and any number of reasoners may share a session.
 */
public final class SparkReasoner implements AutoCloseable {
  private final SparkSession session;
  private final List<Supplier<ProgramSource>> sources = new ArrayList<>();
  private final List<InputDataset> inputs = new ArrayList<>();
  private final List<CheckpointStore> results = new ArrayList<>();
  private long maxRounds = Long.MAX_VALUE;
  private boolean wideDecimalsAsText;

  /** Starts with the empty program. The session must be a classic one, not of Spark Connect. */
  public SparkReasoner(SparkSession session) {
    this.session = Objects.requireNonNull(session);
  }

  /** Adds a program file on the driver, which is read for each {@link #derive}. */
  public SparkReasoner addFile(Path file) {
    Objects.requireNonNull(file);
    sources.add(() -> ProgramSource.of(file));
    return this;
  }

  /** Adds a program text, as if it were a file. */
  public SparkReasoner addRules(String text) {
    ProgramSource source =
        ProgramSource.of(text, new Location("<rules " + (sources.size() + 1) + ">", 1, 1, ""));
    sources.add(() -> source);
    return this;
  }

  /**
   * Adds rows to a predicate, which may have other inputs, facts and rules too. It stands in for
   * any {@code #load} of that predicate.
   */
  public SparkReasoner addInput(String predicate, Dataset<?> rows) {
    if (!NameSpelling.isWord(predicate.startsWith("-") ? predicate.substring(1) : predicate)) {
      throw new IllegalArgumentException("'" + predicate + "' cannot name a predicate");
    }
    inputs.add(new InputDataset(predicate, rows.toDF()));
    return this;
  }

  /**
   * Fails a recursion that still finds rows after so many rounds of jobs. By default none does.
   * Rounds inside a task do not count: its memory limits those.
   */
  public SparkReasoner maxRounds(long rounds) {
    if (rounds < 1) {
      throw new IllegalArgumentException("the number of rounds must be positive");
    }
    maxRounds = rounds;
    return this;
  }

  /**
   * Gives a column of decimals that need more than Spark's 38 digits as texts, with all of their
   * digits. By default {@link #derive} fails for such a column. It is never rounded.
   */
  public SparkReasoner wideDecimalsAsText() {
    wideDecimalsAsText = true;
    return this;
  }

  /**
   * Runs the jobs that these predicates need, and checks the program's constraints.
   *
   * @return the rows of each, by its name. They can be read until this reasoner is closed.
   * @throws SparkReasoningException before any job starts, unless only the rows can show the fault
   */
  public Map<String, Dataset<Row>> derive(String... predicates) {
    if (predicates.length == 0) {
      throw new IllegalArgumentException("name at least one predicate to derive");
    }
    try {
      RuleTexts texts = RuleTexts.read(sources.stream().map(Supplier::get).toList());
      return run(ClusterProgram.compile(texts, inputs, List.of(predicates)));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      Optional<HerbrandException> ours = SparkErrors.causeOf(e);
      if (ours.isPresent()) {
        throw new SparkReasoningException(ours.get().getMessage());
      }
      throw e;
    }
  }

  /** Frees the memory and the checkpoints of all results so far. */
  @Override
  public void close() {
    results.forEach(CheckpointStore::close);
    results.clear();
  }

  private Map<String, Dataset<Row>> run(ClusterProgram program) {
    CheckpointStore store = new CheckpointStore(session);
    try {
      Map<String, Dataset<Row>> derived =
          new ProgramRun(program, store, maxRounds).run(session, wideDecimalsAsText);
      results.add(store);
      return Collections.unmodifiableMap(derived);
    } finally {
      if (!results.contains(store)) {
        store.close();
      }
    }
  }
}
