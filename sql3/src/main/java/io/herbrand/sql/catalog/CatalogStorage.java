package io.herbrand.sql.catalog;

import io.herbrand.sql.query.ResultCache;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.value.Dictionary;

/**
 * What the tables of a catalog rest on.
 *
 * @param dictionary gives their words a meaning
 * @param shelf takes the rows of a new table
 * @param cache holds results in the words of this dictionary alone
 * @param churn tells when to search the dictionary for values that the tables no longer use
 */
public record CatalogStorage(
    Dictionary dictionary, SegmentStore shelf, ResultCache cache, DictionaryChurn churn) {
  /** With an empty cache. */
  public CatalogStorage(Dictionary dictionary, SegmentStore shelf) {
    this(dictionary, shelf, new ResultCache(), DictionaryChurn.NONE);
  }

  /** The cache stays only if the dictionary does. */
  public CatalogStorage with(Dictionary words, DictionaryChurn since) {
    return new CatalogStorage(words, shelf, words == dictionary ? cache : new ResultCache(), since);
  }

  public static CatalogStorage inMemory() {
    return new CatalogStorage(new Dictionary(), SegmentStore.MEMORY);
  }
}
