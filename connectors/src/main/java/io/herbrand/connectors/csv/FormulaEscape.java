package io.herbrand.connectors.csv;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a text, by an apostrophe before it. A formula that apostrophes
 * lead already gets one more, so that taking one off always gives the original.
 */
final class FormulaEscape {
  static final char MARK = '\'';

  private static final String EQUALS = "=＝";
  private static final String SIGNS = "+-@＋－＠";

  /** As in SUM(A1), cmd|' /C calc'!A0, 'file:///a'#$b.A1 and http://host. */
  private static final Pattern CALL_OR_LINK =
      Pattern.compile("\\p{L}[\\d_.]*+[(（]|\\p{Lu}{2}\\d*+\\s++[(（]|![\\p{L}\\d'\"$]|'[#!]|://");

  private FormulaEscape() {}

  static String escaped(String text) {
    return isFormula(text) ? MARK + text : text;
  }

  static String unescaped(String text) {
    return !text.isEmpty() && text.charAt(0) == MARK && isFormula(text) ? text.substring(1) : text;
  }

  private static boolean isFormula(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == MARK) {
      start++;
    }
    while (start < text.length() && isInvisible(text.charAt(start))) {
      start++;
    }
    if (start == text.length()) {
      return false;
    }
    char first = text.charAt(start);
    return EQUALS.indexOf(first) >= 0
        || (SIGNS.indexOf(first) >= 0 && CALL_OR_LINK.matcher(text).find(start));
  }

  /** A spreadsheet may trim these before it looks at a cell. */
  private static boolean isInvisible(char character) {
    return character <= ' ' || character == '\uFEFF' || Character.isSpaceChar(character);
  }
}
