package io.herbrand.connectors.csv;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The punctuation of a file, for the tokeniser and the writer.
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
    return character == delimiter || Chunk.isLineBreak(character);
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
    byte[] content = new byte[to - from];
    int length = 0;
    for (int i = from; i < to; i++) {
      if (quoting || bytes[i] != escape) {
        content[length++] = bytes[quoting && startsEscape(bytes, i, to) ? ++i : i];
        continue;
      }
      // In the text format, \101 and \x41 are A, \n is a line break, and \z is z.
      int radix = bytes[++i] == 'x' ? 16 : 8;
      int first = radix == 16 ? i + 1 : i;
      int end = first;
      int value = 0;
      for (; end < Math.min(i + 3, to) && Character.digit(bytes[end], radix) >= 0; end++) {
        value = value * radix + Character.digit(bytes[end], radix);
      }
      int letter = ESCAPE_LETTERS.indexOf(bytes[i]);
      int named = letter < 0 ? bytes[i] : ESCAPED_CONTROLS.charAt(letter);
      content[length++] = (byte) (end > first ? value : named);
      i = Math.max(i, end - 1);
    }
    return Arrays.copyOf(content, length);
  }

  private boolean startsEscape(byte[] bytes, int at, int to) {
    return bytes[at] == escape
        && at + 1 < to
        && (bytes[at + 1] == quote || bytes[at + 1] == escape);
  }
}
