package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.FunctionTrait.COMPARES_KEYS;
import static io.herbrand.sql.function.FunctionTrait.ORDERS;
import static io.herbrand.sql.function.FunctionTrait.RISING;
import static io.herbrand.sql.function.Overload.onWords;

import io.herbrand.sql.function.Overload;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;

/**
 * The family of scalar functions on values of any type: GREATEST, LEAST, ANY and ALL of an array,
 * and IS NULL of a row.
 */
final class ComparisonFunctions {
  static final String NAMES =
      """
      greatest, least, < all, < any, <= all, <= any, <> all, <> any, = all, = any, > all, > any,
      >= all, >= any, is not null, is null
      """;

  private ComparisonFunctions() {}

  static List<Overload> overloads(String name) {
    return switch (name) {
      case "greatest" -> extremum(1);
      case "least" -> extremum(-1);
      // A row IS NULL if all its fields are, and IS NOT NULL if none is. So it may be neither.
      case "is null" ->
          onWords(
              "T -> boolean",
              (row, dictionary) ->
                  Words.of(fields(row[0], dictionary).allMatch(field -> field == Words.NULL)));
      case "is not null" -> onWords("T -> boolean", ComparisonFunctions::hasNoNull);
      case "= any", "= all" -> quantified(name, order -> order == 0);
      case "<> any", "<> all" -> quantified(name, order -> order != 0);
      case "< any", "< all" -> quantified(name, order -> order < 0);
      case "<= any", "<= all" -> quantified(name, order -> order <= 0);
      case "> any", "> all" -> quantified(name, order -> order > 0);
      case ">= any", ">= all" -> quantified(name, order -> order >= 0);
      default -> List.of();
    };
  }

  private static long hasNoNull(long[] row, Dictionary dictionary) {
    return Words.of(
        row[0] != Words.NULL && fields(row[0], dictionary).noneMatch(field -> field == Words.NULL));
  }

  private static LongStream fields(long row, Dictionary dictionary) {
    return Arrays.stream(ArrayFunctions.elements(row, dictionary));
  }

  private static List<Overload> extremum(int sign) {
    return onWords(
        "T, T* -> T", (words, dictionary) -> extreme(words, dictionary, sign), ORDERS, RISING);
  }

  /** NULLs are passed over, as in PostgreSQL. */
  private static long extreme(long[] words, Dictionary dictionary, int sign) {
    long best = Words.NULL;
    for (long word : words) {
      if (word != Words.NULL && (best == Words.NULL || sign * dictionary.compare(word, best) > 0)) {
        best = word;
      }
    }
    return best;
  }

  private static List<Overload> quantified(String name, IntPredicate holds) {
    boolean any = name.endsWith("any");
    boolean ordered = holds.test(-1) != holds.test(1);
    return onWords(
        "T, T[] -> boolean",
        (words, dictionary) -> decide(words, dictionary, ordered, holds, any),
        ordered ? ORDERS : COMPARES_KEYS);
  }

  /** One true comparison decides ANY and one false one ALL. Failing that, a NULL leaves it open. */
  private static long decide(
      long[] words, Dictionary dictionary, boolean ordered, IntPredicate holds, boolean any) {
    long value = words[0];
    long array = words[1];
    if (array == Words.NULL) {
      return Words.NULL;
    }
    long otherwise = Words.of(!any);
    for (int i = dictionary.length(array) - 1; i >= 0; i--) {
      Polling.atStep(i);
      long element = dictionary.element(array, i);
      if (value == Words.NULL || element == Words.NULL) {
        otherwise = Words.NULL;
        continue;
      }
      // Keys are equal only if their words are, so a search reads no paths of rows.
      int order = ordered ? dictionary.compare(value, element) : Long.compare(value, element);
      if (holds.test(order) == any) {
        return Words.of(any);
      }
    }
    return otherwise;
  }
}
