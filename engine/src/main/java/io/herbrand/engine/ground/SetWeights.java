package io.herbrand.engine.ground;

import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Maps the values of one ground set, and the bounds that they are compared with, to the integers
 * that the solver works on. Sums are scaled until no fraction is left; MIN and MAX of other things
 * than integers go by rank.
 */
final class SetWeights {
  /** Beyond every weight and total that an open bound does not cover. */
  private static final BigDecimal INFINITY = BigDecimal.TEN.pow(40);

  private final Standard function;
  private final Dictionary dictionary;
  private final List<Long> ranked = new ArrayList<>();
  private int scale;

  SetWeights(Standard function, List<Long> words, Dictionary dictionary) {
    this.function = function;
    this.dictionary = dictionary;
    if (function == Standard.COUNT || words.stream().allMatch(Words::isSmallInt)) {
      return;
    }
    if (function.isExtremum()) {
      Set<Long> distinct = new TreeSet<>(dictionary::compare);
      distinct.addAll(words);
      ranked.addAll(distinct);
    } else if (function == Standard.SUM) {
      for (long word : words) {
        scale = Math.max(scale, exact(word, function, dictionary).scale());
      }
    }
  }

  /** The number in a word, which the function needs to be exact. */
  static BigDecimal exact(long word, Standard function, Dictionary dictionary) {
    Value value = dictionary.decode(word);
    if (value instanceof Value.Int whole) {
      return BigDecimal.valueOf(whole.value());
    }
    if (value instanceof Value.Decimal decimal) {
      return decimal.value();
    }
    throw new HerbrandException(
        ErrorCode.TYPE_MISMATCH,
        function.symbol() + " over guessed atoms needs exact numbers, but got " + value);
  }

  long weightOf(long word) {
    if (function == Standard.COUNT) {
      return 1;
    }
    BigDecimal weight =
        ranked.isEmpty()
            ? exact(word, function, dictionary).movePointRight(scale)
            : positionOf(word);
    if (!(Value.exact(weight) instanceof Value.Int whole)) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE,
          "%s over guessed atoms needs 64-bit integers, but got %s"
              .formatted(function.symbol(), dictionary.decode(word)));
    }
    return whole.value();
  }

  /** Where a bound lies among the weights. It may be between two integers. */
  BigDecimal positionOf(long word) {
    if (!ranked.isEmpty()) {
      int found = Collections.binarySearch(ranked, word, dictionary::compare);
      return BigDecimal.valueOf(found >= 0 ? 2L * found + 1 : 2L * (-found - 1));
    }
    if (!Words.isNumber(word)) {
      return INFINITY;
    }
    if (dictionary.decode(word) instanceof Value.Real real) {
      return Double.isFinite(real.value())
          ? BigDecimal.valueOf(real.value()).movePointRight(scale)
          : real.value() < 0 ? INFINITY.negate() : INFINITY;
    }
    return exact(word, function, dictionary).movePointRight(scale);
  }
}
