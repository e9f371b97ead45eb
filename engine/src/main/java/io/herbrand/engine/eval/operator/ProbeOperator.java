package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.relation.Relation;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs {@link Step.Probe}. */
final class ProbeOperator extends Expander {
  private final Relation relation;
  private final Supplier<Index> indexes;
  private final long[][] keys;
  private final long[][] targets;
  private final int[] starts;
  private final int[] positions;
  private @Nullable Index index;

  /** By input row, its matches. Between {@link #find} and {@link #expand} one may be set to 0. */
  final int[] sizes;

  ProbeOperator(Step.Probe step, Frame input, Set<Variable> live, Environment environment) {
    this(
        environment.sources().relation(step.predicate()),
        () -> environment.sources().index(step.predicate(), step.keyColumns(), step.columns()),
        step.keys(),
        step.variables(),
        input,
        live,
        environment);
  }

  ProbeOperator(
      Relation relation,
      Supplier<Index> indexes,
      List<Term> keys,
      List<Variable> variables,
      Frame input,
      Set<Variable> live,
      Environment environment) {
    super(input, live, environment);
    this.relation = relation;
    this.indexes = indexes;
    this.keys = input.columns(keys, environment.dictionary());
    this.targets = output.define(variables);
    this.starts = new int[capacity];
    this.sizes = new int[capacity];
    this.positions = new int[capacity + SLACK];
  }

  @Override
  public void push(int count) {
    find(count);
    expand(count);
  }

  void find(int count) {
    if (index == null || !index.covers(relation)) {
      index = indexes.get();
    }
    index.find(keys, count, starts, sizes);
  }

  void expand(int count) {
    int filled = 0;
    for (int row = 0; row < count; row++) {
      int position = starts[row];
      int left = sizes[row];
      while (left >= capacity - filled) {
        int length = capacity - filled;
        list(row, position, length, filled);
        flush(capacity);
        position += length;
        left -= length;
        filled = 0;
      }
      list(row, position, left, filled);
      filled += left;
    }
    flush(filled);
  }

  /** Most runs are short, and a loop of unknown length costs more than a few idle stores. */
  private void list(int row, int position, int length, int at) {
    int done = 0;
    do {
      for (int i = 0; i < SLACK; i++) {
        parents[at + done + i] = row;
        positions[at + done + i] = position + done + i;
      }
      done += SLACK;
    } while (done < length);
  }

  private void flush(int count) {
    Index source = Objects.requireNonNull(index);
    for (int i = 0; i < targets.length; i++) {
      source.payload(i).gather(positions, count, targets[i]);
    }
    emit(count);
  }
}
