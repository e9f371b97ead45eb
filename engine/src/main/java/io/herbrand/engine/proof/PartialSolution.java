package io.herbrand.engine.proof;

import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Values for some variables of a rule, with which a proof shows an instance of it. */
final class PartialSolution {
  static final PartialSolution EMPTY = new PartialSolution(List.of(), new long[0]);

  private final List<Variable> variables;
  private final long[] words;

  private PartialSolution(List<Variable> variables, long[] words) {
    this.variables = variables;
    this.words = words;
  }

  /** Hands over one for each row, whose columns are the variables. */
  static void forEach(
      List<Variable> variables,
      Relation rows,
      RunContext context,
      Consumer<PartialSolution> action) {
    BatchReader batch = new BatchReader(rows);
    while (batch.next()) {
      context.check();
      for (int row = 0; row < batch.count(); row++) {
        long[] words = new long[variables.size()];
        for (int i = 0; i < words.length; i++) {
          words[i] = batch.words()[i][row];
        }
        action.accept(new PartialSolution(variables, words));
      }
    }
  }

  /** The least of the solutions in the rows, of which only a batch is held at a time. */
  static Optional<PartialSolution> least(
      List<Variable> variables, Relation rows, Dictionary dictionary, RunContext context) {
    AtomicReference<@Nullable PartialSolution> least = new AtomicReference<>();
    forEach(
        variables,
        rows,
        context,
        next -> {
          PartialSolution soFar = least.get();
          if (soFar == null || next.compareTo(soFar, dictionary) < 0) {
            least.set(next);
          }
        });
    return Optional.ofNullable(least.get());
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
