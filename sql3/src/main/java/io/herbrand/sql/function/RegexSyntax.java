package io.herbrand.sql.function;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Translates PostgreSQL's regular expressions and SIMILAR TO patterns into Java's. */
final class RegexSyntax {
  private static final int MAX_CACHED = 500;
  private static final Pattern NAMED_CLASS = Pattern.compile("\\[:([a-z]+):]");
  private static final Map<Key, Pattern> COMPILED = new ConcurrentHashMap<>();

  private record Key(String regex, String flags) {}

  private RegexSyntax() {}

  static Pattern compile(String regex, String flags) {
    if (COMPILED.size() > MAX_CACHED) {
      COMPILED.clear();
    }
    return COMPILED.computeIfAbsent(new Key(regex, flags), RegexSyntax::compile);
  }

  /** The regular expression, in PostgreSQL's syntax, for a SIMILAR TO pattern. */
  static String ofSimilar(String pattern, String escape) {
    if (escape.length() > 1) {
      throw Library.invalid("ESCAPE takes one character");
    }
    StringBuilder regex = new StringBuilder("^(?:");
    int next = 0;
    while (next < pattern.length()) {
      char character = pattern.charAt(next);
      int end = character == '[' ? endOfBracket(pattern, next) : next + 1;
      if (escape.indexOf(character) >= 0 && next + 1 < pattern.length()) {
        regex.append('\\').append(pattern.charAt(next + 1));
        end = next + 2;
      } else {
        regex.append(
            switch (character) {
              case '%' -> ".*";
              case '_' -> ".";
              case '.', '^', '$', '\\' -> "\\" + character;
              default -> pattern.substring(next, end);
            });
      }
      next = end;
    }
    return regex.append(")$").toString();
  }

  private static Pattern compile(Key key) {
    int flags = Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNIX_LINES | Pattern.DOTALL;
    for (char flag : key.flags().toCharArray()) {
      flags =
          switch (flag) {
            case 'g' -> flags;
            case 'i' -> flags | Pattern.CASE_INSENSITIVE;
            case 'c' -> flags & ~Pattern.CASE_INSENSITIVE;
            case 'n', 'm' -> (flags | Pattern.MULTILINE) & ~Pattern.DOTALL;
            case 's' -> (flags | Pattern.DOTALL) & ~Pattern.MULTILINE;
            case 'x' -> flags | Pattern.COMMENTS;
            case 'q' -> flags | Pattern.LITERAL;
            default ->
                throw Library.invalid("a regular expression has no flag " + flag)
                    .withHint("the flags are c, g, i, m, n, q, s and x");
          };
    }
    try {
      boolean literal = (flags & Pattern.LITERAL) != 0;
      return Pattern.compile(
          literal ? key.regex() : translate(key.regex(), (flags & Pattern.MULTILINE) != 0), flags);
    } catch (PatternSyntaxException e) {
      throw Library.invalid(
          "the regular expression '" + key.regex() + "' is not valid: " + e.getDescription());
    }
  }

  private static String translate(String regex, boolean byLine) {
    StringBuilder java = new StringBuilder();
    int next = 0;
    while (next < regex.length()) {
      char character = regex.charAt(next);
      int end = next + 1;
      if (character == '\\' && end < regex.length()) {
        java.append(escape(regex.charAt(end++)));
      } else if (character == '[') {
        end = endOfBracket(regex, next);
        java.append(bracket(regex.substring(next + 1, end)));
      } else if (character == '{'
          && (end == regex.length() || !Character.isDigit(regex.charAt(end)))) {
        java.append("\\{");
      } else {
        // Java's $ also matches before a last line break.
        java.append(character == '$' && !byLine ? "\\z" : String.valueOf(character));
      }
      next = end;
    }
    return java.toString();
  }

  private static String escape(char letter) {
    return switch (letter) {
      case 'm' -> "\\b(?=\\w)";
      case 'M' -> "\\b(?<=\\w)";
      case 'y' -> "\\b";
      case 'Y' -> "\\B";
      case 'b' -> "\\x08";
      case 'B' -> "\\\\";
      case 'Z' -> "\\z";
      default -> "\\" + letter;
    };
  }

  /** Just past the bracket that closes the one at the start. A first member may itself be one. */
  private static int endOfBracket(String regex, int start) {
    int next = regex.startsWith("[^", start) ? start + 2 : start + 1;
    Matcher named = NAMED_CLASS.matcher(regex);
    for (int first = next;
        next < regex.length() && (next == first || regex.charAt(next) != ']'); ) {
      if (named.region(next, regex.length()).lookingAt()) {
        next = named.end();
      } else {
        next += regex.charAt(next) == '\\' ? 2 : 1;
      }
    }
    return Math.min(next + 1, regex.length());
  }

  /** To Java, a bracket among the members starts a union and two ampersands an intersection. */
  private static String bracket(String members) {
    String named =
        NAMED_CLASS
            .matcher(members)
            .replaceAll(name -> Matcher.quoteReplacement(namedClass(name.group(1))));
    return "[" + named.replaceAll("(?<!\\\\)((?:\\\\\\\\)*)([\\[&])", "$1\\\\$2");
  }

  private static String namedClass(String name) {
    return switch (name) {
      case "word" -> "\\w";
      case "xdigit" -> "0-9A-Fa-f";
      case "ascii" -> "\\p{ASCII}";
      case "punct" -> "\\p{P}\\p{S}";
      default -> "\\p{" + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "}";
    };
  }
}
