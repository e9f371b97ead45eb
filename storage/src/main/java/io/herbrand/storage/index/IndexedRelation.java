package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A relation with the indexes and statistics that have been asked of it. An index is built at the
 * first request and extended at later ones, never rebuilt, so the relation may only grow, and only
 * while nobody reads. A version of a table gets its indexes from its {@link IndexCache}. The
 * collector may drop an index that no running query holds.
 */
public final class IndexedRelation implements Relation {
  private final Relation rows;
  private final IndexCache.@Nullable TableVersion version;
  private final ColumnStatistics statistics;
  private final Map<IndexShape, Entry<Index>> indexes = new ConcurrentHashMap<>();
  private final Map<List<Integer>, Entry<MemberSet>> memberSets = new ConcurrentHashMap<>();

  /** Builds a structure, or extends the one that has been kept. */
  private interface Builder<S> {
    S from(@Nullable S kept);
  }

  /** The lock under which one structure is built, so that others are built meanwhile. */
  private static final class Entry<S> {
    private volatile @Nullable SoftReference<S> kept;

    synchronized S update(Builder<S> buildOrExtend) {
      S structure = peek();
      // A build that is cancelled or runs out of memory must leave nothing half done behind.
      kept = null;
      structure = buildOrExtend.from(structure);
      kept = new SoftReference<>(structure);
      return structure;
    }

    @Nullable S peek() {
      SoftReference<S> reference = kept;
      return reference == null ? null : reference.get();
    }
  }

  private IndexedRelation(Relation rows, IndexCache.@Nullable TableVersion version) {
    this.rows = rows;
    this.version = version;
    this.statistics = version == null ? new ColumnStatistics() : version.indexCache().statistics;
  }

  /** The relation itself if it has indexes already. */
  public static IndexedRelation of(Relation rows) {
    return rows instanceof IndexedRelation indexed ? indexed : new IndexedRelation(rows, null);
  }

  public static IndexedRelation of(IndexCache.TableVersion version) {
    return new IndexedRelation(version.rows(), version);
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
    IndexShape shape = new IndexShape(keys, payload);
    Entry<Index> entry = indexes.computeIfAbsent(shape, absent -> new Entry<>());
    return entry.update(
        kept -> {
          if (version != null) {
            return kept != null
                ? kept
                : version.indexCache().index(version, shape, budget, context);
          }
          BuiltIndex index =
              kept instanceof BuiltIndex built ? built : new BuiltIndex(keys, payload, budget);
          index.catchUp(rows, context);
          return index;
        });
  }

  /** The set of all rows so far. For a table that keeps changing, an index stands in for it. */
  public Membership members(List<Integer> columns, MemoryBudget budget, RunContext context) {
    if (version == null || version.indexCache().claimSet(columns, version.revision())) {
      return set(columns, budget, context);
    }
    return new IndexKeys(index(columns, List.of(), budget, context));
  }

  /** The set of all rows so far on two columns, with its {@link MemberSet#pairs}. */
  public MemberSet pairs(List<Integer> columns, MemoryBudget budget, RunContext context) {
    if (version != null) {
      version.indexCache().claimSet(columns, version.revision());
    }
    return set(columns, budget, context);
  }

  private MemberSet set(List<Integer> columns, MemoryBudget budget, RunContext context) {
    return memberSets
        .computeIfAbsent(columns, shape -> new Entry<>())
        .update(
            kept -> {
              MemberSet set = kept != null ? kept : new MemberSet(columns, budget);
              set.catchUp(rows, context);
              return set;
            });
  }

  /** Whether an index or a set on these key columns is at hand, or nearly. */
  public boolean isIndexedOn(List<Integer> keys) {
    for (Map.Entry<IndexShape, Entry<Index>> index : indexes.entrySet()) {
      if (index.getKey().keys().equals(keys) && index.getValue().peek() != null) {
        return true;
      }
    }
    return memberSets.containsKey(keys)
        || (version != null && version.indexCache().isIndexedOn(keys));
  }

  /**
   * How many of a key's values share a 64-bit block of a bitmap, from a sample of the keys. For a
   * table that keeps changing it is 1, as the bitmaps would have to be built for each version.
   */
  public double density(int keyColumn, int valueColumn) {
    if (version != null
        && version.indexCache().hadSet(List.of(keyColumn, valueColumn), version.revision())) {
      return 1;
    }
    return statistics.density(rows, keyColumn, valueColumn);
  }

  /**
   * Notes a search for one key, and tells whether it should use an index. One scan is cheaper than
   * building an index; a second search is taken as the sign of many.
   */
  public boolean isSearchedAgain(List<Integer> keys) {
    return !statistics.noteSearch(keys) || isIndexedOn(keys);
  }

  /** The chance that two rows agree on a column, from a sample. */
  public double selectivity(int column) {
    return statistics.selectivity(rows, column);
  }
}
