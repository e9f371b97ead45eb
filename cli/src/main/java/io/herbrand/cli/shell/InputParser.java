package io.herbrand.cli.shell;

import io.herbrand.sql.ScriptSplitter;
import io.herbrand.sql.SqlToken;
import java.util.List;
import java.util.Locale;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine whether Enter ends the input, and which word the cursor is in. */
final class InputParser implements Parser {
  @Override
  public ParsedLine parse(String input, int cursor, ParseContext context) {
    boolean asksForEnd =
        context == ParseContext.ACCEPT_LINE || context == ParseContext.SECONDARY_PROMPT;
    if (asksForEnd && !isComplete(input)) {
      throw new EOFError(-1, -1, "the statement goes on", whatIsOpen(input));
    }
    return CompletedWord.at(input, cursor);
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  static boolean isComplete(String input) {
    return ScriptSplitter.isComplete(commandFor(input));
  }

  /**
   * The input itself, unless it is a word that a newcomer would try and no statement starts with.
   */
  static String commandFor(String input) {
    return switch (input.strip().toLowerCase(Locale.ROOT)) {
      case "help", "help;" -> "\\?";
      case "quit", "quit;", "exit", "exit;" -> "\\q";
      default -> input;
    };
  }

  /** What the prompt of the next line shows. */
  static String whatIsOpen(String input) {
    List<SqlToken> tokens = SqlToken.allOf(input);
    SqlToken last = tokens.get(tokens.size() - 1);
    if (!last.open()) {
      return "...";
    }
    return switch (last.kind()) {
      case COMMENT -> "/*";
      case QUOTED_NAME -> "\"";
      default -> last.text().startsWith("$") ? "$$" : "'";
    };
  }
}
