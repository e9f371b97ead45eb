package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.analysis.Extremum;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowRange;
import io.herbrand.storage.relation.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The complete rows of a predicate that keeps only the least or greatest value of each key. The
 * first {@code keys} have each key once, with its best value or else NULL. The rest are the other
 * values that nothing beats.
 */
record BestRows(Rows rows, int keys) implements Relation {
  @Override
  public int arity() {
    return rows.arity();
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    rows.read(column, from, count, into);
  }

  /** The rows that an aggregate reads, if it asks for just the best value of each of their keys. */
  static @Nullable BestRows answering(Literal.Aggregate aggregate, Workspace workspace) {
    if (aggregate.body().size() != 1
        || aggregate.calls().size() != 1
        || aggregate.groups().isEmpty()
        || !(aggregate.body().get(0) instanceof Atom atom)
        || !(workspace.rows(atom.predicate()) instanceof BestRows best)) {
      return null;
    }
    AggregateCall call = aggregate.calls().get(0);

    List<Term> row = new ArrayList<>(aggregate.groups());
    row.addAll(call.terms());
    List<Term> wanted = new ArrayList<>(atom.arguments());
    wanted.add(Term.TRUE);
    boolean matches =
        call.operator() == Objects.requireNonNull(Extremum.of(atom.predicate())).operator()
            && row.equals(wanted)
            && DuplicateAnalysis.areDistinctVariables(atom.arguments());
    return matches ? best : null;
  }

  /** Appends each key with its best value. */
  void addBestTo(Rows result) {
    BatchReader batch = new BatchReader(new RowRange(rows, 0, keys));
    int[] allRows = Rows.numbers(batch.capacity());
    while (batch.next()) {
      result.add(batch.words(), allRows, batch.count());
    }
  }
}
