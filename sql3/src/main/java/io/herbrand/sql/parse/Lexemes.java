package io.herbrand.sql.parse;

import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A coarse reading of SQL before parsing, which never fails, and knows just where quotes and
 * comments end.
 */
public final class Lexemes {
  private static final Pattern DOLLAR_TAG = Pattern.compile("\\$(?![0-9])[\\w\\P{ASCII}]*\\$");

  /** What a lexeme is. Blanks and closed comments are none. */
  public enum Kind {
    SEMICOLON,
    /** A string between {@code $$} or {@code $tag$}. */
    DOLLAR_QUOTED,
    /** A quote or comment that runs to the end of the text. */
    UNCLOSED,
    /** A backslash and the rest of its line, in {@link #withCommands} only. */
    COMMAND,
    OTHER
  }

  /** The characters {@code [start, end)} of the text. */
  public record Lexeme(Kind kind, int start, int end) {
    public String in(String text) {
      return text.substring(start, end);
    }
  }

  private final String text;
  private final boolean hasCommands;
  private final List<Lexeme> lexemes = new ArrayList<>();

  private Lexemes(String text, boolean hasCommands) {
    this.text = text;
    this.hasCommands = hasCommands;
  }

  public static List<Lexeme> of(String text) {
    return first(text, Integer.MAX_VALUE);
  }

  /** At most so many, without a look at the rest of the text. */
  static List<Lexeme> first(String text, int count) {
    return new Lexemes(text, false).readUpTo(count);
  }

  /** Reads the input of a shell, where a quote in a backslash command opens nothing. */
  public static List<Lexeme> withCommands(String text) {
    return new Lexemes(text, true).readUpTo(Integer.MAX_VALUE);
  }

  /**
   * The text with spaces for its comments, each character in its place. The grammar reads this, as
   * Calcite's own comments do not nest, and take some asterisks and plus signs for more than text.
   */
  static String withoutComments(String text) {
    char[] blanked = text.toCharArray();
    int gap = 0;
    for (Lexeme lexeme : of(text)) {
      blank(blanked, gap, lexeme.start());
      gap = lexeme.end();
    }
    blank(blanked, gap, blanked.length);
    return new String(blanked);
  }

  private static void blank(char[] text, int start, int end) {
    for (int i = start; i < end; i++) {
      if (text[i] != '\n' && text[i] != '\r') {
        text[i] = ' ';
      }
    }
  }

  /**
   * SQL from a database's files, where the first release ended each comment at its first close. A
   * comment that would never end today gets its inner openings taken apart.
   */
  public static String withStoredCommentsClosed(String stored) {
    String text = stored;
    while (text.contains("/*")) {
      List<Lexeme> lexemes = of(text);
      int open = lexemes.isEmpty() ? 0 : lexemes.get(lexemes.size() - 1).start();
      int inner = text.indexOf("/*", open + 2);
      if (lexemes.isEmpty() || !text.startsWith("/*", open) || inner < 0) {
        break;
      }
      text = text.substring(0, inner + 1) + " " + text.substring(inner + 1);
    }
    return text;
  }

  private List<Lexeme> readUpTo(int count) {
    int position = 0;
    for (long step = 0; position < text.length() && lexemes.size() < count; step++) {
      Polling.atStep(step);
      position = read(position);
    }
    return lexemes;
  }

  /** Reads what starts at a position, and returns the position after it. */
  private int read(int start) {
    char first = text.charAt(start);
    if (Character.isWhitespace(first) || first == '\uFEFF') {
      return start + 1;
    }
    if (text.startsWith("--", start)) {
      return endOfLine(start);
    }
    if (first == '\\' && hasCommands) {
      return add(Kind.COMMAND, start, endOfLine(start));
    }
    if (text.startsWith("/*", start)) {
      return blockComment(start);
    }
    if (first == '\'' || first == '"') {
      return quoted(Kind.OTHER, start, String.valueOf(first));
    }
    if (text.regionMatches(true, start, "e'", 0, 2)) {
      return escapedString(start);
    }
    if (first == '$') {
      Matcher tag = DOLLAR_TAG.matcher(text).region(start, text.length());
      if (tag.lookingAt()) {
        return quoted(Kind.DOLLAR_QUOTED, start, tag.group());
      }
    }
    int end = start + 1;
    while (isWordPart(first) && end < text.length() && isWordPart(text.charAt(end))) {
      end++;
    }
    return add(first == ';' ? Kind.SEMICOLON : Kind.OTHER, start, end);
  }

  /** Comments nest, so that one can be put around statements that have comments of their own. */
  private int blockComment(int start) {
    int depth = 1;
    int position = start + 2;
    while (position < text.length()) {
      if (text.startsWith("/*", position)) {
        depth++;
        position += 2;
      } else if (text.startsWith("*/", position)) {
        position += 2;
        if (--depth == 0) {
          return position;
        }
      } else {
        position++;
      }
    }
    return add(Kind.UNCLOSED, start, text.length());
  }

  private int endOfLine(int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  /** Whether a character is the last of a line end, which is LF, CR or CR LF. */
  public static boolean endsLine(String text, int index) {
    char character = text.charAt(index);
    return character == '\n' || (character == '\r' && !text.startsWith("\n", index + 1));
  }

  /** A doubled quote needs no care: it reads as two strings side by side. */
  private int quoted(Kind kind, int start, String delimiter) {
    int close = text.indexOf(delimiter, start + delimiter.length());
    return close < 0
        ? add(Kind.UNCLOSED, start, text.length())
        : add(kind, start, close + delimiter.length());
  }

  private int escapedString(int start) {
    int position = start + 2;
    while (position < text.length()) {
      if (text.charAt(position) == '\\' || text.startsWith("''", position)) {
        position += 2;
      } else if (text.charAt(position) == '\'') {
        return add(Kind.OTHER, start, position + 1);
      } else {
        position++;
      }
    }
    return add(Kind.UNCLOSED, start, text.length());
  }

  private static boolean isWordPart(char character) {
    return Character.isLetterOrDigit(character) || character == '_';
  }

  private int add(Kind kind, int start, int end) {
    lexemes.add(new Lexeme(kind, start, end));
    return end;
  }
}
