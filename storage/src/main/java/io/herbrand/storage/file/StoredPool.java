package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.BytePool;
import io.herbrand.storage.value.Lookups;
import io.herbrand.storage.value.Pool;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The entries of a database's dictionary: runs in files, and the newest in a tail in memory. A tail
 * that grows too large becomes a run. Readers take no lock, and do not wait for that.
 */
final class StoredPool implements Pool {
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

  private final Directory directory;
  private final Sizes sizes;
  private volatile Layers layers;
  private long tailBytes;
  private int tailEntries;

  /** Of all entries that were added since this pool was made. */
  private long addedBytes;

  private boolean retired;

  StoredPool(Directory directory, Sizes sizes, List<Run> runs) {
    this.directory = directory;
    this.sizes = sizes;
    this.layers = new Layers(runs);
  }

  /** An empty pool in the same directory. */
  @Override
  public Pool successor(int entries) {
    return new StoredPool(directory, sizes, List.of());
  }

  /** Whether a commit in this directory may still use it. */
  synchronized boolean isCurrentIn(Directory other) {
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
    for (Run run : layers.runs()) {
      total += run.entry().textBytes() + (long) run.size() * ENTRY_BYTES;
    }
    return total;
  }

  List<Run> runs() {
    return layers.runs();
  }

  @Override
  public int find(byte[] bytes, int from, int length, int hash) {
    return layers.find(bytes, from, length, hash);
  }

  @Override
  public int add(byte[] bytes, int from, int length, int hash) {
    Layers searched = layers;
    int known = searched.find(bytes, from, length, hash);
    return known != ABSENT ? known : addMissing(searched, bytes, from, length, hash);
  }

  @Override
  public void addAll(Lookups lookups) {
    Layers searched = layers;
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
      Layers searched, byte[] bytes, int from, int length, int hash) {
    int known =
        searched == layers
            ? searched.findInTail(bytes, from, length, hash)
            : find(bytes, from, length, hash);
    if (known != ABSENT) {
      return known;
    }
    Pool.checkRoom(layers.tailStart() + tailEntries);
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
      List<Run> runs = countToMerge(runs()) >= SPILLS_TO_MERGE ? merged(runs()) : runs();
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
  synchronized List<Run> flushed() {
    List<Run> runs = new ArrayList<>();
    for (Run run : layers.runs()) {
      runs.add(directory.holds(run.file()) ? run : write(List.of(run.contents())));
    }
    if (layers.tail().size() > 0) {
      runs.add(write(List.of(RunWriter.contentsOf(layers.tail()))));
    }
    return runs;
  }

  static int countToMerge(List<Run> runs) {
    return Tiers.toMerge(runs.stream().map(Run::file).toList(), MAX_MERGED_BYTES).size();
  }

  /** The same entries in fewer runs, where that pays. The pool does not change. */
  List<Run> merged(List<Run> runs) {
    int kept = runs.size() - countToMerge(runs);
    List<Run> fewer = new ArrayList<>(runs.subList(0, kept));
    if (kept < runs.size()) {
      fewer.add(write(runs.subList(kept, runs.size()).stream().map(Run::contents).toList()));
    }
    return fewer;
  }

  private Run write(List<Run.Contents> parts) {
    return RunWriter.write(directory, parts);
  }

  /** Reads from these runs from now on. They hold at least the entries of the present ones. */
  synchronized void install(List<Run> runs) {
    install(runs, new BytePool());
  }

  private void install(List<Run> runs, BytePool tail) {
    Layers old = layers;
    layers = old.movedTo(runs, tail);
    tailEntries = tail.size();
    tailBytes = 0;
    for (int entry = 0; entry < tailEntries; entry++) {
      tailBytes += tail.length(entry) + ENTRY_BYTES;
    }
    for (Run run : old.runs()) {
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
