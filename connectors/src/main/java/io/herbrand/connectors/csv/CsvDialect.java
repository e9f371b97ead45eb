package io.herbrand.connectors.csv;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * The punctuation of a file, for the tokeniser and the writer.
 *
 * @param quoting true for CSV; false for PostgreSQL's text format, which has backslashes instead
 * @param escapesFormulas whether an apostrophe stands before a text that a spreadsheet would run
 * @param footer the lines to leave out at the end of each file, not counting blank ones
 */
record CsvDialect(
    boolean quoting,
    byte delimiter,
    byte quote,
    byte escape,
    String nullText,
    boolean escapesFormulas,
    int footer)
    implements Serializable {
  static final String ESCAPE_LETTERS = "bfnrtv";
  static final String ESCAPED_CONTROLS = "\b\f\n\r\t\u000B";
  static final char FORMULA_GUARD = '\'';

  /** As in SUM(A1), cmd|' /C calc'!A0, 'file:///a'#$b.A1 and http://host. */
  private static final String CALL_OR_LINK =
      "\\p{L}[\\d_.]*+[(（]|\\p{Lu}{2}\\d*+\\s++[(（]|![\\p{L}\\d'\"$]|'[#!]|://";

  /** A spreadsheet may trim what is invisible before it looks at a cell. */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)'*+[\\x00- \uFEFF\\p{Z}]*+(?:[=＝]|[-+@＋－＠].*?(?:" + CALL_OR_LINK + "))");

  CsvDialect withDelimiter(char other) {
    return new CsvDialect(quoting, (byte) other, quote, escape, nullText, escapesFormulas, footer);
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

  /** A formula that has guards already gets one more, so taking one off always restores it. */
  String withGuard(String text) {
    boolean harmless = text.isEmpty() || Character.isLetterOrDigit(text.charAt(0));
    return !harmless && isFormula(text) ? FORMULA_GUARD + text : text;
  }

  String withoutGuard(String text) {
    boolean guarded = !text.isEmpty() && text.charAt(0) == FORMULA_GUARD && isFormula(text);
    return guarded ? text.substring(1) : text;
  }

  private boolean isFormula(String text) {
    return escapesFormulas && FORMULA.matcher(text).lookingAt();
  }

  private boolean startsEscape(byte[] bytes, int at, int to) {
    return bytes[at] == escape
        && at + 1 < to
        && (bytes[at + 1] == quote || bytes[at + 1] == escape);
  }
}
