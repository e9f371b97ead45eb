package io.herbrand.sql.catalog;

import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.value.Dictionary;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;

/**
 * The dictionary and the memory in which the stored tables of a catalog have their rows.
 *
 * @param dictionary holds the values that the words of all tables stand for
 * @param segments takes the rows of a new table
 * @param churn tells when to search the dictionary for values that the tables no longer use
 * @param companions what later stages keep for just as long as this dictionary is in use, by class
 */
public record CatalogStorage(
    Dictionary dictionary,
    SegmentStore segments,
    DictionaryChurn churn,
    ConcurrentMap<Class<?>, Object> companions) {
  public CatalogStorage(Dictionary dictionary, SegmentStore segments) {
    this(dictionary, segments, DictionaryChurn.NONE, new ConcurrentHashMap<>());
  }

  public static CatalogStorage inMemory() {
    return new CatalogStorage(new Dictionary(), SegmentStore.MEMORY);
  }

  /** The companions stay only if the dictionary does, as they may hold its words. */
  public CatalogStorage with(Dictionary words, DictionaryChurn since) {
    return new CatalogStorage(
        words, segments, since, words == dictionary ? companions : new ConcurrentHashMap<>());
  }

  /** The one companion of this class, which is made when it is first asked for. */
  public <T> T companion(Class<T> type, Supplier<T> maker) {
    return type.cast(companions.computeIfAbsent(type, absent -> maker.get()));
  }
}
