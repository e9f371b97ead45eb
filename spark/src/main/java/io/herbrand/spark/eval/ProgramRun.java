package io.herbrand.spark.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.spark.program.ClusterProgram;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.RowPiece;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.spark.value.FormedColumn;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Computes the components of a program one after another, and keeps each while it has readers. */
public final class ProgramRun {
  static final Logger LOG = LoggerFactory.getLogger("io.herbrand.spark");

  private final ClusterProgram program;
  private final CheckpointStore store;
  private final long maxRounds;
  private final Map<Predicate, StoredPredicate> complete = new HashMap<>();

  public ProgramRun(ClusterProgram program, CheckpointStore store, long maxRounds) {
    this.program = program;
    this.store = store;
    this.maxRounds = maxRounds;
  }

  /** The outputs by name. Their rows stay in the store. */
  public Map<String, Dataset<Row>> run(SparkSession application, boolean wideDecimalsAsText) {
    List<Component> components = DependencyGraph.of(program.rules()).components();
    Map<Predicate, Integer> lastUse = new HashMap<>();
    for (int i = 0; i < components.size(); i++) {
      for (Predicate used : usedBy(components.get(i))) {
        lastUse.put(used, i);
      }
    }
    program.outputs().values().forEach(output -> lastUse.remove(output.predicate()));
    for (int i = 0; i < components.size(); i++) {
      Component component = components.get(i);
      component.reads().forEach(read -> complete.computeIfAbsent(read, this::load));
      ComponentRun run = new ComponentRun(component, store, this::rowsOf, maxRounds);
      complete.putAll(store.inSession(run::compute));
      component.predicates().forEach(this::checkConstraint);
      for (Predicate used : usedBy(component)) {
        if (lastUse.remove(used, i)) {
          Objects.requireNonNull(complete.remove(used)).drop();
        } else {
          rowsOf(used).pieces().forEach(RowPiece::dropArrangements);
        }
      }
    }
    store.planOnce();
    Map<String, Dataset<Row>> results = new LinkedHashMap<>();
    for (Map.Entry<String, TypedPredicate> output : program.outputs().entrySet()) {
      StoredPredicate stored = rowsOf(output.getValue().predicate());
      ResultDataset result =
          new ResultDataset(output.getKey(), stored.rows(store), wideDecimalsAsText);
      results.put(
          output.getKey(), result.shown(output.getValue().columns(), stored.layout(), application));
    }
    return results;
  }

  private static List<Predicate> usedBy(Component component) {
    return Stream.concat(component.reads().stream(), component.predicates().stream()).toList();
  }

  /** The rewriter drops rules whose bodies are plainly false, which can leave a predicate none. */
  private StoredPredicate rowsOf(Predicate predicate) {
    return complete.getOrDefault(
        predicate, StoredPredicate.empty(ColumnLayout.empty(predicate.arity())));
  }

  /** An input is read once, in the application's session, so that all rules see the same rows. */
  private StoredPredicate load(Predicate predicate) {
    ClusterProgram.InputScan scan = program.inputs().get(predicate);
    if (scan == null) {
      return rowsOf(predicate);
    }
    String[] names = new String[scan.input().arity()];
    List<FormedColumn> values = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      names[i] = ColumnLayout.name(i);
      values.add(
          scan.columns().contains(i)
              ? scan.input().values(i, functions.col(names[i]))
              : FormedColumn.of(Value.NULL));
    }
    ColumnLayout layout = ColumnLayout.of(values);
    store.planOnce();
    RowPiece piece = store.keep(layout.select(scan.input().rows().toDF(names), values), layout);
    LOG.info("input {}: {} rows", scan.input().predicate(), piece.summary().rows());
    return StoredPredicate.of(piece);
  }

  private void checkConstraint(Predicate predicate) {
    Clause constraint = program.constraints().get(predicate);
    if (constraint == null || rowsOf(predicate).isEmpty()) {
      return;
    }
    List<String> names =
        Atoms.in(constraint.body()).stream().map(atom -> atom.predicate().name()).toList();
    boolean isConsistency =
        constraint.body().size() == 2
            && names.size() == 2
            && names.get(1).equals("-" + names.get(0));
    String cause =
        isConsistency
            ? "a row is in both " + names.get(0) + " and " + names.get(1)
            : "this constraint is violated";
    throw new HerbrandException(ErrorCode.NO_ANSWER_SET, "the program has no answer set: " + cause)
        .at(constraint.location())
        .withHint(
            isConsistency
                ? "to see such rows, rename one of the two and join them"
                : "to see the rows that violate it, give its body a head and derive that");
  }
}
