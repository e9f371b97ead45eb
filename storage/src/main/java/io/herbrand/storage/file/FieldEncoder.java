package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Collects the little-endian fields of a manifest or a log record. */
final class FieldEncoder {
  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  FieldEncoder putFlag(boolean flag) {
    room(1).put((byte) (flag ? 1 : 0));
    return this;
  }

  FieldEncoder putInt(int number) {
    room(Integer.BYTES).putInt(number);
    return this;
  }

  FieldEncoder putLong(long number) {
    room(Long.BYTES).putLong(number);
    return this;
  }

  /** The numbers, without their count. */
  FieldEncoder putLongs(long[] numbers) {
    for (long number : numbers) {
      putLong(number);
    }
    return this;
  }

  /** The bytes, after their count. */
  FieldEncoder putBytes(ByteBuffer bytes) {
    putInt(bytes.remaining());
    room(bytes.remaining()).put(bytes);
    return this;
  }

  FieldEncoder putText(String text) {
    try {
      return putBytes(StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text)));
    } catch (CharacterCodingException e) {
      throw new HerbrandException(
          ErrorCode.BAD_ENCODING, "a name or a definition holds half of a surrogate pair");
    }
  }

  byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /** The CRC-32C of some bytes, which is the checksum of every kind of file. */
  static int checksum(byte[] bytes, int from, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, from, length);
    return (int) checksum.getValue();
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int capacity = Math.max(2 * buffer.capacity(), Math.addExact(buffer.position(), bytes));
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
