package io.herbrand.sql.regex;

import io.herbrand.sql.regex.Subexpression.Alternatives;
import io.herbrand.sql.regex.Subexpression.BackReference;
import io.herbrand.sql.regex.Subexpression.Group;
import io.herbrand.sql.regex.Subexpression.Repetition;
import io.herbrand.sql.regex.Subexpression.Sequence;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Finds the matches of a {@link Regex} in one text, one after another. Automata find where a match
 * starts and ends, and it is then dissected among the groups from the top down. Only a back
 * reference can make a dissection fail, so without one nothing is tried twice.
 */
public final class RegexMatcher {
  private static final int UNSET = -1;

  private final Regex regex;
  private final SearchedText subject;
  private final String text;
  private final int[] starts;
  private final int[] ends;
  private int next;
  private long attempts;

  RegexMatcher(Regex regex, String text, int from) {
    this.regex = regex;
    this.subject = new SearchedText(text);
    this.text = text;
    this.starts = new int[regex.groupCount() + 1];
    this.ends = new int[starts.length];
    this.next = from;
  }

  /** Moves to the next match. After an empty one, the search goes on a character later. */
  public boolean find() {
    // A backward pass accepts wherever a match starts.
    BitSet candidates = subject.reachedBy(regex.startSearch());
    Subexpression whole = regex.expression();
    while (next <= text.length()) {
      int distance = candidates.previousSetBit(text.length() - next);
      if (distance < 0) {
        return false;
      }
      int start = text.length() - distance;
      boolean firstWillDo = whole.prefersShortest() && !whole.traits().refers();
      BitSet lengths = whole.forward().run(subject, start, text.length(), firstWillDo);
      if (anyEnd(whole, start, lengths, end -> matches(start, end))) {
        next = ends[0] > start ? ends[0] : start + 1;
        return true;
      }
      next = start + 1;
    }
    return false;
  }

  public int groupCount() {
    return regex.groupCount();
  }

  /** Where a group starts, or -1 if it took no part in the match. Group 0 is the whole match. */
  public int start(int group) {
    return group < starts.length ? starts[group] : UNSET;
  }

  public int end(int group) {
    return ends[group];
  }

  private boolean matches(int from, int to) {
    Arrays.fill(starts, UNSET);
    starts[0] = from;
    ends[0] = to;
    try {
      return dissect(regex.expression(), from, to);
    } catch (StackOverflowError e) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "a group with a back reference repeats too often in this text");
    }
  }

  /** Tries the ends of a subexpression in the order in which it prefers them. */
  private boolean anyEnd(Subexpression part, int from, BitSet lengths, IntPredicate works) {
    boolean upwards = part.prefersShortest();
    int length = upwards ? lengths.nextSetBit(0) : lengths.length() - 1;
    while (length >= 0) {
      Polling.atStep(attempts++);
      if (works.test(from + length)) {
        return true;
      }
      length = upwards ? lengths.nextSetBit(length + 1) : lengths.previousSetBit(length - 1);
    }
    return false;
  }

  /** Sets the groups of a part whose automaton accepts {@code [from, to)}, or else sets none. */
  private boolean dissect(Subexpression part, int from, int to) {
    if (!part.traits().needsDissection()) {
      return true;
    }
    Subexpression.Shape shape = part.shape();
    if (shape instanceof Group group) {
      boolean matches = dissect(group.body(), from, to);
      starts[group.number()] = matches ? from : UNSET;
      ends[group.number()] = to;
      return matches;
    } else if (shape instanceof BackReference reference) {
      return repeatsGroup(reference, from, to);
    } else if (shape instanceof Alternatives choice) {
      return choice.branches().stream()
          .anyMatch(branch -> accepts(branch, from, to) && dissect(branch, from, to));
    } else if (shape instanceof Sequence pair) {
      return split(pair.parts().get(0), pair.parts().get(1), from, to);
    }
    Repetition loop = (Repetition) shape;
    if (from == to) {
      // A greedy body matches once if it can, which sets its groups.
      boolean skips = loop.min() == 0 && loop.body().prefersShortest();
      return skips
          || (accepts(loop.body(), from, to) && dissect(loop.body(), from, to))
          || loop.min() == 0;
    }
    return part.traits().refers() ? iterateWithRetries(part, from, to) : iterate(part, from, to);
  }

  private boolean accepts(Subexpression part, int from, int to) {
    return part.forward().run(subject, from, to, false).get(to - from);
  }

  private boolean split(Subexpression left, Subexpression right, int from, int to) {
    BitSet rests = right.backward().run(subject, from, to, false);
    IntPredicate divides =
        middle -> {
          if (!rests.get(to - middle) || !dissect(left, from, middle)) {
            return false;
          } else if (dissect(right, middle, to)) {
            return true;
          }
          unset(left);
          return false;
        };
    return anyEnd(left, from, left.forward().run(subject, from, to, false), divides);
  }

  /** Each round takes what its body prefers, of what leaves a match for the others. */
  private boolean iterate(Subexpression repetition, int from, int to) {
    Subexpression body = ((Repetition) repetition.shape()).body();
    Subexpression rest = repetition.remainder();
    BitSet rests = rest.backward().run(subject, from, to, false);
    for (int start = from; ; ) {
      BitSet lengths = body.forward().run(subject, start, to, false);
      int end = start;
      for (int length = lengths.nextSetBit(1);
          length > 0;
          length = lengths.nextSetBit(length + 1)) {
        if (rests.get(to - start - length) && (end == start || !body.prefersShortest())) {
          end = start + length;
        }
      }
      if (end == to) {
        return dissect(body, start, to);
      }
      Polling.atStep(attempts++);
      start = end;
      if (rest.remainder() != rest) {
        rest = rest.remainder();
        rests = rest.backward().run(subject, start, to, false);
      }
    }
  }

  private boolean iterateWithRetries(Subexpression repetition, int from, int to) {
    Repetition loop = (Repetition) repetition.shape();
    Subexpression body = loop.body();
    IntPredicate endsRound =
        end -> {
          if (end == from || !dissect(body, from, end)) {
            return false;
          } else if (end == to) {
            return true;
          }
          unset(body);
          return loop.max() > 1 && iterateWithRetries(repetition.remainder(), end, to);
        };
    return anyEnd(body, from, body.forward().run(subject, from, to, false), endsRound);
  }

  private boolean repeatsGroup(BackReference reference, int from, int to) {
    int start = starts[reference.group().number()];
    int length = ends[reference.group().number()] - start;
    if (start == UNSET || length == 0) {
      return start != UNSET && from == to;
    }
    int count = (to - from) / length;
    boolean same = count * length == to - from;
    Polling.beforeSteps(same ? to - from : 0);
    for (int at = from; same && at < to; at += length) {
      same = text.regionMatches(regex.ignoresCase(), at, text, start, length);
    }
    return same && count >= reference.min() && count <= reference.max();
  }

  /** Takes back what a dissection has set. */
  private void unset(Subexpression part) {
    Subexpression.Shape shape = part.shape();
    if (shape instanceof Group group) {
      starts[group.number()] = UNSET;
      unset(group.body());
    } else if (shape instanceof Repetition loop) {
      unset(loop.body());
    } else if (shape instanceof Alternatives choice) {
      choice.branches().forEach(this::unset);
    } else if (shape instanceof Sequence sequence && part.traits().captures()) {
      sequence.parts().forEach(this::unset);
    }
  }
}
