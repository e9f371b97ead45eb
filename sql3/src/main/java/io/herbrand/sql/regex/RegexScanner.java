package io.herbrand.sql.regex;

import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Reads the characters of a regular expression for its parser, with their escapes and bracket
 * expressions.
 */
final class RegexScanner {
  static final int END = -1;

  private final String pattern;
  private int next;

  RegexScanner(String pattern) {
    this.pattern = pattern;
  }

  int position() {
    return next;
  }

  void backTo(int position) {
    next = position;
  }

  int peek() {
    return next < pattern.length() ? pattern.codePointAt(next) : END;
  }

  int take() {
    int character = peek();
    if (character == END) {
      throw invalid("it ends too early");
    }
    next += Character.charCount(character);
    return character;
  }

  boolean accept(String wanted) {
    boolean found = pattern.startsWith(wanted, next);
    next += found ? wanted.length() : 0;
    return found;
  }

  /** Passes over everything up to and including a mark, or else to the end. */
  void skipPast(char mark) {
    int at = pattern.indexOf(mark, next);
    next = at < 0 ? pattern.length() : at + 1;
  }

  /** A number of so many digits. One too large for an int gives the largest that there is. */
  int number(int radix, int fewest, int most) {
    long number = 0;
    int count = 0;
    for (; count < most && peek() < 128 && Character.digit(peek(), radix) >= 0; count++) {
      number = Math.min(number * radix + Character.digit(take(), radix), Integer.MAX_VALUE);
    }
    if (count < fewest) {
      throw invalid("an escape lacks digits");
    }
    return (int) number;
  }

  /** The character that an escape stands for, read from after its backslash. */
  int escapedCharacter() {
    if (CharacterClasses.isDigit(peek())) {
      return number(8, 1, peek() < '4' ? 3 : 2);
    }
    int letter = take();
    return switch (letter) {
      case 'a' -> 7;
      case 'b' -> '\b';
      case 'B' -> '\\';
      case 'c' -> take() & 0x1F;
      case 'e' -> 0x1B;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> 0x0B;
      case 'u' -> number(16, 4, 4);
      case 'U' -> number(16, 8, 8);
      case 'x' -> number(16, 1, Integer.MAX_VALUE);
      default -> {
        if (letter < 128 && Character.isLetter(letter)) {
          throw invalid("there is no escape \\" + (char) letter + " here");
        }
        yield letter;
      }
    };
  }

  /** The members of a bracket expression, read from after its {@code [} or {@code [^}. */
  IntPredicate members(boolean ignoresCase) {
    List<IntPredicate> members = new ArrayList<>();
    do {
      if (peek() == END) {
        throw invalid("a bracket is never closed");
      }
      members.add(member(ignoresCase));
    } while (!accept("]"));
    return character -> members.stream().anyMatch(member -> member.test(character));
  }

  static IntPredicate range(int first, int last, boolean ignoresCase) {
    IntPredicate range = character -> character >= first && character <= last;
    return ignoresCase
        ? range.or(
            c -> range.test(Character.toLowerCase(c)) || range.test(Character.toUpperCase(c)))
        : range;
  }

  HerbrandException invalid(String problem) {
    return new HerbrandException(
        ErrorCode.INVALID_ARGUMENT,
        "the regular expression '" + Coercion.abbreviate(pattern) + "' is not valid: " + problem);
  }

  private IntPredicate member(boolean ignoresCase) {
    if (accept("[:")) {
      String name = nameBefore(":]");
      boolean anyCase = ignoresCase && (name.equals("upper") || name.equals("lower"));
      IntPredicate named = CharacterClasses.named(anyCase ? "alpha" : name);
      if (named == null) {
        throw invalid("there is no class [:" + Coercion.abbreviate(name) + ":]");
      }
      return named;
    }
    int start = next;
    IntPredicate escaped = accept("\\") ? CharacterClasses.escaped(take()) : null;
    if (escaped != null) {
      return escaped;
    }
    next = start;
    int first = endOfRange();
    int last = !pattern.startsWith("-]", next) && accept("-") ? endOfRange() : first;
    if (last < first) {
      throw invalid("a range ends before it starts");
    }
    return range(first, last, ignoresCase);
  }

  private int endOfRange() {
    String name = accept("[.") ? nameBefore(".]") : accept("[=") ? nameBefore("=]") : null;
    if (name == null) {
      if (accept("[:")) {
        throw invalid("a range cannot end in a class");
      }
      return accept("\\") ? escapedCharacter() : take();
    }
    if (name.codePointCount(0, name.length()) != 1) {
      throw StatementText.notSupported("a named collating element in a regular expression")
          .withHint("write the character itself");
    }
    return name.codePointAt(0);
  }

  private String nameBefore(String closer) {
    int end = pattern.indexOf(closer, next);
    if (end < 0) {
      throw invalid("a bracket is never closed");
    }
    String name = pattern.substring(next, end);
    next = end + closer.length();
    return name;
  }
}
