package io.herbrand.storage.reclaim;

/**
 * What the last search of a dictionary for unused values found, and what has happened since. A
 * search reads all tables, so the next waits until enough has changed to pay for it.
 *
 * @param usedBytes what the search found in use
 * @param unusedBytes what it found unused, and left
 * @param nestedWords the elements of arrays, rows and terms that it had to visit
 * @param removedRows the rows that were deleted or dropped since
 */
public record DictionaryChurn(
    long usedBytes, long unusedBytes, long nestedWords, long removedRows) {
  public static final DictionaryChurn NONE = of(0, 0);

  /** For a dictionary of which no more is known. */
  public static DictionaryChurn of(long usedBytes, long removedRows) {
    return new DictionaryChurn(usedBytes, 0, 0, removedRows);
  }

  public DictionaryChurn plus(long rows) {
    return new DictionaryChurn(usedBytes, unusedBytes, nestedWords, removedRows + rows);
  }
}
