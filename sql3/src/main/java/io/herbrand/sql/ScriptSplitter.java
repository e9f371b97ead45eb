package io.herbrand.sql;

import io.herbrand.sql.parse.Lexemes;
import io.herbrand.sql.parse.Lexemes.Lexeme;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.Passwords;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts a text into statements, at the semicolons outside of quotes, comments and {@code $$}. */
public final class ScriptSplitter {
  /** What a step is. */
  public enum Kind {
    STATEMENT,
    /** A backslash and the rest of its line. */
    COMMAND,
    /** The start of a statement, which a command follows before any semicolon. */
    UNFINISHED
  }

  /** A piece of a shell's input. */
  public record Step(Kind kind, SqlText text) {}

  private record Span(Kind kind, int start, int end) {}

  private ScriptSplitter() {}

  /**
   * The statements, without their semicolons. The last needs none. This never fails: an unclosed
   * quote runs to the end of the text, and is reported when that statement is prepared.
   */
  public static List<SqlText> split(String source, String text) {
    return steps(source, text, Lexemes.of(text)).stream().map(Step::text).toList();
  }

  /** As {@link #split}, for a text that may also hold the backslash commands of a shell. */
  public static List<Step> steps(String source, String text) {
    return steps(source, text, Lexemes.withCommands(text));
  }

  private static List<Step> steps(String source, String text, List<Lexeme> lexemes) {
    List<Step> steps = new ArrayList<>();
    int line = 1;
    int lineStart = 0;
    int counted = 0;
    for (Span span : spans(lexemes)) {
      for (; counted < span.start(); counted++) {
        if (Lexemes.endsLine(text, counted)) {
          line++;
          lineStart = counted + 1;
        }
      }
      String indented =
          " ".repeat(span.start() - lineStart) + text.substring(span.start(), span.end());
      steps.add(new Step(span.kind(), new SqlText(indented, source, line)));
    }
    return steps;
  }

  /** Whether a shell can stop reading lines: no statement, quote or comment is left open. */
  public static boolean isComplete(String text) {
    List<Lexeme> lexemes = Lexemes.withCommands(text);
    if (lexemes.isEmpty()) {
      return true;
    }
    Lexemes.Kind last = lexemes.get(lexemes.size() - 1).kind();
    return last == Lexemes.Kind.SEMICOLON || last == Lexemes.Kind.COMMAND;
  }

  /**
   * Whether a text must not be kept. It errs on the safe side, as the text may be mistyped: any
   * ATTACH counts, a rule that logs in to a database, and any mention of a password beside a
   * string.
   */
  public static boolean mayHoldPassword(String text) {
    boolean hasString = text.contains("'") || text.contains("$");
    return Pattern.compile("(?i)#\\s*(im|ex)port").matcher(text).find()
        || (hasString && Passwords.areMentionedIn(text))
        || new StatementText(text, "", 1).mayHoldPassword()
        || steps("", text).stream()
            .anyMatch(step -> new StatementText(step.text().text(), "", 1).mayHoldPassword());
  }

  private static List<Span> spans(List<Lexeme> lexemes) {
    List<Span> spans = new ArrayList<>();
    int start = -1;
    int end = -1;
    for (Lexeme lexeme : lexemes) {
      boolean isCommand = lexeme.kind() == Lexemes.Kind.COMMAND;
      if (!isCommand && lexeme.kind() != Lexemes.Kind.SEMICOLON) {
        start = start < 0 ? lexeme.start() : start;
        end = lexeme.end();
      } else if (start >= 0) {
        spans.add(new Span(isCommand ? Kind.UNFINISHED : Kind.STATEMENT, start, end));
        start = -1;
      }
      if (isCommand) {
        spans.add(new Span(Kind.COMMAND, lexeme.start(), lexeme.end()));
      }
    }
    if (start >= 0) {
      spans.add(new Span(Kind.STATEMENT, start, end));
    }
    return spans;
  }
}
