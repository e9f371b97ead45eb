package io.herbrand.storage.pool;

/**
 * Entries of a pool that can also be found by their bytes, through a hash table. A hash is that of
 * {@link BytePool#hash}.
 */
public interface SearchableEntries extends PoolEntries {
  /** The number of these bytes, or {@link StringPool#ABSENT}. */
  int find(byte[] bytes, int from, int length, int hash);

  /** The slot at which a search starts. If it is zero, no entry has this hash. */
  long firstSlot(int hash);
}
