package io.herbrand.engine.compile;

import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Value;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of an input's rows that the outputs of a compiled program depend on.
 *
 * @param columns those that are read, ascending
 * @param restrictions for each column, what its value meets in every row that matters
 */
public record InputDemand(List<Integer> columns, List<Set<Restriction>> restrictions) {

  /** The only values other than NULL that matter in a column, if they are known. */
  public Optional<List<Value>> valuesOf(int column) {
    return restrictions.get(column).stream()
        .filter(each -> each.operator() == ColumnTest.IN || each.operator() == ColumnTest.IS_NULL)
        .map(Restriction::values)
        .min(Comparator.comparingInt(List::size));
  }

  /** One that covers both. */
  public InputDemand or(InputDemand other) {
    return new InputDemand(
        Stream.concat(columns.stream(), other.columns.stream()).distinct().sorted().toList(),
        IntStream.range(0, restrictions.size())
            .mapToObj(i -> Restriction.either(restrictions.get(i), other.restrictions.get(i)))
            .toList());
  }
}
