package io.herbrand.engine.builtin;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.List;

/**
 * DLV's {@code -maxnesting} and {@code -maxlist}, where 0 is no limit. A term beyond them does not
 * exist, like an integer above {@code #maxint}: writing it is an error, and building it fails.
 *
 * <p>As a function it gives its argument, or NULL if that is beyond the limits. It looks at the
 * outermost list only, as the parts have passed already.
 */
public record TermLimits(int maxNesting, int maxList) implements TotalFunction {
  public static final TermLimits NONE = new TermLimits(0, 0);

  /** Whether a value may stand inside {@code depth} function terms and lists. */
  public boolean allows(Value value, int depth) {
    List<Value> parts;
    if (value instanceof Value.Compound compound) {
      parts = compound.arguments();
    } else if (value instanceof Value.Sequence list) {
      parts = list.elements();
      if (!allowsList(parts.size())) {
        return false;
      }
    } else {
      return true;
    }
    return allowsNesting(depth + 1) && parts.stream().allMatch(part -> allows(part, depth + 1));
  }

  private boolean allowsNesting(int depth) {
    return maxNesting == 0 || depth <= maxNesting;
  }

  private boolean allowsList(int length) {
    return maxList == 0 || length <= maxList;
  }

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    long word = arguments[0];
    boolean tooLong = Words.isSequence(word) && !allowsList(dictionary.length(word));
    return tooLong || !allowsNesting(dictionary.depth(word)) ? Words.NULL : word;
  }

  @Override
  public String symbol() {
    return "#limit";
  }
}
