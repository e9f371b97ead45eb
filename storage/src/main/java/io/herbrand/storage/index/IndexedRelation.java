package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A relation with the indexes and statistics that have been asked of it. An index is built at the
 * first request and extended at later ones, never rebuilt, so the relation may only grow, and only
 * while nobody reads. A version of a table gets its indexes from its {@link IndexCache}. The
 * collector may drop an index that no running query holds.
 */
public final class IndexedRelation implements Relation {
  private final Relation rows;
  private final IndexCache.@Nullable Heir heir;
  private final ColumnStatistics samples;
  private final Map<List<List<Integer>>, Entry<Index>> indexes = new ConcurrentHashMap<>();
  private final Map<List<Integer>, Entry<MemberSet>> memberSets = new ConcurrentHashMap<>();

  /** The lock under which one structure is built, so that others are built meanwhile. */
  private static final class Entry<S extends AccessStructure> {
    private volatile @Nullable SoftReference<S> kept;

    synchronized S get(Relation rows, Supplier<S> start, RunContext context) {
      S structure = peek();
      if (structure == null) {
        structure = start.get();
      }
      // A build that is cancelled or runs out of memory must leave nothing half done behind.
      kept = null;
      structure.catchUp(rows, context);
      kept = new SoftReference<>(structure);
      return structure;
    }

    @Nullable S peek() {
      SoftReference<S> reference = kept;
      return reference == null ? null : reference.get();
    }
  }

  private IndexedRelation(Relation rows, IndexCache.@Nullable Heir heir) {
    this.rows = rows;
    this.heir = heir;
    this.samples = heir == null ? new ColumnStatistics() : heir.heritage().samples;
  }

  /** The relation itself if it has indexes already. */
  public static IndexedRelation of(Relation rows) {
    return rows instanceof IndexedRelation indexed ? indexed : new IndexedRelation(rows, null);
  }

  public static IndexedRelation of(IndexCache.Heir heir) {
    return new IndexedRelation(heir.rows(), heir);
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

  /** An index of all rows so far. What is new of it is charged to {@code budget}. */
  public Index index(
      List<Integer> keys, List<Integer> payload, MemoryBudget budget, RunContext context) {
    Supplier<Index> start =
        () ->
            heir == null
                ? new Index(keys, payload, budget)
                : heir.heritage().index(heir, keys, payload, budget, context);
    return indexes
        .computeIfAbsent(List.of(keys, payload), shape -> new Entry<>())
        .get(rows, start, context);
  }

  /** The set of all rows so far. For a table that keeps changing, an index stands in for it. */
  public Membership members(List<Integer> columns, MemoryBudget budget, RunContext context) {
    if (heir == null || heir.heritage().claimSet(columns, heir.revision())) {
      return set(columns, budget, context);
    }
    return new IndexKeys(index(columns, List.of(), budget, context));
  }

  /** The set of all rows so far on two columns, with its {@link MemberSet#pairs}. */
  public MemberSet pairs(List<Integer> columns, MemoryBudget budget, RunContext context) {
    if (heir != null) {
      heir.heritage().claimSet(columns, heir.revision());
    }
    return set(columns, budget, context);
  }

  private MemberSet set(List<Integer> columns, MemoryBudget budget, RunContext context) {
    return memberSets
        .computeIfAbsent(columns, shape -> new Entry<>())
        .get(rows, () -> new MemberSet(columns, budget), context);
  }

  /** Whether an index or a set on these key columns is at hand, or nearly. */
  public boolean isIndexedOn(List<Integer> keys) {
    for (Map.Entry<List<List<Integer>>, Entry<Index>> index : indexes.entrySet()) {
      if (index.getKey().get(0).equals(keys) && index.getValue().peek() != null) {
        return true;
      }
    }
    return memberSets.containsKey(keys) || (heir != null && heir.heritage().isIndexedOn(keys));
  }

  /**
   * How many of a key's values share a 64-bit block of a bitmap, from a sample of the keys. For a
   * table that keeps changing it is 1, as the bitmaps would have to be built for each version.
   */
  public double density(int keyColumn, int valueColumn) {
    if (heir != null && heir.heritage().hadSet(List.of(keyColumn, valueColumn), heir.revision())) {
      return 1;
    }
    return samples.density(rows, keyColumn, valueColumn);
  }

  /**
   * Notes a search for one key, and tells whether it should use an index. One scan is cheaper than
   * building an index; a second search is taken as the sign of many.
   */
  public boolean isSearchedAgain(List<Integer> keys) {
    return !samples.noteSearch(keys) || isIndexedOn(keys);
  }

  /** The chance that two rows agree on a column, from a sample. */
  public double selectivity(int column) {
    return samples.selectivity(rows, column);
  }
}
