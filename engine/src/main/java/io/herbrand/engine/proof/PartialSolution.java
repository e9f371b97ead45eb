package io.herbrand.engine.proof;

import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Values for some variables of a rule, with which a proof shows an instance of it. */
final class PartialSolution {
  static final PartialSolution EMPTY = new PartialSolution(List.of(), new long[0]);

  private static final int BATCH_ROWS = 1024;

  private final List<Variable> variables;
  private final long[] words;

  private PartialSolution(List<Variable> variables, long[] words) {
    this.variables = variables;
    this.words = words;
  }

  /** One for each row, whose columns are the variables. */
  static List<PartialSolution> of(List<Variable> variables, Relation rows) {
    return read(variables, rows, 0, rows.size());
  }

  private static List<PartialSolution> read(
      List<Variable> variables, Relation rows, int from, int count) {
    List<PartialSolution> solutions = new ArrayList<>(count);
    while (solutions.size() < count) {
      solutions.add(new PartialSolution(variables, new long[variables.size()]));
    }
    long[] column = new long[count];
    for (int i = 0; i < variables.size() && column.length > 0; i++) {
      rows.read(i, from, column.length, column);
      for (int row = 0; row < column.length; row++) {
        solutions.get(row).words[i] = column[row];
      }
    }
    return solutions;
  }

  /** The least of the solutions in the rows, of which only a batch is held at a time. */
  static Optional<PartialSolution> least(
      List<Variable> variables, Relation rows, Dictionary dictionary, RunContext context) {
    PartialSolution least = null;
    int from = 0;
    while (from < rows.size()) {
      context.check();
      int count = Math.min(BATCH_ROWS, rows.size() - from);
      for (PartialSolution next : read(variables, rows, from, count)) {
        if (least == null || next.compareTo(least, dictionary) < 0) {
          least = next;
        }
      }
      from += count;
    }
    return Optional.ofNullable(least);
  }

  /** The word of a constant or of a bound variable, and otherwise {@link Words#NONE}. */
  long valueOf(Term term, Dictionary dictionary) {
    if (term instanceof Term.Constant constant) {
      return dictionary.encode(constant.value());
    }
    return term instanceof Variable variable ? valueOf(variable) : Words.NONE;
  }

  long valueOf(Variable variable) {
    int index = variables.indexOf(variable);
    return index < 0 ? Words.NONE : words[index];
  }

  /** Orders solutions of one body by their values, so that thread timing picks none of them. */
  int compareTo(PartialSolution other, Dictionary dictionary) {
    for (int i = 0; i < words.length; i++) {
      int order = words[i] == other.words[i] ? 0 : dictionary.compare(words[i], other.words[i]);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
