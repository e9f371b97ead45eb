package io.herbrand.spark.eval;

import io.herbrand.engine.analysis.Extremum;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.spark.query.TermColumns;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.RowPiece;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.EngineFold;
import io.herbrand.spark.value.FormedColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a recursive predicate, as a few runs in the manner of an LSM tree. All are
 * partitioned and sorted by the same key, so a round finds its new rows by merge joins that move
 * none of the old ones, and writes only the new ones.
 *
 * <p>The key of a set is its row. That of a predicate with best values is all but the last column,
 * and a run may hold rows that a later one has beaten.
 */
final class GrowingRelation {
  /** Each run costs every round a join, and each merge costs a job. */
  private static final int MAX_RUNS = 4;

  private static final int MIN_MERGED_RUNS = 3;
  private static final String OLD = "old_";

  private final Predicate predicate;
  private final ColumnLayout layout;
  private final CheckpointStore store;
  private final @Nullable Extremum extremum;
  private final List<RowPiece> runs = new ArrayList<>();
  private @Nullable RowPiece offered;
  private StoredPredicate delta;

  GrowingRelation(Predicate predicate, ColumnLayout layout, CheckpointStore store) {
    this.predicate = predicate;
    this.layout = layout;
    this.store = store;
    this.extremum = Extremum.of(predicate);
    this.delta = StoredPredicate.empty(layout);
  }

  Predicate predicate() {
    return predicate;
  }

  StoredPredicate all() {
    return new StoredPredicate(layout, runs);
  }

  /** The rows of the last commit. */
  StoredPredicate delta() {
    return delta;
  }

  /** Computes which of the candidates are new. No reader sees them before the next commit. */
  void offer(List<Dataset<Row>> candidates) {
    Dataset<Row> rows = store.union(candidates, layout);
    rows = reduced(runs.isEmpty() ? rows.repartition(store.partitions(), keys()) : rows);
    for (RowPiece run : runs) {
      rows = without(rows, run, Builtin.LESS_OR_EQUAL);
    }
    offered = keep(rows);
  }

  /** Gives the number of new rows. */
  long commit() {
    RowPiece added = offered;
    offered = null;
    delta = StoredPredicate.empty(layout);
    if (added != null && added.summary().rows() == 0) {
      added.drop();
    } else if (added != null) {
      mergeFrom(firstToMerge());
      runs.add(added);
      delta = StoredPredicate.of(added);
    }
    return delta.summary().rows();
  }

  /** A copy of the last commit's rows, which outlasts merges. */
  RowPiece copyOfDelta() {
    return keep(delta.rows(store));
  }

  /** Whether there is a better value for each of some rows. */
  boolean beatsAll(RowPiece earlier) {
    Dataset<Row> rows = earlier.rows();
    for (RowPiece run : runs) {
      rows = without(rows, run, Builtin.LESS);
    }
    return rows.isEmpty();
  }

  /** Hands over the rows, without the beaten ones. */
  StoredPredicate finish() {
    if (extremum != null && runs.size() > 1) {
      mergeFrom(0);
    }
    StoredPredicate result = all();
    runs.forEach(RowPiece::dropArrangements);
    runs.clear();
    return result;
  }

  void drop() {
    all().drop();
    if (offered != null) {
      offered.drop();
    }
  }

  /** Merges only runs of like size, so that a row is written a few times in all. */
  private int firstToMerge() {
    int first = runs.size();
    long rows = 0;
    while (runs.size() >= MAX_RUNS && first > 0) {
      boolean hasEnough = runs.size() - first >= MIN_MERGED_RUNS;
      if (hasEnough && runs.get(first - 1).summary().rows() > rows) {
        break;
      }
      first--;
      rows += runs.get(first).summary().rows();
    }
    for (int i = 0; i < first; i++) {
      if (runs.get(i).partitions() != store.partitions() && keyCount() > 0) {
        return i;
      }
    }
    return first;
  }

  private void mergeFrom(int first) {
    List<RowPiece> tail = runs.subList(first, runs.size());
    if (!tail.isEmpty()) {
      StoredPredicate old = new StoredPredicate(layout, tail);
      Dataset<Row> rows = old.rows(store).repartition(store.partitions(), keys());
      RowPiece merged = keep(extremum == null ? rows : reduced(rows));
      tail.clear();
      runs.add(merged);
      old.drop();
    }
  }

  private RowPiece keep(Dataset<Row> rows) {
    return store.keep(rows.sortWithinPartitions(keys()), layout);
  }

  /** Each row once, or for each key its best value and, if it has one, its NULL. */
  private Dataset<Row> reduced(Dataset<Row> rows) {
    if (extremum == null) {
      return rows.distinct();
    }
    FormedColumn value = layout.column(extremum.column());
    AggregateOperator.Standard operator =
        extremum.wantsLeast() ? AggregateOperator.Standard.MIN : AggregateOperator.Standard.MAX;
    Column best = functions.col("best");
    Column none = FormedColumn.nullIn(value.form()).column();
    Column values =
        functions
            .when(functions.col("has_null").and(best.isNotNull()), functions.array(best, none))
            .otherwise(functions.array(best));
    List<Column> groups = new ArrayList<>(List.of(keys()));
    if (value.form() == ColumnForm.DOUBLE) {
      groups.add(unranked(value).as("unranked"));
    }
    return rows.groupBy(groups.toArray(Column[]::new))
        .agg(
            EngineFold.aggregate(operator, value, null).column().as("best"),
            functions.bool_or(value.column().isNull()).as("has_null"))
        .withColumn(ColumnLayout.name(extremum.column()), functions.explode(values))
        .select(FormedColumn.expressions(layout.columns()));
  }

  /**
   * The rows that a run has no match for.
   *
   * @param order LESS if only a better value is a match, and LESS_OR_EQUAL if also the same
   */
  private Dataset<Row> without(Dataset<Row> rows, RowPiece run, Builtin order) {
    String[] oldNames =
        Arrays.stream(run.rows().columns()).map(name -> OLD + name).toArray(String[]::new);
    Column matches = functions.lit(true);
    for (int i = 0; i < keyCount(); i++) {
      boolean hasNull = run.summary().columns().get(i).hasNull();
      matches = matches.and(layout.column(i).identicalTo(old(i), hasNull));
    }
    if (extremum != null) {
      FormedColumn ours = layout.column(extremum.column());
      FormedColumn theirs = old(extremum.column());

      Column covers =
          extremum.wantsLeast()
              ? TermColumns.compare(order, theirs, ours)
              : TermColumns.compare(order, ours, theirs);
      if (ours.form() == ColumnForm.DOUBLE) {
        covers = covers.and(unranked(ours).eqNullSafe(unranked(theirs)));
      }
      Column bothNull = ours.column().isNull().and(theirs.column().isNull());
      matches = matches.and(order == Builtin.LESS ? covers : covers.or(bothNull));
    }
    return rows.join(run.rows().toDF(oldNames), matches, "left_anti");
  }

  /** The value if it is NaN or infinite, and else NULL. Such a value competes with no other. */
  private static Column unranked(FormedColumn value) {
    // To Spark, NaN is greater than infinity.
    return functions.when(
        functions.abs(value.column()).geq(Double.POSITIVE_INFINITY), value.column());
  }

  private FormedColumn old(int column) {
    return new FormedColumn(
        functions.col(OLD + ColumnLayout.name(column)), layout.forms().get(column));
  }

  private int keyCount() {
    return layout.arity() - (extremum == null ? 0 : 1);
  }

  private Column[] keys() {
    if (keyCount() == 0) {
      return new Column[] {functions.lit(true)};
    }
    return FormedColumn.expressions(layout.columns().subList(0, keyCount()));
  }
}
