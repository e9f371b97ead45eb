package io.herbrand.sql.parse;

import io.herbrand.sql.parse.Lexemes.Lexeme;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Rewrites, before parsing, those of JDBC's escapes that only wrap standard SQL. The grammar reads
 * the others. No character moves, so errors keep their places.
 */
final class JdbcEscapes {
  private static final Set<String> WITH_KEYWORDS = Set.of("extract", "position");
  private static final Set<String> CLOCKS =
      Set.of("current_date", "current_time", "current_timestamp");

  private final String text;
  private final List<Lexeme> lexemes;
  private final StringBuilder rewritten;

  private JdbcEscapes(String text) {
    this.text = text;
    this.lexemes = Lexemes.of(text);
    this.rewritten = new StringBuilder(text);
  }

  static String unwrap(String text) {
    return text.indexOf('{') < 0 ? text : new JdbcEscapes(text).unwrapAll();
  }

  private String unwrapAll() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < lexemes.size(); i++) {
      if (word(i).equals("{")) {
        open.push(i);
      } else if (word(i).equals("}") && !open.isEmpty()) {
        unwrap(open.pop(), i);
      }
    }
    return rewritten.toString();
  }

  private void unwrap(int open, int close) {
    String keyword = word(open + 1);
    if (keyword.equals("escape") || keyword.equals("limit")) {
      put(open, ' ');
      put(close, ' ');
    } else if (keyword.equals("oj")) {
      parenthesize(open, close);
    } else if (keyword.equals("fn") && CLOCKS.contains(word(open + 2))) {
      parenthesize(open, close);
      if (word(open + 3).equals("(") && word(open + 4).equals(")")) {
        put(open + 3, ' ');
        put(open + 4, ' ');
      }
    } else if (keyword.equals("fn") && WITH_KEYWORDS.contains(word(open + 2))) {
      parenthesize(open, close);
    }
  }

  private void parenthesize(int open, int close) {
    put(open, '(');
    put(open + 1, ' ');
    put(close, ')');
  }

  private String word(int index) {
    return index < lexemes.size() ? lexemes.get(index).in(text).toLowerCase(Locale.ROOT) : "";
  }

  private void put(int index, char filler) {
    for (int i = lexemes.get(index).start(); i < lexemes.get(index).end(); i++) {
      rewritten.setCharAt(i, filler);
    }
  }
}
