package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.relation.Relation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs {@link Step.Probe}: joins each row with its matches in the index of a relation. */
final class ProbeOperator extends ExpandingOperator {
  private final Relation relation;
  private final Supplier<Index> indexes;
  private final long[][] keys;
  private final long[][] targets;
  private final int[] starts;
  private final int[] positions;

  /** By input row, how far its matches lie in the index from their places in the batch. */
  private final int[] shifts;

  private int nextRow;
  private @Nullable Index index;

  /** By input row, its matches. Between {@link #find} and {@link #expand} one may be set to 0. */
  final int[] sizes;

  ProbeOperator(Step.Probe step, OperatorSite site) {
    this(
        site.environment().relations().relation(step.predicate()),
        () ->
            site.environment()
                .relations()
                .index(step.predicate(), step.keyColumns(), step.columns()),
        step.keys(),
        step.variables(),
        site);
  }

  ProbeOperator(
      Relation relation,
      Supplier<Index> indexes,
      List<Term> keys,
      List<Variable> variables,
      OperatorSite site) {
    super(site);
    this.relation = relation;
    this.indexes = indexes;
    this.keys = site.input().columns(keys, site.environment().dictionary());
    this.targets = output.define(variables);
    this.starts = new int[capacity];
    this.sizes = new int[capacity];
    this.positions = new int[capacity];
    this.shifts = new int[capacity];
  }

  @Override
  public void push(int count) {
    find(count);
    if (matchesAtMostOnce(count)) {
      flush(listSingleMatches(count));
    } else {
      expand(count);
    }
  }

  private boolean matchesAtMostOnce(int count) {
    int all = 0;
    for (int row = 0; row < count; row++) {
      all |= sizes[row];
    }
    return all <= 1;
  }

  private int listSingleMatches(int count) {
    int filled = 0;
    for (int row = 0; row < count; row++) {
      parents[filled] = row;
      positions[filled] = starts[row];
      filled += sizes[row];
    }
    return filled;
  }

  void find(int count) {
    if (index == null || !index.covers(relation)) {
      index = indexes.get();
    }
    index.find(keys, count, starts, sizes);
  }

  void expand(int count) {
    nextRow = 0;
    while (nextRow < count) {
      int filled = markRuns(count);
      listMatches(filled);
      flush(filled);
    }
  }

  /**
   * Lays out one batch: marks in {@code parents} where each row's run begins. Most runs are short,
   * so two flat loops beat a loop within a loop, whose end the processor mispredicts and which is
   * slow for the JIT compiler to compile.
   */
  private int markRuns(int count) {
    int filled = 0;
    int row = nextRow;
    while (row < count && sizes[row] < capacity - filled) {
      parents[filled] = row;
      shifts[row] = starts[row] - filled;
      filled += sizes[row++];
    }
    if (row < count) {
      // This run fills the batch, and what is left of it starts the next.
      parents[filled] = row;
      shifts[row] = starts[row] - filled;
      starts[row] += capacity - filled;
      sizes[row] -= capacity - filled;
      filled = capacity;
    }
    nextRow = row;
    return filled;
  }

  /** Spreads each mark over its run. Rows ascend, so the latest mark is the greatest. */
  private void listMatches(int filled) {
    int row = 0;
    for (int i = 0; i < filled; i++) {
      row = Math.max(row, parents[i]);
      parents[i] = row;
      positions[i] = i + shifts[row];
    }
  }

  private void flush(int count) {
    Index source = Objects.requireNonNull(index);
    for (int i = 0; i < targets.length; i++) {
      source.gather(i, positions, count, targets[i]);
    }
    emit(count);
    Arrays.fill(parents, 0, Math.min(count + 1, capacity), 0);
  }
}
