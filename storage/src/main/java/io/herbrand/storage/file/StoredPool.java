package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.BytePool;
import io.herbrand.storage.value.Entries;
import io.herbrand.storage.value.Pool;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The entries of a database's dictionary: runs in files, and the newest in a tail in memory. A tail
 * that grows too large becomes a run. Readers take no lock, and do not wait for that.
 */
final class StoredPool implements Pool {
  /** What an entry takes in a run beside its bytes. */
  static final int ENTRY_BYTES = 16;

  // Both leave a run well within the 2 GB of a mapping.
  private static final int MAX_VALUE_BYTES = 1 << 30;
  private static final long MAX_MERGED_BYTES = 3L << 29;

  private final Directory directory;
  private final Sizes sizes;
  private volatile Layers layers;
  private long tailBytes;
  private boolean retired;

  private static final class Layers {
    private final List<Run> runs;
    private final BytePool tail = new BytePool();

    /** The runs and then the tail. */
    private final Entries[] all;

    /** The first entry of each of those. */
    private final int[] starts;

    private final int tailStart;

    Layers(List<Run> runs) {
      this.runs = List.copyOf(runs);
      this.all = runs.toArray(new Entries[runs.size() + 1]);
      all[runs.size()] = tail;
      this.starts = new int[runs.size() + 1];
      for (int i = 0; i < runs.size(); i++) {
        starts[i + 1] = starts[i] + runs.get(i).size();
      }
      this.tailStart = starts[runs.size()];
    }

    int layerOf(int entry) {
      int layer = all.length - 1;
      while (entry < starts[layer]) {
        layer--;
      }
      return layer;
    }
  }

  StoredPool(Directory directory, Sizes sizes, List<Run> runs) {
    this.directory = directory;
    this.sizes = sizes;
    this.layers = new Layers(runs);
  }

  /** An empty pool in the same directory. */
  StoredPool emptySibling() {
    return new StoredPool(directory, sizes, List.of());
  }

  @Override
  public int size() {
    Layers now = layers;
    return now.tailStart + now.tail.size();
  }

  /** About the size that all entries have on disk. It does not depend on how they are layered. */
  synchronized long totalBytes() {
    long total = tailBytes;
    for (Run run : layers.runs) {
      total += run.entry().textBytes() + (long) run.size() * ENTRY_BYTES;
    }
    return total;
  }

  List<Run> runs() {
    return layers.runs;
  }

  @Override
  public int find(byte[] bytes, int from, int length, int hash) {
    Layers now = layers;
    for (int run = 0; run < now.runs.size(); run++) {
      int found = now.runs.get(run).find(bytes, from, length, hash);
      if (found != ABSENT) {
        return now.starts[run] + found;
      }
    }
    int found = now.tail.find(bytes, from, length, hash);
    return found == ABSENT ? ABSENT : now.tailStart + found;
  }

  @Override
  public synchronized int add(byte[] bytes, int from, int length, int hash) {
    int known = find(bytes, from, length, hash);
    if (known != ABSENT) {
      return known;
    }
    Pool.checkRoom(size());
    if (length > MAX_VALUE_BYTES) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "a stored value has at most 1 GB");
    }
    if (tailBytes >= sizes.tail() && !retired) {
      install(flushed());
      install(merged(runs()));
    }
    int entry = layers.tailStart + layers.tail.add(bytes, from, length, hash);
    tailBytes += length + ENTRY_BYTES;
    return entry;
  }

  /** Adds an entry that is known to be new, and touches no file. */
  synchronized void restore(byte[] bytes) {
    addTo(layers.tail, bytes);
    tailBytes += bytes.length + ENTRY_BYTES;
  }

  private static void addTo(BytePool tail, byte[] bytes) {
    tail.add(bytes, 0, bytes.length, BytePool.hash(bytes, 0, bytes.length));
  }

  /** Runs that hold all entries, in files that the directory holds. The pool does not change. */
  synchronized List<Run> flushed() {
    List<Run> runs = new ArrayList<>();
    for (Run run : layers.runs) {
      runs.add(directory.holds(run.file()) ? run : write(List.of(run.contents())));
    }
    if (layers.tail.size() > 0) {
      runs.add(write(List.of(RunWriter.contentsOf(layers.tail))));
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
    Layers old = layers;
    Layers next = new Layers(runs);
    long remaining = 0;
    for (int entry = next.tailStart; entry < size(); entry++) {
      addTo(next.tail, bytes(entry));
      remaining += length(entry) + ENTRY_BYTES;
    }
    layers = next;
    tailBytes = remaining;
    for (Run run : old.runs) {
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
    Layers now = layers;
    int layer = now.layerOf(entry);
    return now.all[layer].view(entry - now.starts[layer]);
  }

  @Override
  public byte[] bytes(int entry) {
    Layers now = layers;
    int layer = now.layerOf(entry);
    return now.all[layer].bytes(entry - now.starts[layer]);
  }

  @Override
  public int length(int entry) {
    Layers now = layers;
    int layer = now.layerOf(entry);
    return now.all[layer].length(entry - now.starts[layer]);
  }

  @Override
  public long longAt(int entry, int index) {
    Layers now = layers;
    int layer = now.layerOf(entry);
    return now.all[layer].longAt(entry - now.starts[layer], index);
  }
}
