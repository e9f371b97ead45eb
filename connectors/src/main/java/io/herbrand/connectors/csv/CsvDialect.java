package io.herbrand.connectors.csv;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The punctuation of a file.
 *
 * @param quoting true for CSV; false for PostgreSQL's text format, which has backslashes instead
 * @param escapesFormulas whether an apostrophe stands before a text that a spreadsheet would run
 */
record CsvDialect(
    boolean quoting,
    byte delimiter,
    byte quote,
    byte escape,
    String nullText,
    boolean escapesFormulas)
    implements Serializable {
  static final String ESCAPE_LETTERS = "bfnrtv";
  static final String ESCAPED_CONTROLS = "\b\f\n\r\t\u000B";

  CsvDialect withDelimiter(char other) {
    return new CsvDialect(quoting, (byte) other, quote, escape, nullText, escapesFormulas);
  }

  /**
   * Whether 1.234 may well be a thousand and more. Spreadsheets write semicolons where the comma is
   * the decimal mark, and tabs in any country. Databases write tabs too, but in plain UTF-8.
   *
   * @param fromWindows whether the file has a byte-order mark or CRLF line ends
   */
  boolean suggestsDecimalComma(Charset encoding, boolean fromWindows) {
    boolean spreadsheet = fromWindows || !encoding.equals(StandardCharsets.UTF_8);
    return quoting && (delimiter == ';' || (delimiter == '\t' && spreadsheet));
  }

  /** Whether this byte may stand between a delimiter and a quoted field. */
  boolean isPadding(byte character) {
    return character == ' ' && delimiter != ' ' && quote != ' ';
  }

  boolean endsField(byte character) {
    return character == delimiter || ByteSearch.isLineBreak(character);
  }

  /** The quote that closes a field whose content starts at {@code from}, or else {@code to}. */
  int closingQuote(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (startsEscape(bytes, i, to)) {
        i++;
      } else if (bytes[i] == quote) {
        return i;
      }
    }
    return to;
  }

  /** The content of a field that holds the escape character. */
  byte[] unescape(byte[] bytes, int from, int to) {
    return quoting ? dropEscapes(bytes, from, to) : expandBackslashes(bytes, from, to);
  }

  private boolean startsEscape(byte[] bytes, int at, int to) {
    return bytes[at] == escape
        && at + 1 < to
        && (bytes[at + 1] == quote || bytes[at + 1] == escape);
  }

  private byte[] dropEscapes(byte[] bytes, int from, int to) {
    byte[] content = new byte[to - from];
    int length = 0;
    for (int i = from; i < to; i++) {
      if (startsEscape(bytes, i, to)) {
        i++;
      }
      content[length++] = bytes[i];
    }
    return Arrays.copyOf(content, length);
  }

  private static byte[] expandBackslashes(byte[] bytes, int from, int to) {
    ByteArrayOutputStream content = new ByteArrayOutputStream(to - from);
    int i = from;
    while (i < to) {
      if (bytes[i] != '\\') {
        content.write(bytes[i]);
        i++;
      } else if (Character.digit(bytes[i + 1], 8) >= 0) {
        i = expandNumber(bytes, i + 1, Math.min(i + 4, to), 8, content);
      } else if (bytes[i + 1] == 'x' && i + 2 < to && Character.digit(bytes[i + 2], 16) >= 0) {
        i = expandNumber(bytes, i + 2, Math.min(i + 4, to), 16, content);
      } else {
        int letter = ESCAPE_LETTERS.indexOf(bytes[i + 1]);
        content.write(letter < 0 ? bytes[i + 1] : ESCAPED_CONTROLS.charAt(letter));
        i += 2;
      }
    }
    return content.toByteArray();
  }

  /** Writes the byte that the digits spell, and returns where they end. */
  private static int expandNumber(
      byte[] bytes, int from, int to, int radix, ByteArrayOutputStream content) {
    int value = 0;
    int i = from;
    for (; i < to && Character.digit(bytes[i], radix) >= 0; i++) {
      value = value * radix + Character.digit(bytes[i], radix);
    }
    content.write(value);
    return i;
  }
}
