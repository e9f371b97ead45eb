package io.herbrand.engine.ir;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Whether an aggregate's value is within its guards, as one operator that the grounder can
 * recognise. The first argument is the result of the {@link AggregateCall}; one bound follows for
 * each comparison. The result is never NULL: a NULL bound, like MIN or MAX of nothing, is not
 * within.
 *
 * @param comparisons of the six in {@link Builtin}, with the aggregate on their left
 */
public record AggregateGuards(
    AggregateOperator.Standard function, boolean negated, List<Builtin> comparisons)
    implements ScalarFunction, Serializable {
  public AggregateGuards {
    comparisons = List.copyOf(comparisons);
  }

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    long value = arguments[0];
    if (value == Words.NULL && function == AggregateOperator.Standard.SUM) {
      value = 0;
    } else if (value == Words.NULL && function == AggregateOperator.Standard.TIMES) {
      value = 1;
    }
    boolean within = value != Words.NULL;
    for (int i = 0; within && i < comparisons.size(); i++) {
      long bound = arguments[i + 1];
      within = bound != Words.NULL && comparisons.get(i).holdsFor(dictionary.compare(value, bound));
    }
    return Words.of(within != negated);
  }

  @Override
  public String symbol() {
    StringJoiner symbols = new StringJoiner(" ", negated ? "#outside[" : "#within[", "]");
    comparisons.forEach(comparison -> symbols.add(comparison.symbol()));
    return symbols.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AggregateGuards that
        && function == that.function
        && negated == that.negated
        && comparisons.equals(that.comparisons);
  }

  @Override
  public int hashCode() {
    return Objects.hash(function, negated, comparisons);
  }

  @Override
  public boolean canFail() {
    return false;
  }
}
