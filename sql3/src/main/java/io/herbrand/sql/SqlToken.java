package io.herbrand.sql;

import io.herbrand.sql.parse.Keywords;
import io.herbrand.sql.parse.Lexemes;
import io.herbrand.sql.parse.Lexemes.Lexeme;
import io.herbrand.storage.value.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A word, quoted text or symbol of a shell's input, which need not be valid SQL.
 *
 * @param text as it is written, with its quotes
 * @param start its offset in the input
 * @param open whether it is a quote or comment that the input does not close
 */
public record SqlToken(Kind kind, String text, int start, boolean open) {
  private static final Pattern PLAIN_NAME =
      Pattern.compile("[\\p{Ll}\\p{Lo}_][\\p{Ll}\\p{Lo}_0-9]*");

  /** What a token is. Blanks and closed comments are none. */
  public enum Kind {
    /** A keyword, a number, or a name without quotes. */
    WORD,
    QUOTED_NAME,
    STRING,
    COMMENT,
    /** A backslash and the rest of its line. */
    COMMAND,
    SYMBOL
  }

  /** The tokens of any text. */
  public static List<SqlToken> allOf(String input) {
    List<SqlToken> tokens = new ArrayList<>();
    for (Lexeme lexeme : Lexemes.withCommands(input)) {
      int start = lexeme.start();
      char first = input.charAt(start);
      if ((first == '"' || first == '\'') && !tokens.isEmpty()) {
        SqlToken previous = tokens.get(tokens.size() - 1);
        boolean isDoubledQuote = previous.end() == start && previous.text.charAt(0) == first;
        if (isDoubledQuote) {
          start = tokens.remove(tokens.size() - 1).start;
        }
      }
      String text = input.substring(start, lexeme.end());
      tokens.add(new SqlToken(kindOf(text), text, start, lexeme.kind() == Lexemes.Kind.UNCLOSED));
    }
    return tokens;
  }

  private static Kind kindOf(String text) {
    char first = text.charAt(0);
    if (first == '"') {
      return Kind.QUOTED_NAME;
    } else if (first == '\\') {
      return Kind.COMMAND;
    } else if (text.startsWith("/*")) {
      return Kind.COMMENT;
    } else if (text.contains("'") || (first == '$' && text.length() > 1)) {
      return Kind.STRING;
    }
    return Character.isLetterOrDigit(first) || first == '_' ? Kind.WORD : Kind.SYMBOL;
  }

  /** A name as a statement has to write it: in double quotes only if it needs them. */
  public static String spell(String name) {
    return PLAIN_NAME.matcher(name).matches() && !Keywords.isReserved(name)
        ? name
        : Quoting.name(name);
  }

  public int end() {
    return start + text.length();
  }

  /** Whether it is in double quotes, or a word that is not reserved. */
  public boolean isName() {
    return kind == Kind.QUOTED_NAME || (kind == Kind.WORD && !Keywords.isReserved(text));
  }

  /** The name that it stands for: without its double quotes, or else in lower case. */
  public String name() {
    return kind == Kind.QUOTED_NAME
        ? text.substring(1, text.length() - (open ? 0 : 1)).replace("\"\"", "\"")
        : text.toLowerCase(Locale.ROOT);
  }

  /** Whether it is this keyword or symbol. */
  public boolean is(String keywordOrSymbol) {
    return text.equalsIgnoreCase(keywordOrSymbol);
  }
}
