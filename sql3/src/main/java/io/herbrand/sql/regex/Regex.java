package io.herbrand.sql.regex;

import io.herbrand.sql.regex.Subexpression.Condition;
import io.herbrand.sql.regex.Subexpression.Sequence;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A compiled regular expression. Any number of threads may use it.
 *
 * @param endSearch reads forwards, and accepts where a match ends
 * @param startSearch reads backwards, and accepts where a match starts
 */
public record Regex(
    Subexpression expression,
    int groupCount,
    boolean ignoresCase,
    LazyDfa endSearch,
    LazyDfa startSearch) {
  private static final int MAX_CACHED = 500;
  private static final Map<Key, SoftReference<Regex>> COMPILED = new ConcurrentHashMap<>();

  private record Key(String pattern, String flags) {}

  Regex(Subexpression expression, int groupCount, boolean ignoresCase) {
    this(
        expression,
        groupCount,
        ignoresCase,
        isAnchored(expression) ? expression.forward() : LazyDfa.floating(expression, false),
        LazyDfa.floating(expression, true));
  }

  /** Reads an advanced regular expression, under the letters of PostgreSQL's flags. */
  public static Regex compile(String pattern, String flags) {
    Key key = new Key(pattern, flags);
    SoftReference<Regex> cached = COMPILED.get(key);
    Regex regex = cached == null ? null : cached.get();
    if (regex == null) {
      regex = RegexParser.parse(pattern, flags);
      if (COMPILED.size() >= MAX_CACHED) {
        COMPILED.clear();
      }
      COMPILED.put(key, new SoftReference<>(regex));
    }
    return regex;
  }

  /** Whether it matches anywhere in a text. */
  public boolean occursIn(String text) {
    return expression.traits().refers()
        ? matcher(text, 0).find()
        : !endSearch.run(new SearchedText(text), 0, text.length(), true).isEmpty();
  }

  /** Its matches that start at an offset or later. Constraints still see the text before that. */
  public RegexMatcher matcher(String text, int from) {
    return new RegexMatcher(this, text, from);
  }

  private static boolean isAnchored(Subexpression expression) {
    if (expression.shape() instanceof Sequence sequence) {
      return !sequence.parts().isEmpty() && isAnchored(sequence.parts().get(0));
    }
    return expression.shape() instanceof Condition condition
        && condition.constraint() == RegexAssertion.Anchor.TEXT_START;
  }
}
