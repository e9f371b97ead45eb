package io.herbrand.engine.syntax;

import java.util.Arrays;
import java.util.Set;

/** Which names the lexer would take as they are. */
public final class NameSpelling {
  private static final Set<String> DIRECTIVES =
      Set.of("#const", "#maxint", "#load", "#dialect", "#columns", "#import", "#export");

  private NameSpelling() {}

  /** Whether it can name a predicate. */
  public static boolean isWord(String name) {
    return !name.isEmpty()
        && Character.isLetter(name.codePointAt(0))
        && name.codePoints().allMatch(Lexer::isWordPart)
        && !name.equals("not");
  }

  /** Whether it can name a constant or a function term. */
  public static boolean isConstant(String name) {
    return isWord(name) && !Character.isUpperCase(name.codePointAt(0));
  }

  /** Whether a word with its {@code #} is a directive, an aggregate or a built-in. */
  public static boolean isReserved(String keyword) {
    return DIRECTIVES.contains(keyword)
        || AggregateFunction.find(keyword) != null
        || Arrays.stream(BuiltinPredicate.values())
            .anyMatch(each -> each.spelling().equals(keyword));
  }
}
