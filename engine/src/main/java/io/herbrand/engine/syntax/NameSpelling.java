package io.herbrand.engine.syntax;

import io.herbrand.engine.ir.AggregateOperator.Standard;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which names the rule language reads without quotes, and which it reserves. */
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

  /** The aggregate that a word with its {@code #} names, if any. */
  static @Nullable Standard aggregate(String keyword) {
    for (Standard function : Standard.values()) {
      if (function.symbol().equals(keyword)) {
        return function;
      }
    }
    return null;
  }

  /** Whether a word with its {@code #} is a directive, an aggregate or a built-in. */
  public static boolean isReserved(String keyword) {
    return DIRECTIVES.contains(keyword)
        || aggregate(keyword) != null
        || Arrays.stream(BuiltinPredicate.values())
            .anyMatch(each -> each.spelling().equals(keyword));
  }
}
