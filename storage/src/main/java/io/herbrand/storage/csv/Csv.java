package io.herbrand.storage.csv;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Loads a file completely or not at all. */
public final class Csv {
  private Csv() {}

  /**
   * The table with the file's rows added.
   *
   * @param targetColumns the column, counted from 0, of each field; the other columns get NULL
   */
  public static Table load(
      Path path,
      CsvOptions options,
      Table table,
      List<Integer> targetColumns,
      Dictionary dictionary,
      Cancellation cancellation) {
    if (targetColumns.isEmpty() || Set.copyOf(targetColumns).size() < targetColumns.size()) {
      throw new IllegalArgumentException("no columns, or one twice: " + targetColumns);
    }
    try {
      OptionalInt width = OptionalInt.of(targetColumns.size());
      Layout layout = Layout.detect(new CsvFile(path, options), options, width);
      return new Loader(layout, dictionary, options.threads(), cancellation)
          .append(table, targetColumns, options.header());
    } catch (IOException e) {
      throw CsvFile.unreadable(path, e);
    }
  }

  /** A new table, with names from the file's header and types that fit all of its rows. */
  public static Table loadInferred(
      Path path, CsvOptions options, Dictionary dictionary, Cancellation cancellation) {
    return loadInferred(path, options, dictionary, Shelf.MEMORY, cancellation);
  }

  /** The same, for a table that hands its full groups to a shelf. */
  public static Table loadInferred(
      Path path,
      CsvOptions options,
      Dictionary dictionary,
      Shelf shelf,
      Cancellation cancellation) {
    try {
      Layout layout = Layout.detect(new CsvFile(path, options), options, OptionalInt.empty());
      return new Loader(layout, dictionary, options.threads(), cancellation)
          .infer(options.header(), shelf);
    } catch (IOException e) {
      throw CsvFile.unreadable(path, e);
    }
  }
}
