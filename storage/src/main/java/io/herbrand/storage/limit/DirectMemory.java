package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Allocates the memory outside the heap that holds tables and dictionaries. The collector frees a
 * buffer once nothing refers to it.
 */
public final class DirectMemory {
  private static final AtomicLong SHORTAGES = new AtomicLong();

  private DirectMemory() {}

  /** How often {@link #allocate} has failed, which tells whoever keeps garbage to free it. */
  public static long shortages() {
    return SHORTAGES.get();
  }

  /** A little-endian buffer of zeros, or a failure with {@link ErrorCode#OUT_OF_MEMORY}. */
  public static ByteBuffer allocate(int bytes) {
    try {
      return ByteBuffer.allocateDirect(bytes).order(ByteOrder.LITTLE_ENDIAN);
    } catch (OutOfMemoryError e) {
      SHORTAGES.incrementAndGet();
      throw new HerbrandException(ErrorCode.OUT_OF_MEMORY, "the memory for tables is used up")
          .withHint("drop a table, or give the JVM more, such as -XX:MaxDirectMemorySize=8g");
    }
  }
}
