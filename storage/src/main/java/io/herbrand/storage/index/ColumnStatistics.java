package io.herbrand.storage.index;

import io.herbrand.storage.relation.Relation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the estimates about a relation's columns by which joins are planned. An estimate stands
 * until the rows double or halve.
 */
final class ColumnStatistics {
  private static final double DENSE = 4;
  private final Map<Integer, Estimate> selectivities = new HashMap<>();
  private final Map<List<Integer>, Estimate> densities = new HashMap<>();
  private final Set<List<Integer>> searchedColumns = new HashSet<>();

  private record Estimate(double value, int rows) {
    boolean holdsFor(Relation relation) {
      return relation.size() / 2 < rows && rows / 2 < relation.size();
    }
  }

  synchronized double selectivity(Relation rows, int column) {
    Estimate known = selectivities.get(column);
    if (known == null || !known.holdsFor(rows)) {
      known = new Estimate(ColumnSampling.selectivity(rows, column), rows.size());
      selectivities.put(column, known);
    }
    return known.value();
  }

  synchronized double density(Relation rows, int keyColumn, int valueColumn) {
    List<Integer> pair = List.of(keyColumn, valueColumn);
    Estimate known = densities.get(pair);
    // It takes a scan, and more rows seldom make dense groups sparse.
    if (known == null || (known.value() < DENSE && !known.holdsFor(rows))) {
      known = new Estimate(ColumnSampling.density(rows, keyColumn, valueColumn), rows.size());
      densities.put(pair, known);
    }
    return known.value();
  }

  /** Notes a search by these columns, and tells whether it is the first. */
  synchronized boolean noteSearch(List<Integer> keys) {
    return searchedColumns.add(keys);
  }
}
