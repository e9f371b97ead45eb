package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Whole records of a file, as the {@link Chunker} hands them to the tokeniser. The last of its
 * bytes is a line break. Searches are plain loops, as reading eight bytes at a time takes method
 * handles, which cost a small file more than its rows.
 *
 * @param endsFile whether no row of the file follows
 */
record Chunk(String file, byte[] bytes, int length, long firstLine, boolean endsFile) {
  static final Chunk NONE = new Chunk("", new byte[0], 0, 1, false);

  static boolean isLineBreak(byte character) {
    return character == '\n' || character == '\r';
  }

  /** Where the byte first stands in the range, or else the range's end. */
  static int indexOf(byte wanted, byte[] bytes, int from, int to) {
    int i = from;
    while (i < to && bytes[i] != wanted) {
      i++;
    }
    return i;
  }

  /** The offset after the last line break in the range, or else the range's start. */
  static int startOfLine(byte[] bytes, int from, int to) {
    int i = to;
    while (i > from && !isLineBreak(bytes[i - 1])) {
      i--;
    }
    return i;
  }

  /** The first byte of the range that is not part of well-formed UTF-8, or else its end. */
  static int indexOfMalformed(byte[] bytes, int from, int to) {
    ByteBuffer rest = ByteBuffer.wrap(bytes, from, to - from);
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    CharBuffer discarded = CharBuffer.allocate(Math.min(1024, to - from));
    while (decoder.decode(rest, discarded, true).isOverflow()) {
      discarded.clear();
    }
    return rest.position();
  }

  /** The number of the line at an offset. LF, CR and CRLF each end one. */
  long lineAt(int offset) {
    int breaks = 0;
    for (int i = 0; i < offset; i++) {
      byte next = bytes[i];
      if (next <= '\r'
          && (next == '\n' || (next == '\r' && (i + 1 == offset || bytes[i + 1] != '\n')))) {
        breaks++;
      }
    }
    return firstLine + breaks;
  }

  String text(int start, int end) {
    return new String(bytes, start, end - start, StandardCharsets.UTF_8);
  }

  Location locate(int offset) {
    int start = startOfLine(bytes, 0, offset);
    int end = indexOf((byte) '\r', bytes, offset, indexOf((byte) '\n', bytes, offset, length));
    int line = (int) Math.min(lineAt(offset), Integer.MAX_VALUE);
    String shown = text(start, end).replaceAll("[\\p{Cntrl}&&[^\\t]]", "?");
    return new Location(file, line, text(start, offset).length() + 1, shown);
  }

  HerbrandException error(int offset, String problem, String hint) {
    return new HerbrandException(ErrorCode.BAD_CSV, problem).at(locate(offset)).withHint(hint);
  }

  /** Fails at the first byte that is zero or no UTF-8. */
  void checkEncoding() {
    int unusual = 0;
    while (unusual < length && bytes[unusual] > 0) {
      unusual++;
    }
    int zero = indexOf((byte) 0, bytes, unusual, length);
    int malformed = indexOfMalformed(bytes, unusual, zero);
    if (malformed < zero) {
      String problem = "the bytes here are not valid in the encoding, which is UTF-8 by default";
      String hint =
          "a file does not tell its code page, so name it: ENCODING 'WIN1252' for"
              + " Windows in Western Europe and America, ENCODING 'WIN1250' in Central"
              + " Europe, ENCODING 'WIN1251' for Cyrillic; or save it as UTF-8";
      throw badEncoding(malformed, problem).withHint(hint);
    } else if (zero < length) {
      throw badEncoding(zero, "the file holds a zero byte, which text cannot")
          .withHint(
              "UTF-16 without a byte-order mark needs ENCODING 'UTF-16LE' or ENCODING 'UTF-16BE'; from other text, remove the byte");
    }
  }

  HerbrandException badEncoding(int offset, String problem) {
    return new HerbrandException(ErrorCode.BAD_ENCODING, problem).at(locate(offset));
  }
}
