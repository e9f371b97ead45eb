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
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The DataFrames of the predicates that some rules read, and the intermediate results that their
 * queries have stored.
 */
public final class PredicateFrames implements RelationStatistics, AutoCloseable {
  private final CheckpointStore store;
  private final Function<Predicate, StoredPredicate> predicates;
  private final Purpose purpose;
  private final @Nullable LoopInvariants invariants;
  private final List<RowPiece> intermediates = new ArrayList<>();

  /** What the queries are for. */
  public enum Purpose {
    /** Only to learn the forms of their columns. They start no job. */
    FORMS,
    /** They compute as early as they can. */
    FAST,
    /** All that can fail comes last, so that only true solutions of the rest raise an error. */
    CAUTIOUS
  }

  /** For queries that run once. */
  public PredicateFrames(
      CheckpointStore store, Function<Predicate, StoredPredicate> predicates, Purpose purpose) {
    this(store, predicates, purpose, null);
  }

  /** With {@code invariants}, for one round of a recursion. */
  public PredicateFrames(
      CheckpointStore store,
      Function<Predicate, StoredPredicate> predicates,
      Purpose purpose,
      @Nullable LoopInvariants invariants) {
    this.invariants = invariants;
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

  /** Null outside of rounds. */
  @Nullable LoopInvariants invariants() {
    return invariants;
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

  /** After the queries have run. */
  @Override
  public void close() {
    intermediates.forEach(RowPiece::drop);
    intermediates.clear();
  }
}
