package io.herbrand.storage.table;

import io.herbrand.storage.index.Hashing;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Revision;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Words;
import java.nio.LongBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a table that repeat a key. Rows with a NULL in the key never do.
 *
 * <p>It keeps a hash table of the live slots of the last version that it saw, and follows from
 * there to any other, so a small write costs little, also after a rollback. Entries are only hints,
 * which are checked against the rows. One thread may use it at a time.
 */
public final class UniqueSlots {
  public static final int NONE = -1;

  private static final int BATCH_ROWS = 1024;
  private static final int MIN_ENTRIES = 16;
  private static final int MAX_HEAP_ENTRIES = 1 << 16;
  private static final int PAGE_BITS = 23;

  /** Filling the hash table costs as much as many scans, and a process may write only once. */
  private static final int SCANS_BEFORE_HASHING = 4;

  private final List<Integer> columns;
  private int scans;

  /** An entry is a key's hash above its slot plus one, or 0 if free. */
  private LongBuffer[] pages = {LongBuffer.allocate(MIN_ENTRIES)};

  private long capacity = MIN_ENTRIES;
  private long entries;

  /** There is an entry for each of the first {@code seenSlots} that is alive in this revision. */
  private @Nullable Revision seen;

  private int seenSlots;

  public UniqueSlots(List<Integer> columns) {
    this.columns = List.copyOf(columns);
  }

  /** A slot from {@code firstNew} on whose key another live slot has, or {@link #NONE}. */
  public int findRepeated(Table table, int firstNew, Dictionary dictionary, RunContext context) {
    int slots = table.revision().slots();
    if (firstNew == slots) {
      return NONE;
    }
    Keys keys = new Keys(table, dictionary);
    boolean couldScan = seen == null && firstNew == slots - 1 && slots > MAX_HEAP_ENTRIES;
    if (couldScan && scans++ < SCANS_BEFORE_HASHING) {
      return keys.scanFor(firstNew, context) ? firstNew : NONE;
    }
    follow(keys);
    while (seenSlots < slots) {
      context.check();
      int count = keys.load(seenSlots, slots);
      for (int row = 0; row < count; row++) {
        if (keys.counts(row) && !add(keys, seenSlots, keys.hash(row))) {
          return seenSlots;
        }
        seenSlots++;
      }
    }
    return NONE;
  }

  /** Moves to the revision of the keys, as far as it has the same slots as the last one. */
  private void follow(Keys keys) {
    Revision now = keys.table.revision();
    Revision before = seen;
    seen = null;
    seenSlots = before == null ? 0 : Math.min(seenSlots, now.commonSlots(before));
    if (before == null || seenSlots == 0) {
      pages = new LongBuffer[] {LongBuffer.allocate(MIN_ENTRIES)};
      capacity = MIN_ENTRIES;
      entries = 0;
    }
    makeRoom(keys, Math.min(now.slots() - seenSlots, keys.table.rows().size()));
    for (int revived : before == null ? new int[0] : before.dead().except(now.dead())) {
      if (revived < seenSlots && keys.load(revived, revived + 1) == 1 && keys.counts(0)) {
        makeRoom(keys, now.slots() - seenSlots + 1L);
        add(keys, revived, keys.hash(0));
      }
    }
    seen = now;
  }

  /** False if another slot has the key. */
  private boolean add(Keys keys, int slot, int hash) {
    long stale = -1;
    long position = start(hash);
    for (long entry = get(position); entry != 0; entry = get(position)) {
      if ((int) (entry >>> 32) == hash) {
        int other = (int) entry - 1;
        boolean valid = other != slot && other < seenSlots && keys.isAlive(other);
        if (valid && keys.areEqual(slot, other)) {
          return false;
        }
        // Without reuse, a row that is updated again and again would make its search ever longer.
        stale = valid && keys.hashOf(other) == hash ? stale : position;
      }
      position = (position + 1) & (capacity - 1);
    }
    entries += stale < 0 ? 1 : 0;
    set(stale < 0 ? position : stale, (long) hash << 32 | (slot + 1));
    return true;
  }

  /** Keeps at least three eighths of the entries free. */
  private void makeRoom(Keys keys, long more) {
    if (8 * (entries + more) <= 5 * capacity) {
      return;
    }
    LongBuffer[] old = pages;
    long grown = Long.highestOneBit(4 * (entries + more) - 1);
    pages = allocate(grown, keys.table.segmentStore());
    capacity = grown;
    entries = 0;
    for (LongBuffer page : old) {
      for (int i = 0; i < page.capacity(); i++) {
        if (page.get(i) != 0 && keys.isAlive((int) page.get(i) - 1)) {
          place(page.get(i));
        }
      }
    }
  }

  private static LongBuffer[] allocate(long capacity, SegmentStore segmentStore) {
    int pageEntries = (int) Math.min(capacity, 1 << PAGE_BITS);
    LongBuffer[] fresh = new LongBuffer[(int) (capacity / pageEntries)];
    for (int page = 0; page < fresh.length; page++) {
      fresh[page] =
          capacity <= MAX_HEAP_ENTRIES
              ? LongBuffer.allocate(pageEntries)
              : segmentStore.scratch(pageEntries * Long.BYTES).asLongBuffer();
    }
    return fresh;
  }

  private void place(long entry) {
    long position = start((int) (entry >>> 32));
    while (get(position) != 0) {
      position = (position + 1) & (capacity - 1);
    }
    set(position, entry);
    entries++;
  }

  private long start(int hash) {
    return Integer.toUnsignedLong(hash) & (capacity - 1);
  }

  private long get(long position) {
    return pages[(int) (position >>> PAGE_BITS)].get((int) position & ((1 << PAGE_BITS) - 1));
  }

  private void set(long position, long entry) {
    pages[(int) (position >>> PAGE_BITS)].put((int) position & ((1 << PAGE_BITS) - 1), entry);
  }

  /** The keys of one version of the table, some of which are at hand in a batch. */
  private final class Keys {
    final Table table;
    private final Dictionary dictionary;
    private final long[] word = new long[1];
    private long[][] batch = new long[columns.size()][0];
    private int firstSlot;

    Keys(Table table, Dictionary dictionary) {
      this.table = table;
      this.dictionary = dictionary;
    }

    /** Fills the batch from the start of these slots, and returns its size. */
    int load(int from, int to) {
      int count = Math.min(BATCH_ROWS, to - from);
      if (batch[0].length < count) {
        batch = new long[columns.size()][count];
      }
      for (int i = 0; i < batch.length; i++) {
        table.slots().read(columns.get(i), from, count, batch[i]);
      }
      firstSlot = from;
      return count;
    }

    boolean counts(int row) {
      for (long[] words : batch) {
        if (words[row] == Words.NULL) {
          return false;
        }
      }
      return isAlive(firstSlot + row);
    }

    int hash(int row) {
      int hash = 0;
      for (long[] words : batch) {
        hash = mix(hash, words[row]);
      }
      return hash;
    }

    int hashOf(int slot) {
      int hash = 0;
      for (int column : columns) {
        hash = mix(hash, wordAt(column, slot));
      }
      return hash;
    }

    boolean isAlive(int slot) {
      return slot < table.revision().slots() && !table.revision().dead().isDead(slot);
    }

    boolean areEqual(int slot, int other) {
      for (int column : columns) {
        if (!Equality.test(wordAt(column, slot), wordAt(column, other), dictionary)) {
          return false;
        }
      }
      return true;
    }

    /** Whether a slot before this one has its key. */
    boolean scanFor(int slot, RunContext context) {
      int hash = hashOf(slot);
      int from = 0;
      while (from < slot) {
        context.check();
        int count = load(from, slot);
        for (int row = 0; row < count; row++) {
          if (hash(row) == hash && counts(row) && areEqual(slot, from + row)) {
            return true;
          }
        }
        from += count;
      }
      return false;
    }

    private int mix(int hash, long keyWord) {
      return (int) (Hashing.mix(hash + Equality.hash(keyWord, dictionary)) >>> 32);
    }

    private long wordAt(int column, int slot) {
      table.slots().read(column, slot, 1, word);
      return word[0];
    }
  }
}
