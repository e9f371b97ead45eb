package io.herbrand.storage.relation;

/**
 * A list of rows of words, read a column at a time: what a table, a derived predicate and a result
 * all are to the evaluator. Any number of threads may read it while nobody writes.
 */
public interface Relation {
  int arity();

  int size();

  /** Copies one column of the rows {@code [from, from + count)} to the start of {@code into}. */
  void read(int column, int from, int count, long[] into);

  /** A copy of a whole column. */
  default long[] readAll(int column) {
    long[] words = new long[size()];
    if (words.length > 0) {
      read(column, 0, words.length, words);
    }
    return words;
  }

  /** One word. A loop over many rows should {@link #read} them in batches. */
  default long word(int column, int row) {
    long[] word = new long[1];
    read(column, row, 1, word);
    return word[0];
  }
}
