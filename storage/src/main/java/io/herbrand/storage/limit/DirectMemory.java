package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Memory outside the heap. The collector frees a buffer once nothing refers to it. */
public final class DirectMemory {
  private DirectMemory() {}

  /** A little-endian buffer of zeros, or a failure with {@link ErrorCode#OUT_OF_MEMORY}. */
  public static ByteBuffer allocate(int bytes) {
    try {
      return ByteBuffer.allocateDirect(bytes).order(ByteOrder.LITTLE_ENDIAN);
    } catch (OutOfMemoryError e) {
      throw new HerbrandException(ErrorCode.OUT_OF_MEMORY, "the memory for tables is used up")
          .withHint("drop a table, or give the JVM more, such as -XX:MaxDirectMemorySize=8g");
    }
  }
}
