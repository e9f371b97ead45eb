package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.pool.BytePool;
import io.herbrand.storage.pool.LookupBatch;
import io.herbrand.storage.pool.StringPool;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The entries of a database's dictionary: runs in files, and the newest in a tail in memory. A tail
 * that grows too large becomes a run. Readers take no lock, and do not wait for that.
 */
final class StoredPool implements StringPool {
  // Both leave a run well within the 2 GB of a mapping.
  private static final int MAX_VALUE_BYTES = 1 << 30;
  private static final long MAX_MERGED_BYTES = 3L << 29;

  /** A tail's tables are on the heap, where this many entries take 12 MB. */
  private static final int MAX_TAIL_ENTRIES = 1 << 19;

  /**
   * The fewest runs that are merged before a commit. The filter keeps new strings out of them, and
   * a wide merge copies each entry less often than several narrow ones.
   */
  private static final int SPILLS_TO_MERGE = 8;

  private final DatabaseDirectory directory;
  private final FileThresholds sizes;
  private volatile PoolLayers layers;
  private long tailBytes;
  private int tailEntries;

  /** Of all entries that were added since this pool was made. */
  private long addedBytes;

  private boolean retired;

  StoredPool(DatabaseDirectory directory, FileThresholds sizes, List<DictionaryRun> runs) {
    this.directory = directory;
    this.sizes = sizes;
    this.layers = new PoolLayers(runs);
  }

  /** An empty pool in the same directory. */
  @Override
  public StringPool successor(int entries) {
    return new StoredPool(directory, sizes, List.of());
  }

  /** Whether a commit in this directory may still use it. */
  synchronized boolean isCurrentIn(DatabaseDirectory other) {
    return other == directory && !retired;
  }

  @Override
  public int size() {
    return layers.size();
  }

  /** About the size that all entries have on disk. It does not depend on how they are layered. */
  @Override
  public synchronized long totalBytes() {
    long total = tailBytes;
    for (DictionaryRun run : layers.runs()) {
      total += run.entry().textBytes() + (long) run.size() * ENTRY_BYTES;
    }
    return total;
  }

  List<DictionaryRun> runs() {
    return layers.runs();
  }

  @Override
  public int find(byte[] bytes, int from, int length, int hash) {
    return layers.find(bytes, from, length, hash);
  }

  @Override
  public int add(byte[] bytes, int from, int length, int hash) {
    PoolLayers searched = layers;
    int known = searched.find(bytes, from, length, hash);
    return known != ABSENT ? known : addMissing(searched, bytes, from, length, hash);
  }

  @Override
  public void addAll(LookupBatch lookups) {
    PoolLayers searched = layers;
    int[] missing = searched.findAll(lookups);
    if (missing.length > 0) {
      // One lock for all is cheaper than one for each.
      synchronized (this) {
        lookups.add(
            missing,
            (bytes, from, length, hash) -> addMissing(searched, bytes, from, length, hash));
      }
    }
  }

  /** Adds bytes that some layers lacked. Their runs cannot have gained them since. */
  private synchronized int addMissing(
      PoolLayers searched, byte[] bytes, int from, int length, int hash) {
    int known =
        searched == layers
            ? searched.findInTail(bytes, from, length, hash)
            : find(bytes, from, length, hash);
    if (known != ABSENT) {
      return known;
    }
    StringPool.checkRoom(layers.tailStart() + tailEntries);
    if (length > MAX_VALUE_BYTES) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "a stored value has at most 1 GB");
    }
    if (!retired) {
      makeRoom();
    }
    int entry = layers.tailStart() + layers.tail().append(bytes, from, length, hash);
    tailEntries++;
    tailBytes += length + ENTRY_BYTES;
    addedBytes += length + ENTRY_BYTES;
    return entry;
  }

  private void makeRoom() {
    // Only a pool that has taken many new entries is likely to repay the memory of a filter.
    if (addedBytes >= sizes.tail() && !layers.hasFilter()) {
      layers = layers.filteredBy(new HashFilter(sizes.tail()));
    }
    if (tailBytes >= sizes.tail() || tailEntries >= MAX_TAIL_ENTRIES) {
      int expected = tailEntries;
      install(flushed());
      List<DictionaryRun> runs = countToMerge(runs()) >= SPILLS_TO_MERGE ? merged(runs()) : runs();
      install(runs, new BytePool(expected));
    }
  }

  /** Adds an entry that is known to be new, and touches no file. */
  synchronized void restore(byte[] bytes) {
    layers.append(bytes);
    tailEntries++;
    tailBytes += bytes.length + ENTRY_BYTES;
  }

  /** Runs that hold all entries, in files that the directory holds. The pool does not change. */
  synchronized List<DictionaryRun> flushed() {
    List<DictionaryRun> runs = new ArrayList<>();
    for (DictionaryRun run : layers.runs()) {
      runs.add(directory.holds(run.file()) ? run : write(List.of(run.contents())));
    }
    if (layers.tail().size() > 0) {
      runs.add(write(List.of(DictionaryRunWriter.contentsOf(layers.tail()))));
    }
    return runs;
  }

  static int countToMerge(List<DictionaryRun> runs) {
    return TieredMerge.toMerge(runs.stream().map(DictionaryRun::file).toList(), MAX_MERGED_BYTES)
        .size();
  }

  /** The same entries in fewer runs, where that pays. The pool does not change. */
  List<DictionaryRun> merged(List<DictionaryRun> runs) {
    int kept = runs.size() - countToMerge(runs);
    List<DictionaryRun> fewer = new ArrayList<>(runs.subList(0, kept));
    if (kept < runs.size()) {
      fewer.add(
          write(runs.subList(kept, runs.size()).stream().map(DictionaryRun::contents).toList()));
    }
    return fewer;
  }

  private DictionaryRun write(List<DictionaryRun.Contents> parts) {
    return DictionaryRunWriter.write(directory, parts);
  }

  /** Reads from these runs from now on. They hold at least the entries of the present ones. */
  synchronized void install(List<DictionaryRun> runs) {
    install(runs, new BytePool());
  }

  private void install(List<DictionaryRun> runs, BytePool tail) {
    PoolLayers old = layers;
    layers = old.movedTo(runs, tail);
    tailEntries = tail.size();
    tailBytes = tail.totalBytes();
    for (DictionaryRun run : old.runs()) {
      if (!runs.contains(run)) {
        directory.release(run.file());
      }
    }
  }

  /** Keeps further entries in memory, because the database has gone on without this pool. */
  synchronized void retire() {
    retired = true;
  }

  @Override
  public ByteBuffer view(int entry) {
    return layers.view(entry);
  }

  @Override
  public byte[] bytes(int entry) {
    return layers.bytes(entry);
  }

  @Override
  public int length(int entry) {
    return layers.length(entry);
  }

  @Override
  public long longAt(int entry, int index) {
    return layers.longAt(entry, index);
  }
}
