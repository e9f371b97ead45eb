package io.herbrand.storage.file;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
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

  MappedFile(Path path, long number) {
    this.path = path;
    this.number = number;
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
        mapping = UninterruptedChannel.map(path, MapMode.READ_ONLY, wanted);
      } catch (IOException e) {
        throw FileErrors.unreadable(path, e);
      }
    }
    return mapping;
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
