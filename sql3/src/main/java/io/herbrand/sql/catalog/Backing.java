package io.herbrand.sql.catalog;

import io.herbrand.storage.reclaim.Churn;
import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.value.Dictionary;

/**
 * What the tables of a catalog rest on.
 *
 * @param dictionary gives their words a meaning
 * @param shelf takes the rows of a new table
 * @param cache holds results in the words of this dictionary alone
 * @param churn tells when to search the dictionary for values that the tables no longer use
 */
public record Backing(Dictionary dictionary, Shelf shelf, ResultCache cache, Churn churn) {
  /** With an empty cache. */
  public Backing(Dictionary dictionary, Shelf shelf) {
    this(dictionary, shelf, new ResultCache(), Churn.NONE);
  }

  /** The cache stays only if the dictionary does. */
  public Backing with(Dictionary words, Churn since) {
    return new Backing(words, shelf, words == dictionary ? cache : new ResultCache(), since);
  }

  public static Backing inMemory() {
    return new Backing(new Dictionary(), Shelf.MEMORY);
  }
}
