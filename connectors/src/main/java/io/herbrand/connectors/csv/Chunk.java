package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.nio.charset.StandardCharsets;

/**
 * Whole records of a file, in the bytes {@code [from, to)}. The last byte is a line break.
 *
 * @param endsFile whether no row of the file follows
 */
record Chunk(String file, byte[] bytes, int from, int to, long firstLine, boolean endsFile) {
  long lineAt(int offset) {
    return firstLine + ByteSearch.countLineBreaks(bytes, from, offset);
  }

  Location locate(int offset) {
    int start = offset;
    while (start > from && !ByteSearch.isLineBreak(bytes[start - 1])) {
      start--;
    }
    int end = offset;
    while (end < to && !ByteSearch.isLineBreak(bytes[end])) {
      end++;
    }
    int line = (int) Math.min(lineAt(offset), Integer.MAX_VALUE);
    String shown = text(start, end).replaceAll("[\\p{Cntrl}&&[^\\t]]", "?");
    return new Location(file, line, text(start, offset).length() + 1, shown);
  }

  String text(int start, int end) {
    return new String(bytes, start, end - start, StandardCharsets.UTF_8);
  }

  void checkEncoding() {
    int unusual = ByteSearch.indexOfUnusual(bytes, from, to);
    int zero = ByteSearch.indexOf((byte) 0, bytes, unusual, to);
    int fault = ByteSearch.indexOfMalformed(bytes, unusual, zero);
    if (fault < to) {
      String problem =
          fault == zero
              ? "the file holds a zero byte, which text cannot"
              : "the bytes here are not valid in the encoding, which is UTF-8 by default";
      throw new HerbrandException(ErrorCode.BAD_ENCODING, problem)
          .at(locate(fault))
          .withHint(
              fault == zero
                  ? "UTF-16 without a byte-order mark needs ENCODING 'UTF-16LE' or ENCODING 'UTF-16BE'; from other text, remove the byte"
                  : "a file does not tell its code page, so name it: ENCODING 'WIN1252' for"
                      + " Windows in Western Europe and America, ENCODING 'WIN1250' in Central"
                      + " Europe, ENCODING 'WIN1251' for Cyrillic; or save it as UTF-8");
    }
  }
}
