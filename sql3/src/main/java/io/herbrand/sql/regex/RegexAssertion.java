package io.herbrand.sql.regex;

/** A condition of a regular expression on a position between two characters, such as {@code ^}. */
sealed interface RegexAssertion {
  boolean holds(SearchedText subject, int position);

  /** The conditions that look no further than the characters on either side. */
  enum Anchor implements RegexAssertion {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_START,
    WORD_END,
    WORD_EDGE,
    NO_WORD_EDGE;

    @Override
    public boolean holds(SearchedText subject, int position) {
      String text = subject.text();
      return switch (this) {
        case TEXT_START -> position == 0;
        case TEXT_END -> position == text.length();
        case LINE_START -> position == 0 || text.charAt(position - 1) == '\n';
        case LINE_END -> position == text.length() || text.charAt(position) == '\n';
        case WORD_START -> !wordBefore(text, position) && wordAfter(text, position);
        case WORD_END -> wordBefore(text, position) && !wordAfter(text, position);
        case WORD_EDGE -> wordBefore(text, position) != wordAfter(text, position);
        case NO_WORD_EDGE -> wordBefore(text, position) == wordAfter(text, position);
      };
    }

    private static boolean wordBefore(String text, int position) {
      return position > 0 && CharacterClasses.isWord(text.codePointBefore(position));
    }

    private static boolean wordAfter(String text, int position) {
      return position < text.length() && CharacterClasses.isWord(text.codePointAt(position));
    }
  }

  /**
   * A lookahead or a lookbehind.
   *
   * @param search runs towards the position, so that one pass decides all positions
   */
  record Lookaround(LazyDfa search, boolean negated) implements RegexAssertion {
    @Override
    public boolean holds(SearchedText subject, int position) {
      return subject.reachedBy(search).get(search.distance(subject, position)) != negated;
    }
  }
}
