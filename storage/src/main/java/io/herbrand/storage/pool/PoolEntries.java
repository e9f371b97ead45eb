package io.herbrand.storage.pool;

import java.nio.ByteBuffer;

/** The read side of a pool, or of a part of one: byte strings by their number. */
public interface PoolEntries {
  /** The bytes of an entry, without a copy. */
  ByteBuffer view(int entry);

  byte[] bytes(int entry);

  int length(int entry);

  /** One of the little-endian longs that an entry consists of. */
  long longAt(int entry, int index);
}
