package io.herbrand.storage.file;

import io.herbrand.storage.pool.BytePool;
import io.herbrand.storage.pool.LookupBatch;
import io.herbrand.storage.pool.PoolEntries;
import io.herbrand.storage.pool.StringPool;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One arrangement of a {@link StoredPool}: runs, and after them a tail in memory, which alone may
 * grow. A filter, if there is one, spares a new string the search in the later runs.
 */
final class PoolLayers implements PoolEntries {
  private final List<DictionaryRun> runs;
  private final BytePool tail;

  /** The runs and then the tail. */
  private final PoolEntries[] all;

  /** The first entry of each of those. */
  private final int[] starts;

  private final @Nullable HashFilter filter;

  /** The filter has the hash of each entry from this one up to the tail. */
  private final int firstFiltered;

  /** The number of runs that start before that entry. */
  private final int unfiltered;

  PoolLayers(List<DictionaryRun> runs) {
    this(runs, new BytePool(), null, Integer.MAX_VALUE);
  }

  private PoolLayers(
      List<DictionaryRun> runs, BytePool tail, @Nullable HashFilter filter, int firstFiltered) {
    this.runs = List.copyOf(runs);
    this.tail = tail;
    this.all = runs.toArray(new PoolEntries[runs.size() + 1]);
    all[runs.size()] = tail;
    this.starts = new int[runs.size() + 1];
    int before = 0;
    for (int i = 0; i < runs.size(); i++) {
      starts[i + 1] = starts[i] + runs.get(i).size();
      before += starts[i] < firstFiltered ? 1 : 0;
    }
    this.filter = filter;
    this.firstFiltered = firstFiltered;
    this.unfiltered = before;
  }

  /** The same layers, of which an empty filter takes the last runs that fill at most half of it. */
  PoolLayers filteredBy(HashFilter empty) {
    int first = runs.size();
    while (first > 0 && tailStart() - starts[first - 1] <= empty.capacity() / 2) {
      first--;
      empty.addAll(runs.get(first).contents().slots());
    }
    return new PoolLayers(runs, tail, empty, starts[first]);
  }

  /** The same entries in runs that hold at least those of the present ones, and an empty pool. */
  PoolLayers movedTo(List<DictionaryRun> newRuns, BytePool newTail) {
    PoolLayers next = new PoolLayers(newRuns, newTail, filter, firstFiltered);
    for (int entry = next.tailStart(); entry < size(); entry++) {
      next.append(bytes(entry));
    }
    if (filter != null) {
      filter.addAll(LongBuffer.wrap(tail.usedSlots()));
    }
    return next;
  }

  /** Adds an entry that is known to be new. */
  void append(byte[] bytes) {
    tail.append(bytes, 0, bytes.length, BytePool.hash(bytes, 0, bytes.length));
  }

  boolean hasFilter() {
    return filter != null;
  }

  List<DictionaryRun> runs() {
    return runs;
  }

  BytePool tail() {
    return tail;
  }

  int tailStart() {
    return starts[runs.size()];
  }

  int size() {
    return tailStart() + tail.size();
  }

  int find(byte[] bytes, int from, int length, int hash) {
    // Asked first, so that its cache miss overlaps the filter's.
    boolean maybeInTail = tail.firstSlot(hash) != 0;
    int searched = filter == null || filter.mayHold(hash) ? runs.size() : unfiltered;
    for (int run = 0; run < searched; run++) {
      int found = runs.get(run).find(bytes, from, length, hash);
      if (found != StringPool.ABSENT) {
        return starts[run] + found;
      }
    }
    return maybeInTail ? findInTail(bytes, from, length, hash) : StringPool.ABSENT;
  }

  int findInTail(byte[] bytes, int from, int length, int hash) {
    int found = tail.find(bytes, from, length, hash);
    return found == StringPool.ABSENT ? found : tailStart() + found;
  }

  /** Finds the strings that are here, and gives the rows of the others. */
  int[] findAll(LookupBatch lookups) {
    int[] rows = lookups.missing();
    for (int run = 0; run < runs.size() && rows.length > 0; run++) {
      if (filter != null && run == unfiltered) {
        rows = filter.passing(lookups, rows);
      }
      rows = lookups.search(rows, runs.get(run), starts[run]);
    }
    return lookups.search(lookups.missing(), tail, tailStart());
  }

  @Override
  public ByteBuffer view(int entry) {
    int layer = layerOf(entry);
    return all[layer].view(entry - starts[layer]);
  }

  @Override
  public byte[] bytes(int entry) {
    int layer = layerOf(entry);
    return all[layer].bytes(entry - starts[layer]);
  }

  @Override
  public int length(int entry) {
    int layer = layerOf(entry);
    return all[layer].length(entry - starts[layer]);
  }

  @Override
  public long longAt(int entry, int index) {
    int layer = layerOf(entry);
    return all[layer].longAt(entry - starts[layer], index);
  }

  private int layerOf(int entry) {
    int layer = all.length - 1;
    while (entry < starts[layer]) {
      layer--;
    }
    return layer;
  }
}
