package io.herbrand.storage.pool;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

/**
 * The store behind a dictionary: distinct byte strings, numbered from zero, for any number of
 * threads. An entry never changes. A hash is that of {@link BytePool#hash}.
 */
public interface StringPool extends PoolEntries {
  int ABSENT = -1;
  int MAX_ENTRIES = 1 << 29;

  /** What an entry is taken to need beside its bytes. */
  int ENTRY_BYTES = 16;

  /** Fails if a pool of this size can take no further entry. */
  static void checkRoom(int size) {
    if (size >= MAX_ENTRIES) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "there are more than " + MAX_ENTRIES + " distinct values");
    }
  }

  int size();

  /** The bytes of all entries, with {@link #ENTRY_BYTES} for each. */
  long totalBytes();

  /**
   * A new pool of the same kind. It starts with as many of the first {@code entries} as it can have
   * without a copy of their bytes, which may be none.
   */
  StringPool successor(int entries);

  /** The number of these bytes, or {@link #ABSENT}. */
  int find(byte[] bytes, int from, int length, int hash);

  /** The number of these bytes, which are added if they are new. */
  int add(byte[] bytes, int from, int length, int hash);

  /** Has the effect of adding each string in turn, and is faster in a large pool. */
  void addAll(LookupBatch lookups);
}
