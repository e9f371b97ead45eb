package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads the fields of a manifest or a log record, as a {@link FieldEncoder} wrote them. Whatever
 * does not fit is damage to the file.
 */
final class FieldDecoder {
  private final Path file;
  private final ByteBuffer buffer;

  FieldDecoder(Path file, byte[] bytes, int from, int length) {
    this.file = file;
    this.buffer = ByteBuffer.wrap(bytes, from, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** All the bytes of a file. */
  static byte[] readFile(Path file) {
    try (RandomAccessFile input = new RandomAccessFile(file.toFile(), "r")) {
      if (input.length() > Integer.MAX_VALUE / 2) {
        throw FileErrors.damaged(file, "it is too long");
      }
      byte[] bytes = new byte[(int) input.length()];
      input.readFully(bytes);
      return bytes;
    } catch (IOException e) {
      throw FileErrors.unreadable(file, e);
    }
  }

  boolean flag() {
    return holding(1).get() != 0;
  }

  int nextInt() {
    return holding(Integer.BYTES).getInt();
  }

  long nextLong() {
    return holding(Long.BYTES).getLong();
  }

  /** The number of the items that follow, each of which takes a byte or more. */
  int count() {
    int count = nextInt();
    holding(count);
    return count;
  }

  long[] longs(int count) {
    holding((long) count * Long.BYTES);
    long[] numbers = new long[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = buffer.getLong();
    }
    return numbers;
  }

  byte[] bytes() {
    byte[] bytes = new byte[count()];
    buffer.get(bytes);
    return bytes;
  }

  String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  <T> List<T> list(Function<FieldDecoder, T> item) {
    List<T> items = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      items.add(item.apply(this));
    }
    return items;
  }

  HerbrandException damaged(String how) {
    return FileErrors.damaged(file, how);
  }

  private ByteBuffer holding(long bytes) {
    if (bytes < 0 || bytes > buffer.remaining()) {
      throw damaged("it ends too early");
    }
    return buffer;
  }
}
