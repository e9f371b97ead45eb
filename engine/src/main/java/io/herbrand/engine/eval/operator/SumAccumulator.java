package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.SmallDecimals;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The running sums of a SUM aggregate. The state is its digits at a scale that all groups share, or
 * NULL until the first value. Doubles are added up apart, and so is what the digits cannot hold.
 */
final class SumAccumulator extends Accumulator.Fold {
  private static final int OVERFLOW_BYTES = 128;

  /** Numbers with more places would leave the digits little room before the point. */
  private static final int MAX_SCALE = 9;

  private int scale;
  private double[] reals = new double[0];
  private boolean[] hasReal = new boolean[0];
  private @Nullable BigDecimal[] overflows = new BigDecimal[0];

  SumAccumulator(Dictionary dictionary, MemoryBudget budget) {
    super(dictionary, budget);
  }

  @Override
  void add(int[] groups, long[][] arguments, int[] rows, int count) {
    long[] words = arguments[0];
    int done = reals.length == states.length ? addLeadingReals(groups, words, rows, count) : 0;
    for (int i = done; i < count; i++) {
      int row = rows[i];
      if (words[row] != Words.NULL) {
        fold(groups[row], words[row]);
      }
    }
  }

  /** Stops at the first row that is its group's first, or is no double too small to overflow. */
  private int addLeadingReals(int[] groups, long[] words, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      long word = words[rows[i]];
      int group = groups[rows[i]];
      if (!Words.isSmallDouble(word) || !hasReal[group]) {
        return i;
      }
      reals[group] += Words.toDouble(word);
    }
    return count;
  }

  @Override
  long result(int group) {
    long digits = states[group];
    BigDecimal overflow = group < overflows.length ? overflows[group] : null;
    boolean isReal = group < hasReal.length && hasReal[group];
    if (digits == Words.NULL) {
      return Words.NULL;
    }
    long small = overflow == null && !isReal ? SmallDecimals.of(digits, scale) : Words.NONE;
    if (small != Words.NONE) {
      return small;
    }
    BigDecimal exact = BigDecimal.valueOf(digits, scale);
    exact = overflow == null ? exact : exact.add(overflow);
    return isReal
        ? dictionary.encodeDouble(reals[group] + exact.doubleValue())
        : dictionary.encode(Decimals.result(exact));
  }

  @Override
  void fold(int group, long word) {
    long digits = states[group] == Words.NULL ? 0 : states[group];
    if (SmallDecimals.isExact(word) && SmallDecimals.scale(word) <= scale) {
      int places = scale - SmallDecimals.scale(word);
      long addend = scale == 0 ? word : SmallDecimals.shift(SmallDecimals.digits(word), places);
      if (addend != Words.NONE && Words.isSmallInt(digits + addend)) {
        states[group] = digits + addend;
        return;
      }
    }
    states[group] = digits;
    if (Words.isSmallDouble(word)) {
      addReal(group, Words.toDouble(word));
    } else {
      addOther(group, word);
    }
  }

  private void addOther(int group, long word) {
    int places = SmallDecimals.isExact(word) ? SmallDecimals.scale(word) : 0;
    if (places > scale && places <= MAX_SCALE) {
      rescale(places);
      fold(group, word);
      return;
    }
    Value value = WordArithmetic.number(word, "a sum", dictionary);
    if (value instanceof Value.Real real) {
      addReal(group, real.value());
    } else {
      // Emptying the digits too lets the next values take the short way again.
      addOverflow(group, Decimals.of(value).add(BigDecimal.valueOf(states[group], scale)));
      states[group] = 0;
    }
  }

  private void rescale(int newScale) {
    for (int group = 0; group < states.length; group++) {
      if (states[group] != Words.NULL) {
        long shifted = SmallDecimals.shift(states[group], newScale - scale);
        if (shifted == Words.NONE) {
          addOverflow(group, BigDecimal.valueOf(states[group], scale));
        }
        states[group] = shifted == Words.NONE ? 0 : shifted;
      }
    }
    scale = newScale;
  }

  private void addReal(int group, double value) {
    if (group >= reals.length) {
      budget.reserve(9L * (states.length - reals.length));
      reals = Arrays.copyOf(reals, states.length);
      hasReal = Arrays.copyOf(hasReal, states.length);
    }
    reals[group] = WordArithmetic.inRange(reals[group] + value, reals[group], Builtin.ADD, value);
    hasReal[group] = true;
  }

  private void addOverflow(int group, BigDecimal value) {
    if (group >= overflows.length) {
      overflows = Arrays.copyOf(overflows, states.length);
    }
    BigDecimal before = overflows[group];
    budget.reserve(before == null ? OVERFLOW_BYTES : 0);
    overflows[group] = before == null ? value : before.add(value);
  }
}
