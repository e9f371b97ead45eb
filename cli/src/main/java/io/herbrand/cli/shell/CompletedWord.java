package io.herbrand.cli.shell;

import io.herbrand.sql.SqlToken;
import java.util.List;
import org.jline.reader.CompletingParsedLine;

/**
 * The characters {@code [start, end)} of the input that a completion replaces: one part of a
 * qualified name or of a path, or the name of a command.
 */
record CompletedWord(String line, int start, int cursor, int end) implements CompletingParsedLine {
  static CompletedWord at(String line, int cursor) {
    List<SqlToken> tokens = SqlToken.allOf(line);
    for (SqlToken token : tokens) {
      if (token.start() < cursor && cursor <= token.end()) {
        // If a quote is left over, the one that seems to close this token opens a later one.
        boolean isBalanced = !tokens.get(tokens.size() - 1).open();
        return in(token, line, cursor, isBalanced ? token.end() : cursor);
      }
    }
    return new CompletedWord(line, cursor, cursor, cursor);
  }

  private static CompletedWord in(SqlToken token, String line, int cursor, int quoteEnd) {
    String typed = line.substring(token.start(), cursor);
    return switch (token.kind()) {
      case WORD -> new CompletedWord(line, token.start(), cursor, cursor);
      case QUOTED_NAME -> new CompletedWord(line, token.start(), cursor, quoteEnd);
      case STRING -> afterLastSlash(line, token.start() + 1, cursor);
      case COMMAND -> inCommand(typed, line, cursor);
      case COMMENT, SYMBOL -> new CompletedWord(line, cursor, cursor, cursor);
    };
  }

  private static CompletedWord inCommand(String typed, String line, int cursor) {
    String[] parts = typed.split("\\s+", 2);
    if (parts.length == 1) {
      return new CompletedWord(line, cursor - typed.length(), cursor, cursor);
    }
    String argument = parts[1];
    int start = cursor - argument.length();
    if (parts[0].equals("\\i")) {
      return afterLastSlash(line, argument.startsWith("'") ? start + 1 : start, cursor);
    }
    return new CompletedWord(line, start + at(argument, argument.length()).start, cursor, cursor);
  }

  private static CompletedWord afterLastSlash(String line, int pathStart, int cursor) {
    return new CompletedWord(
        line, Math.max(pathStart, line.lastIndexOf('/', cursor - 1) + 1), cursor, cursor);
  }

  /** The part before the cursor. */
  @Override
  public String word() {
    return line.substring(start, cursor);
  }

  @Override
  public int wordCursor() {
    return cursor - start;
  }

  @Override
  public int wordIndex() {
    return 0;
  }

  @Override
  public List<String> words() {
    return List.of(word());
  }

  /** Suggestions come with their quotes. */
  @Override
  public CharSequence escape(CharSequence candidate, boolean complete) {
    return candidate;
  }

  @Override
  public int rawWordCursor() {
    return cursor - start;
  }

  @Override
  public int rawWordLength() {
    return end - start;
  }
}
