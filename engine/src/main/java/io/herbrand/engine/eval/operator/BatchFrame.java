package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The columns of the batch that operators pass on, by variable. The operator that multiplies rows
 * starts a new frame and rewrites all of it for each batch, so later operators may change it in
 * place.
 */
final class BatchFrame {
  /** Serves all frames of the usual sizes, since a prepared lookup makes several for each run. */
  private static final int[] FIRST_ROWS = Rows.numbers(1024);

  /** The numbers of the rows of a full batch, and maybe more. Read only. */
  final int[] allRows;

  private final int capacity;
  private final Map<Variable, long[]> columns = new LinkedHashMap<>();

  BatchFrame(int capacity) {
    this.capacity = capacity;
    this.allRows = capacity <= FIRST_ROWS.length ? FIRST_ROWS : Rows.numbers(capacity);
  }

  static void gather(long[][] from, int[] rows, int count, long[][] to) {
    for (int column = 0; column < from.length; column++) {
      gather(from[column], rows, count, to[column]);
    }
  }

  private static void gather(long[] from, int[] rows, int count, long[] to) {
    for (int i = 0; i < count; i++) {
      to[i] = from[rows[i]];
    }
  }

  int capacity() {
    return capacity;
  }

  long[] define(Variable variable) {
    return columns.computeIfAbsent(variable, key -> new long[capacity]);
  }

  long[][] define(List<Variable> variables) {
    long[][] result = new long[variables.size()][];
    for (int i = 0; i < result.length; i++) {
      result[i] = define(variables.get(i));
    }
    return result;
  }

  long[] column(Variable variable) {
    long[] column = columns.get(variable);
    if (column == null) {
      throw new IllegalStateException(variable + " is read before it is bound");
    }
    return column;
  }

  /** The column of a variable, or one filled with a constant. */
  long[] column(Term term, Dictionary dictionary) {
    if (term instanceof Variable variable) {
      return column(variable);
    }
    long[] filled = new long[capacity];
    Arrays.fill(filled, dictionary.encode(((Term.Constant) term).value()));
    return filled;
  }

  long[][] columns(List<? extends Term> terms, Dictionary dictionary) {
    long[][] result = new long[terms.size()][];
    for (int i = 0; i < result.length; i++) {
      result[i] = column(terms.get(i), dictionary);
    }
    return result;
  }

  /** Those of its variables that are live. */
  List<Variable> among(Set<Variable> live) {
    List<Variable> variables = new ArrayList<>(columns.keySet());
    variables.retainAll(live);
    return variables;
  }
}
