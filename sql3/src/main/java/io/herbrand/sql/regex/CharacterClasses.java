package io.herbrand.sql.regex;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The named classes of characters in a regular expression, as a UTF-8 locale has them. */
final class CharacterClasses {
  private CharacterClasses() {}

  static @Nullable IntPredicate named(String name) {
    return switch (name) {
      case "alnum" -> CharacterClasses::isAlphanumeric;
      case "alpha" -> c -> isAlphanumeric(c) && !isDigit(c);
      case "ascii" -> c -> c < 128;
      case "blank" -> c -> c == ' ' || c == '\t';
      case "cntrl" -> Character::isISOControl;
      case "digit" -> CharacterClasses::isDigit;
      case "graph" -> CharacterClasses::isVisible;
      case "lower" -> Character::isLowerCase;
      case "print" -> c -> Character.isDefined(c) && !Character.isISOControl(c);
      case "punct" -> c -> isVisible(c) && !isAlphanumeric(c);
      case "space" -> CharacterClasses::isSpace;
      case "upper" -> Character::isUpperCase;
      case "word" -> CharacterClasses::isWord;
      case "xdigit" -> c -> c < 128 && Character.digit(c, 16) >= 0;
      default -> null;
    };
  }

  /** The class of {@code \d}, {@code \s} or {@code \w}. A capital letter gives its complement. */
  static @Nullable IntPredicate escaped(int letter) {
    return switch (letter) {
      case 'd' -> CharacterClasses::isDigit;
      case 'D' -> c -> !isDigit(c);
      case 's' -> CharacterClasses::isSpace;
      case 'S' -> c -> !isSpace(c);
      case 'w' -> CharacterClasses::isWord;
      case 'W' -> c -> !isWord(c);
      default -> null;
    };
  }

  static boolean isWord(int character) {
    return character == '_' || isAlphanumeric(character);
  }

  static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  /** Java also counts the four separators from U+001C on. */
  static boolean isSpace(int character) {
    return Character.isWhitespace(character) && (character < 0x1C || character > 0x1F);
  }

  private static boolean isAlphanumeric(int character) {
    return Character.isAlphabetic(character) || Character.isDigit(character);
  }

  private static boolean isVisible(int character) {
    return Character.isDefined(character)
        && !Character.isISOControl(character)
        && !isSpace(character);
  }
}
