package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Revision;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The indexes and statistics that the versions of one table hand on to each other.
 *
 * <p>A version's index is an ancestor's with {@linkplain PatchedIndex patches} on top, so an index
 * never changes under a reader. A patch is made anew together with those below it until what is
 * left below is many times its size. So there are few, and a change is copied a logarithmic number
 * of times.
 */
public final class IndexCache {
  private static final int LAYER_RATIO = 16;

  final ColumnStatistics statistics = new ColumnStatistics();
  private final Map<IndexShape, Pile> piles = new ConcurrentHashMap<>();

  /** By its columns: the first version that a set was built for. A set cannot be patched. */
  private final Map<List<Integer>, Revision> setOwners = new ConcurrentHashMap<>();

  /**
   * One version of the table.
   *
   * @param rows the live ones, which may have the number of their slot as an extra column
   * @param slots the dead ones too
   */
  public record TableVersion(
      IndexCache indexCache, Revision revision, Relation rows, Relation slots) {}

  /** The index of a revision, which took in {@code weight} changes or rows. */
  private record Layer(Index index, Revision revision, long weight, @Nullable Layer below) {}

  /** The layers of one index. The collector may drop them. */
  private static final class Pile {
    volatile SoftReference<Layer> top = new SoftReference<>(null);
  }

  Index index(TableVersion version, IndexShape shape, MemoryBudget budget, RunContext context) {
    Pile pile = piles.computeIfAbsent(shape, absent -> new Pile());
    synchronized (pile) {
      Layer top = pile.top.get();
      boolean isNewest = top == null || version.revision().isLaterThan(top.revision());
      Layer layer =
          patched(ancestorAmong(top, version.revision()), version, shape, budget, context);
      if (layer == null && isNewest) {
        layer = whole(version, shape, budget, context);
      }
      if (layer != null) {
        pile.top = isNewest ? new SoftReference<>(layer) : pile.top;
        return layer.index();
      }
    }
    // An old snapshot builds its own, and keeps nobody waiting.
    return whole(version, shape, budget, context).index();
  }

  boolean isIndexedOn(List<Integer> keys) {
    for (Map.Entry<IndexShape, Pile> pile : piles.entrySet()) {
      if (pile.getKey().keys().equals(keys) && pile.getValue().top.get() != null) {
        return true;
      }
    }
    return false;
  }

  /** Notes that a version wants a set, and tells whether it is the first to. */
  boolean claimSet(List<Integer> columns, Revision revision) {
    return setOwners.computeIfAbsent(columns, key -> revision) == revision;
  }

  /** Whether another version had a set of these columns: the table changes between queries. */
  boolean hadSet(List<Integer> columns, Revision revision) {
    return setOwners.getOrDefault(columns, revision) != revision;
  }

  private static @Nullable Layer ancestorAmong(@Nullable Layer top, Revision revision) {
    Layer layer = top;
    while (layer != null && !revision.descendsFrom(layer.revision())) {
      layer = layer.below();
    }
    return layer;
  }

  /** Null if building the index whole is as cheap. */
  private static @Nullable Layer patched(
      @Nullable Layer ancestor,
      TableVersion version,
      IndexShape shape,
      MemoryBudget budget,
      RunContext context) {
    Revision revision = version.revision();
    if (ancestor != null && ancestor.revision() == revision) {
      return ancestor;
    }
    Layer below = ancestor;
    // Equality counts too, or the empty patches of writes that change nothing would pile up.
    while (below != null
        && LAYER_RATIO * revision.distanceFrom(below.revision()) >= below.weight()) {
      below = below.below();
    }
    if (below == null) {
      return null;
    }
    Index index =
        new PatchBuilder(below.index(), shape, version, budget, context).since(below.revision());
    return index == null
        ? null
        : new Layer(index, revision, revision.distanceFrom(below.revision()), below);
  }

  private static Layer whole(
      TableVersion version, IndexShape shape, MemoryBudget budget, RunContext context) {
    BuiltIndex index = new BuiltIndex(shape.keys(), shape.payload(), budget);
    index.catchUp(version.rows(), context);
    return new Layer(index, version.revision(), version.rows().size(), null);
  }
}
