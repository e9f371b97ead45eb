package io.herbrand.spark.query;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.plan.Planner;
import io.herbrand.engine.plan.Statistics;
import io.herbrand.spark.store.Layout;
import io.herbrand.spark.store.Piece;
import io.herbrand.spark.store.Store;
import io.herbrand.spark.store.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The predicates that some queries read, and the intermediate results that they have stored. */
public final class Sources implements Statistics, AutoCloseable {
  private final Store store;
  private final Function<Predicate, Stored> predicates;
  private final Mode mode;
  private final @Nullable Invariants invariants;
  private final List<Piece> intermediates = new ArrayList<>();

  /** What the queries are for. */
  public enum Mode {
    /** Only to learn the forms of their columns. They start no job. */
    FORMS,
    /** They compute as early as they can. */
    FAST,
    /** All that can fail comes last, so that only true solutions of the rest raise an error. */
    CAUTIOUS
  }

  /** For queries that run once. */
  public Sources(Store store, Function<Predicate, Stored> predicates, Mode mode) {
    this(store, predicates, mode, null);
  }

  /** With {@code invariants}, for one round of a recursion. */
  public Sources(
      Store store,
      Function<Predicate, Stored> predicates,
      Mode mode,
      @Nullable Invariants invariants) {
    this.invariants = invariants;
    this.store = store;
    this.predicates = predicates;
    this.mode = mode;
  }

  /** False if one of the body's atoms has no row. */
  public boolean maySolve(List<Literal> body) {
    return body.stream()
        .noneMatch(literal -> literal instanceof Atom atom && of(atom.predicate()).isEmpty());
  }

  Store store() {
    return store;
  }

  boolean isCautious() {
    return mode == Mode.CAUTIOUS;
  }

  /** Null outside of rounds. */
  @Nullable Invariants invariants() {
    return invariants;
  }

  Stored of(Predicate predicate) {
    Stored stored = predicates.apply(predicate);
    return mode == Mode.FORMS ? Stored.empty(stored.layout()) : stored;
  }

  Stored keep(Dataset<Row> rows, Layout layout) {
    if (mode == Mode.FORMS) {
      return Stored.empty(layout);
    }
    Piece piece = store.keep(rows, layout);
    intermediates.add(piece);
    return Stored.of(piece);
  }

  Planner.Settings planning() {
    return new Planner.Settings(this, true, true, false, isCautious(), 1);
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
    intermediates.forEach(Piece::drop);
    intermediates.clear();
  }
}
