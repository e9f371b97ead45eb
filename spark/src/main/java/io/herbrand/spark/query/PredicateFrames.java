package io.herbrand.spark.query;

import io.herbrand.engine.Technique;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.plan.JoinPlanner;
import io.herbrand.engine.plan.RelationStatistics;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.RowPiece;
import io.herbrand.spark.store.StoredPredicate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The DataFrames of the predicates that some rules read, and the intermediate results that their
 * queries have stored.
 */
public final class PredicateFrames implements RelationStatistics, AutoCloseable {
  private final CheckpointStore store;
  private final Function<Predicate, StoredPredicate> predicates;
  private final Purpose purpose;
  private final boolean servesRounds;
  private final List<RowPiece> intermediates = new ArrayList<>();

  /**
   * The results of the negations and aggregates in a recursion. They read only complete predicates,
   * so all rounds can share them.
   */
  private final Map<Literal.Nested, StoredPredicate> invariants = new HashMap<>();

  /** What the queries are for. */
  public enum Purpose {
    /** Only to learn the forms of their columns. They start no job. */
    FORMS,
    /** They compute as early as they can. */
    FAST,
    /** All that can fail comes last, so that only true solutions of the rest raise an error. */
    CAUTIOUS
  }

  /**
   * With {@code servesRounds}, for all rounds of a recursion, and else for queries that run once.
   */
  public PredicateFrames(
      CheckpointStore store,
      Function<Predicate, StoredPredicate> predicates,
      Purpose purpose,
      boolean servesRounds) {
    this.servesRounds = servesRounds;
    this.store = store;
    this.predicates = predicates;
    this.purpose = purpose;
  }

  /** False if one of the body's atoms has no row. */
  public boolean maySolve(List<Literal> body) {
    return body.stream()
        .noneMatch(literal -> literal instanceof Atom atom && of(atom.predicate()).isEmpty());
  }

  CheckpointStore store() {
    return store;
  }

  boolean isCautious() {
    return purpose == Purpose.CAUTIOUS;
  }

  boolean servesRounds() {
    return servesRounds;
  }

  /** The stored solutions of a nested literal, which the first round to need them computes. */
  StoredPredicate invariant(Literal.Nested nested, Supplier<Solutions> solutions) {
    // Not computeIfAbsent: the body may hold another such literal.
    StoredPredicate result = invariants.get(nested);
    if (result == null) {
      result =
          solutions.get().keptBy((rows, layout) -> StoredPredicate.of(store.keep(rows, layout)));
      invariants.put(nested, result);
    }
    return result;
  }

  StoredPredicate of(Predicate predicate) {
    StoredPredicate stored = predicates.apply(predicate);
    return purpose == Purpose.FORMS ? StoredPredicate.empty(stored.layout()) : stored;
  }

  StoredPredicate keep(Dataset<Row> rows, ColumnLayout layout) {
    if (purpose == Purpose.FORMS) {
      return StoredPredicate.empty(layout);
    }
    RowPiece piece = store.keep(rows, layout);
    intermediates.add(piece);
    return StoredPredicate.of(piece);
  }

  JoinPlanner.Settings planning() {
    return new JoinPlanner.Settings(this, Technique.ALL, isCautious(), 1);
  }

  @Override
  public double size(Predicate predicate) {
    return (double) of(predicate).summary().rows();
  }

  @Override
  public double selectivity(Predicate predicate, int column) {
    return 1.0 / Math.max(1, of(predicate).summary().columns().get(column).distinct());
  }

  @Override
  public double density(Predicate predicate, int keyColumn, int valueColumn) {
    return 1;
  }

  @Override
  public boolean isIndexed(Predicate predicate, List<Integer> keyColumns) {
    return false;
  }

  @Override
  public boolean prefersIndex(Predicate predicate, List<Integer> keyColumns) {
    return false;
  }

  @Override
  public boolean isGrowing(Predicate predicate) {
    return true;
  }

  /** Frees what only the queries so far needed, after they have run. */
  public void dropIntermediates() {
    intermediates.forEach(RowPiece::drop);
    intermediates.clear();
  }

  @Override
  public void close() {
    dropIntermediates();
    invariants.values().forEach(StoredPredicate::drop);
  }
}
