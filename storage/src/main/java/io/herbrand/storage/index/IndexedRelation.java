package io.herbrand.storage.index;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A relation with the indexes and statistics that have been asked of it. An index is built at the
 * first request and extended at later ones, never rebuilt, so the relation may only grow, and only
 * while nobody reads. The collector may drop an index that no running query holds.
 */
public final class IndexedRelation implements Relation {
  private final Relation rows;
  private final Map<List<List<Integer>>, Entry<Index>> indexes = new ConcurrentHashMap<>();
  private final Map<List<Integer>, Entry<Members>> memberSets = new ConcurrentHashMap<>();
  private final Set<List<Integer>> searchedColumns = ConcurrentHashMap.newKeySet();
  private final double[] selectivities;
  private final int[] sampledAtSize;
  private final Map<Integer, Estimate> densities = new HashMap<>();

  private record Estimate(double value, int sampledAtSize) {}

  /** The lock under which one structure is built, so that others are built meanwhile. */
  private static final class Entry<S extends Structure> {
    private @Nullable SoftReference<S> kept;

    synchronized S get(Relation rows, Supplier<S> empty, Cancellation cancellation) {
      S structure = kept == null ? null : kept.get();
      if (structure == null) {
        structure = empty.get();
      }
      // A build that is cancelled or runs out of memory must leave nothing half done behind.
      kept = null;
      structure.catchUp(rows, cancellation);
      kept = new SoftReference<>(structure);
      return structure;
    }
  }

  private IndexedRelation(Relation rows) {
    this.rows = rows;
    this.selectivities = new double[rows.arity()];
    this.sampledAtSize = new int[rows.arity()];
  }

  /** The relation itself if it has indexes already. */
  public static IndexedRelation of(Relation rows) {
    return rows instanceof IndexedRelation indexed ? indexed : new IndexedRelation(rows);
  }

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

  /** An index of all rows so far. If it is new, it is charged to {@code budget}. */
  public Index index(
      List<Integer> keys, List<Integer> payload, MemoryBudget budget, Cancellation cancellation) {
    return indexes
        .computeIfAbsent(List.of(keys, payload), shape -> new Entry<>())
        .get(rows, () -> new Index(keys, payload, budget), cancellation);
  }

  /** The set of all rows so far. If it is new, it is charged to {@code budget}. */
  public Members members(List<Integer> columns, MemoryBudget budget, Cancellation cancellation) {
    return memberSets
        .computeIfAbsent(columns, shape -> new Entry<>())
        .get(rows, () -> new Members(columns, budget), cancellation);
  }

  /** Whether an index or a set on these key columns has been built. */
  public boolean isIndexedOn(List<Integer> keys) {
    for (List<List<Integer>> shape : indexes.keySet()) {
      if (shape.get(0).equals(keys)) {
        return true;
      }
    }
    return memberSets.containsKey(keys);
  }

  /** How many of a key's values share a 64-bit block of a bitmap, from a sample of the keys. */
  public synchronized double density(int keyColumn, int valueColumn) {
    int pair = keyColumn * arity() + valueColumn;
    Estimate known = densities.get(pair);
    if (known == null || size() / 2 >= known.sampledAtSize()) {
      known = new Estimate(Sampling.density(rows, keyColumn, valueColumn), size());
      densities.put(pair, known);
    }
    return known.value();
  }

  /**
   * Notes a search for one key, and tells whether it should use an index. One scan is cheaper than
   * building an index; a second search is taken as the sign of many.
   */
  public boolean isSearchedAgain(List<Integer> keys) {
    return !searchedColumns.add(keys) || isIndexedOn(keys);
  }

  /**
   * The chance that two rows agree on a column, from a sample that is renewed as the rows double.
   */
  public synchronized double selectivity(int column) {
    if (size() / 2 >= sampledAtSize[column]) {
      selectivities[column] = Sampling.selectivity(rows, column);
      sampledAtSize[column] = size();
    }
    return selectivities[column];
  }
}
