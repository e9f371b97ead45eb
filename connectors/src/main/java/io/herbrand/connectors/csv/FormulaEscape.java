package io.herbrand.connectors.csv;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a text that we write, by an apostrophe before it. A formula that
 * apostrophes lead already gets one more, so that taking one off always gives the original.
 */
final class FormulaEscape {
  static final char MARK = '\'';

  /** As in SUM(A1), cmd|' /C calc'!A0, 'file:///a'#$b.A1 and http://host. */
  private static final String CALL_OR_LINK =
      "\\p{L}[\\d_.]*+[(（]|\\p{Lu}{2}\\d*+\\s++[(（]|![\\p{L}\\d'\"$]|'[#!]|://";

  /** A spreadsheet may trim what is invisible before it looks at a cell. */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)'*+[\\x00- \uFEFF\\p{Z}]*+(?:[=＝]|[-+@＋－＠].*?(?:" + CALL_OR_LINK + "))");

  private FormulaEscape() {}

  static String escaped(String text) {
    return isFormula(text) ? MARK + text : text;
  }

  static String unescaped(String text) {
    return !text.isEmpty() && text.charAt(0) == MARK && isFormula(text) ? text.substring(1) : text;
  }

  private static boolean isFormula(String text) {
    return !text.isEmpty()
        && !Character.isLetterOrDigit(text.charAt(0))
        && FORMULA.matcher(text).lookingAt();
  }
}
