package io.herbrand.sql.regex;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The text that one call searches for a regular expression, with the passes over all of it that
 * have been made.
 */
record SearchedText(String text, Map<LazyDfa, BitSet> passes) {
  SearchedText(String text) {
    this(text, new HashMap<>());
  }

  /** Where an automaton accepts in the whole text, by {@link LazyDfa#distance}. */
  BitSet reachedBy(LazyDfa search) {
    BitSet reached = passes.get(search);
    if (reached == null) {
      reached = search.run(this, 0, text.length(), false);
      passes.put(search, reached);
    }
    return reached;
  }
}
