package io.herbrand.sql.catalog;

import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.value.Dictionary;

/**
 * What the tables of a catalog rest on.
 *
 * @param dictionary gives their words a meaning
 * @param shelf takes the rows of a new table
 * @param cache holds results in the words of this dictionary alone
 */
public record Backing(Dictionary dictionary, Shelf shelf, ResultCache cache) {
  /** With an empty cache. */
  public Backing(Dictionary dictionary, Shelf shelf) {
    this(dictionary, shelf, new ResultCache());
  }

  public static Backing inMemory() {
    return new Backing(new Dictionary(), Shelf.MEMORY);
  }
}
