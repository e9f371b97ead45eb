package io.herbrand.sql;

import io.herbrand.sql.parse.Lexemes;
import io.herbrand.sql.parse.Lexemes.Lexeme;
import java.util.ArrayList;
import java.util.List;

/** Cuts a text into statements, at the semicolons outside of quotes, comments and {@code $$}. */
public final class Script {
  private Script() {}

  /**
   * The statements, without their semicolons. The last needs none. This never fails: an unclosed
   * quote runs to the end of the text, and is reported when that statement is prepared.
   */
  public static List<SqlText> split(String source, String text) {
    List<SqlText> statements = new ArrayList<>();
    int line = 1;
    int lineStart = 0;
    int counted = 0;
    for (Span span : spans(text)) {
      for (; counted < span.start(); counted++) {
        if (text.charAt(counted) == '\n') {
          line++;
          lineStart = counted + 1;
        }
      }
      String indent = " ".repeat(span.start() - lineStart);
      statements.add(new SqlText(indent + text.substring(span.start(), span.end()), source, line));
    }
    return statements;
  }

  /** Whether a shell can stop reading lines: no statement, quote or comment is left open. */
  public static boolean isComplete(String text) {
    List<Lexeme> lexemes = Lexemes.of(text);
    return lexemes.isEmpty() || lexemes.get(lexemes.size() - 1).kind() == Lexemes.Kind.SEMICOLON;
  }

  private record Span(int start, int end) {}

  private static List<Span> spans(String text) {
    List<Span> spans = new ArrayList<>();
    int start = -1;
    int end = -1;
    for (Lexeme lexeme : Lexemes.of(text)) {
      if (lexeme.kind() != Lexemes.Kind.SEMICOLON) {
        start = start < 0 ? lexeme.start() : start;
        end = lexeme.end();
      } else if (start >= 0) {
        spans.add(new Span(start, end));
        start = -1;
      }
    }
    if (start >= 0) {
      spans.add(new Span(start, end));
    }
    return spans;
  }
}
