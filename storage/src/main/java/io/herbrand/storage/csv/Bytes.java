package io.herbrand.storage.csv;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Searches in a range of bytes, eight at a time. One that finds nothing gives the range's end. */
final class Bytes {
  private static final int DECODED_CHARACTERS = 1024;
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;
  private static final VarHandle EIGHT =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Bytes() {}

  static boolean isLineBreak(byte character) {
    return character == '\n' || character == '\r';
  }

  static int indexOf(byte wanted, byte[] bytes, int from, int to) {
    int i = from;
    for (; i + Long.BYTES <= to; i += Long.BYTES) {
      long found = matches((long) EIGHT.get(bytes, i), wanted);
      if (found != 0) {
        return i + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
    while (i < to && bytes[i] != wanted) {
      i++;
    }
    return i;
  }

  /** Counts LF, CR and CRLF, each as one. */
  static int countLineBreaks(byte[] bytes, int from, int to) {
    int count = 0;
    int i = from;
    for (; i + Long.BYTES < to; i += Long.BYTES) {
      long eight = (long) EIGHT.get(bytes, i);
      long beforeLineFeed = matches((long) EIGHT.get(bytes, i + 1), '\n');
      count += Long.bitCount(matches(eight, '\n') | (matches(eight, '\r') & ~beforeLineFeed));
    }
    for (; i < to; i++) {
      if (bytes[i] == '\n' || (bytes[i] == '\r' && (i + 1 == to || bytes[i + 1] != '\n'))) {
        count++;
      }
    }
    return count;
  }

  /** The first byte that is not part of well-formed UTF-8. */
  static int indexOfMalformed(byte[] bytes, int from, int to) {
    int i = from;
    while (i + Long.BYTES <= to && ((long) EIGHT.get(bytes, i) & ~LOW_BITS) == 0) {
      i += Long.BYTES;
    }
    while (i < to && bytes[i] >= 0) {
      i++;
    }
    if (i == to) {
      return to;
    }
    ByteBuffer rest = ByteBuffer.wrap(bytes, i, to - i);
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    CharBuffer discarded = CharBuffer.allocate(DECODED_CHARACTERS);
    while (decoder.decode(rest, discarded, true).isOverflow()) {
      discarded.clear();
    }
    return rest.position();
  }

  /** The high bit of each byte that is the wanted one. */
  private static long matches(long eight, int wanted) {
    long difference = eight ^ (ONES * wanted);
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }
}
