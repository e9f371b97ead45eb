package io.herbrand.storage.file;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.zip.CRC32C;

/**
 * A file of rows or values, which only grows and is read through one mapping. A mapping outlives
 * the file's name and needs no descriptor, so old images stay readable after a checkpoint and after
 * the database is closed.
 */
final class MappedFile {
  private static final int CHECKSUM_CHUNK_BYTES = 1 << 14;

  private final Path path;
  private final long number;
  private volatile int length;
  private ByteBuffer mapping = ByteBuffer.allocate(0);

  MappedFile(Path path, long number, int length) {
    this.path = path;
    this.number = number;
    this.length = length;
  }

  Path path() {
    return path;
  }

  String name() {
    return path.getFileName().toString();
  }

  long number() {
    return number;
  }

  int length() {
    return length;
  }

  /** Declares that this many bytes have been written. */
  void growTo(int bytes) {
    length = bytes;
  }

  /** All that has been written, unchecked. It must be called before the file may be deleted. */
  synchronized ByteBuffer map() {
    int wanted = length;
    if (mapping.capacity() < wanted) {
      checkLength(wanted);
      try {
        mapping = map(path, MapMode.READ_ONLY, wanted);
      } catch (IOException e) {
        throw FileErrors.unreadable(path, e);
      }
    }
    return mapping;
  }

  /**
   * A little-endian mapping of the start of a file, which must be that long. An interrupt closes a
   * channel, so each attempt has one of its own. The thread keeps its flag.
   */
  static ByteBuffer map(Path file, MapMode mode, int length) throws IOException {
    Set<StandardOpenOption> options =
        mode.equals(MapMode.READ_ONLY)
            ? Set.of(StandardOpenOption.READ)
            : Set.of(StandardOpenOption.READ, StandardOpenOption.WRITE);
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try (FileChannel channel = FileChannel.open(file, options)) {
          return channel.map(mode, 0, length).order(ByteOrder.LITTLE_ENDIAN);
        } catch (ClosedByInterruptException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Some bytes of the file, which fails unless they have this CRC-32C. */
  ByteBuffer checked(int offset, int count, int checksum) {
    ByteBuffer bytes = unchecked(offset, count);
    verify(bytes, offset, checksum, new byte[Math.min(count, CHECKSUM_CHUNK_BYTES)]);
    return bytes;
  }

  /** Fails unless the bytes from an offset, which the file is known to have, have this CRC-32C. */
  void verify(ByteBuffer bytes, int offset, int checksum, byte[] chunk) {
    int count = bytes.limit();
    CRC32C actual = new CRC32C();
    // An unreadable page is an exception in a copy, but ends the JVM in the checksum's own code.
    for (int done = 0; done < count; done += chunk.length) {
      int step = Math.min(chunk.length, count - done);
      bytes.get(done, chunk, 0, step);
      actual.update(chunk, 0, step);
    }
    if ((int) actual.getValue() != checksum) {
      throw FileErrors.damaged(
          path, "the " + count + " bytes at " + offset + " fail their checksum");
    }
  }

  /** Some bytes of the file, which is still long enough to have them. */
  synchronized ByteBuffer unchecked(int offset, int count) {
    checkLength(offset + count);
    ByteBuffer all = offset + count <= mapping.capacity() ? mapping : map();
    return all.slice(offset, count).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reading a mapping beyond the end of its file would be a bus error. */
  private void checkLength(int needed) {
    File file = path.toFile();
    long actual = file.length();
    if (actual < needed && file.exists()) {
      throw FileErrors.damaged(path, "it has " + actual + " bytes, and should have " + length);
    }
  }
}
