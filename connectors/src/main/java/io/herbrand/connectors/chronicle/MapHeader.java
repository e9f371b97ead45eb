package io.herbrand.connectors.chronicle;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Checks the start of a map file before Chronicle opens it: a hash, a size whose top bit is set
 * until the map is ready, and the map's class. Given any other file, Chronicle may wait a minute
 * for that bit.
 */
final class MapHeader {
  private static final int SIZE_OFFSET = 8;
  private static final int TEXT_OFFSET = 12;
  private static final int START_BYTES = 80;
  private static final String MAP_CLASS = "!net.openhft.chronicle.map.VanillaChronicleMap";
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private MapHeader() {}

  /** Returns once the file is a finished map, which another process may still be making. */
  static void await(Path file, RandomAccessFile descriptor, RunContext context) throws IOException {
    long start = System.nanoTime();
    while (!isReady(file, descriptor)) {
      context.check();
      if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(TextMap.PATIENCE_SECONDS)) {
        throw new HerbrandException(ErrorCode.DAMAGED, file + " is a map that was never finished")
            .withHint("if no process is still making it, delete it");
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private static boolean isReady(Path file, RandomAccessFile descriptor) throws IOException {
    // An interrupt would close the descriptor's channel, which others use too.
    byte[] start = new byte[(int) Math.min(START_BYTES, descriptor.length())];
    descriptor.seek(0);
    descriptor.readFully(start);
    if (new String(start, StandardCharsets.ISO_8859_1).indexOf(MAP_CLASS, TEXT_OFFSET) < 0) {
      throw new HerbrandException(ErrorCode.IO, file + " is no Chronicle Map")
          .withHint("name the file of a shared table, or one that does not exist yet");
    }
    return ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt(SIZE_OFFSET) > 0;
  }
}
