package io.herbrand.connectors.csv;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Searches in a range of bytes. One that finds nothing gives the range's end. The loops are plain,
 * as reading eight bytes at a time takes method handles, which cost a small file more than its
 * rows.
 */
final class ByteSearch {
  private static final int DECODED_CHARACTERS = 1024;

  private ByteSearch() {}

  static boolean isLineBreak(byte character) {
    return character == '\n' || character == '\r';
  }

  static int indexOf(byte wanted, byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] == wanted) {
        return i;
      }
    }
    return to;
  }

  /** Counts LF, CR and CRLF, each as one. */
  static int countLineBreaks(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      byte character = bytes[i];
      if (character <= '\r'
          && (character == '\n' || (character == '\r' && (i + 1 == to || bytes[i + 1] != '\n')))) {
        count++;
      }
    }
    return count;
  }

  /** The first byte that is zero or not ASCII. */
  static int indexOfUnusual(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] <= 0) {
        return i;
      }
    }
    return to;
  }

  /** The first byte that is not part of well-formed UTF-8. */
  static int indexOfMalformed(byte[] bytes, int from, int to) {
    int start = indexOfUnusual(bytes, from, to);
    if (start == to) {
      return to;
    }
    ByteBuffer rest = ByteBuffer.wrap(bytes, start, to - start);
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    CharBuffer discarded = CharBuffer.allocate(DECODED_CHARACTERS);
    while (decoder.decode(rest, discarded, true).isOverflow()) {
      discarded.clear();
    }
    return rest.position();
  }
}
