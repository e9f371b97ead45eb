package io.herbrand.sql.query;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceFilter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a predicate's rows that an answer depends on.
 *
 * @param columns those that are read, ascending
 * @param restrictions for each column, what its value meets in every row that matters
 */
record InputDemand(List<Integer> columns, List<Set<Restriction>> restrictions) {
  static InputDemand everything(int arity) {
    return new InputDemand(
        IntStream.range(0, arity).boxed().toList(), Collections.nCopies(arity, Set.of()));
  }

  /** One that covers both. */
  InputDemand or(InputDemand other) {
    return new InputDemand(
        Stream.concat(columns.stream(), other.columns.stream()).distinct().sorted().toList(),
        IntStream.range(0, restrictions.size())
            .mapToObj(i -> Restriction.either(restrictions.get(i), other.restrictions.get(i)))
            .toList());
  }

  List<SourceColumn> selected(List<SourceColumn> all) {
    return columns.stream().map(all::get).toList();
  }

  List<SourceFilter> filters(List<SourceColumn> all) {
    List<SourceFilter> filters = new ArrayList<>();
    for (int column : columns) {
      restrictions.get(column).forEach(each -> filters.add(each.on(all.get(column))));
    }
    return filters;
  }
}
