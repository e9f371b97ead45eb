package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.Location;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Splits a chunk into fields, which are numbered on through its records. A field is a range of the
 * chunk's bytes, without its quotes. Since the chunk ends in a line break, scans need no bound.
 */
final class FieldTokenizer {
  /** What {@link #smallInteger} gives for any other field. */
  static final long NO_INTEGER = Long.MIN_VALUE;

  private static final int MAX_SMALL_DIGITS = 18;
  private static final byte QUOTED = 1;
  private static final byte ESCAPED = 2;
  private static final byte NATURAL = 4;

  Chunk chunk = Chunk.NONE;
  byte[] bytes = chunk.bytes();
  int position; // the offset of the next record
  int count; // of the fields so far; lowering it takes back the last ones
  private final CsvDialect dialect;
  private final byte[] nullBytes;
  private int[] starts = new int[0];
  private int[] ends = new int[0];
  private byte[] flags = new byte[0];

  /** The value of each field that was seen to be a plain number while it was split off. */
  private long[] naturals = new long[0];

  FieldTokenizer(CsvDialect dialect) {
    this.dialect = dialect;
    this.nullBytes = dialect.nullText().getBytes(StandardCharsets.UTF_8);
  }

  /** Forgets all fields, and turns to the first record of a chunk. */
  FieldTokenizer begin(Chunk next) {
    next.checkEncoding();
    chunk = next;
    bytes = next.bytes();
    count = 0;
    position = 0;
    return this;
  }

  /** Moves past lines of spaces, and perhaps delimiters, and tells whether a record follows. */
  boolean skipBlankLines(boolean alsoDelimiters) {
    for (int i = position; i < chunk.length(); i++) {
      if (Chunk.isLineBreak(bytes[i])) {
        position = i + 1;
      } else if (!dialect.isPadding(bytes[i])
          && !(alsoDelimiters && bytes[i] == dialect.delimiter())) {
        return true;
      }
    }
    return false;
  }

  /** Adds the fields of the next record, and returns how many they are. */
  int readRecord() {
    int first = count;
    int end = position - 1;
    do {
      end = dialect.quoting() ? readCsvField(end + 1) : readTextField(end + 1);
    } while (bytes[end] == dialect.delimiter());
    boolean crlf = bytes[end] == '\r' && end + 1 < chunk.length() && bytes[end + 1] == '\n';
    position = end + (crlf ? 2 : 1);
    return count - first;
  }

  /** Replaces the last field, which is empty, by so many without quotes. */
  void spreadLast(int width) {
    int offset = starts[--count];
    for (int i = 0; i < width; i++) {
      add(offset, offset, 0);
    }
  }

  /** Takes the spaces off both ends of all unquoted fields. */
  void trim() {
    for (int field = 0; field < count; field++) {
      while (flags[field] == 0 && length(field) > 0 && bytes[starts[field]] == ' ') {
        starts[field]++;
      }
      while (flags[field] == 0 && length(field) > 0 && bytes[ends[field] - 1] == ' ') {
        ends[field]--;
      }
    }
  }

  int start(int field) {
    return starts[field];
  }

  int end(int field) {
    return ends[field];
  }

  int length(int field) {
    return ends[field] - starts[field];
  }

  /** Whether the field's range of bytes differs from its content. */
  boolean isEscaped(int field) {
    return (flags[field] & ESCAPED) != 0;
  }

  boolean isQuoted(int field) {
    return (flags[field] & QUOTED) != 0;
  }

  boolean isNull(int field) {
    return length(field) == nullBytes.length
        && (flags[field] & QUOTED) == 0
        && Arrays.equals(bytes, starts[field], ends[field], nullBytes, 0, nullBytes.length);
  }

  /** The field's value if it is a short integer without padding, plus sign or leading zero. */
  long smallInteger(int field) {
    return flags[field] == NATURAL ? naturals[field] : parseSmallInteger(field);
  }

  private long parseSmallInteger(int field) {
    int end = ends[field];
    boolean negative = bytes[starts[field]] == '-';
    int i = starts[field] + (negative ? 1 : 0);
    if (i >= end || end - i > MAX_SMALL_DIGITS || (bytes[i] == '0' && end - i > 1)) {
      return NO_INTEGER;
    }
    long value = 0;
    for (; i < end; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return NO_INTEGER;
      }
      value = value * 10 + digit;
    }
    return negative ? -value : value;
  }

  String text(int field) {
    String text = isEscaped(field) ? unescaped(field) : chunk.text(starts[field], ends[field]);
    return dialect.withoutGuard(text);
  }

  private String unescaped(int field) {
    byte[] content = dialect.unescape(bytes, starts[field], ends[field]);
    if (!dialect.quoting() && Chunk.indexOfMalformed(content, 0, content.length) < content.length) {
      throw chunk.badEncoding(starts[field], "the escaped bytes are not valid UTF-8");
    }
    return new String(content, StandardCharsets.UTF_8);
  }

  Location locate(int field) {
    return chunk.locate(starts[field]);
  }

  /** Returns the offset of the delimiter or line break after the field. */
  private int readCsvField(int start) {
    byte delimiter = dialect.delimiter();
    byte quote = dialect.quote();
    int i = start;
    long value = 0;
    byte next = bytes[i];
    for (; next >= '0' && next <= '9' && next != delimiter && next != quote; next = bytes[++i]) {
      value = value * 10 + next - '0';
    }
    int digits = i - start;
    if (digits == 0) {
      while (dialect.isPadding(bytes[i])) {
        i++;
      }
      next = bytes[i];
      if (next == quote) {
        return readQuotedField(i);
      }
    }
    while (next != delimiter && next != '\n' && next != '\r') {
      next = bytes[++i];
    }
    boolean natural =
        digits == i - start
            && (digits == 1 || (digits > 1 && digits <= MAX_SMALL_DIGITS && bytes[start] != '0'));
    add(start, i, natural ? NATURAL : 0);
    naturals[count - 1] = value;
    return i;
  }

  private int readQuotedField(int opening) {
    int closing = dialect.closingQuote(bytes, opening + 1, chunk.length());
    if (closing == chunk.length()) {
      String hint = "close it, or name another quote character with the option QUOTE";
      throw chunk.error(opening, "the quote is never closed", hint);
    }
    boolean escaped = Chunk.indexOf(dialect.escape(), bytes, opening + 1, closing) < closing;
    add(opening + 1, closing, escaped ? QUOTED | ESCAPED : QUOTED);
    int i = closing + 1;
    while (dialect.isPadding(bytes[i])) {
      i++;
    }
    if (!dialect.endsField(bytes[i])) {
      throw chunk.error(
          i,
          "text follows the closing quote of a field from line " + chunk.lineAt(opening),
          "double each quote inside a field, or set DELIMITER to fit the file; the \\\" of MySQL and Spark needs ESCAPE '\\'");
    }
    return i;
  }

  private int readTextField(int start) {
    int flag = 0;
    int i = start;
    for (; !dialect.endsField(bytes[i]); i++) {
      if (bytes[i] == dialect.escape()) {
        flag = ESCAPED;
        i++;
        if (Chunk.isLineBreak(bytes[i]) || bytes[i] == '.') {
          String hint = "write a line break as \\n and a backslash as \\\\, and no end marker";
          throw chunk.error(i - 1, "a backslash cannot stand before a line break or a point", hint);
        }
      }
    }
    add(start, i, flag);
    return i;
  }

  private void add(int start, int end, int flag) {
    if (count == starts.length) {
      resize(2 * count + 1);
    }
    starts[count] = start;
    ends[count] = end;
    flags[count] = (byte) flag;
    count++;
  }

  private void resize(int capacity) {
    starts = Arrays.copyOf(starts, capacity);
    ends = Arrays.copyOf(ends, capacity);
    flags = Arrays.copyOf(flags, capacity);
    naturals = Arrays.copyOf(naturals, capacity);
  }
}
