package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Loads a file, or a folder of parts, completely or not at all. */
public final class Csv {
  private Csv() {}

  /**
   * The table with the file's rows added.
   *
   * @param targetColumns the column, counted from 0, of each field, unless a header names them in
   *     another order; the other columns get NULL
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
      Targets targets = new Targets(targetColumns.stream().map(table.columns()::get).toList());
      Layout layout =
          Folder.isAt(path)
              ? FolderLayout.into(path, options, targets, cancellation)
              : Layout.into(new CsvFile(path, options), options, targets);
      return new Loader(layout, dictionary, cancellation).append(table);
    } catch (IOException e) {
      throw CsvFile.unreadable(path, e);
    } finally {
      Progress.end();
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
      if (Folder.isAt(path)) {
        Layout layout = FolderLayout.infer(path, options, cancellation);
        return new Loader(layout, dictionary, cancellation).infer(shelf);
      }
      CsvFile file = new CsvFile(path, options);
      Layout trimmed = Layout.infer(file, options, true);
      try {
        return new Loader(trimmed, dictionary, cancellation).infer(shelf);
      } catch (HerbrandException e) {
        // What seemed to be trailing delimiters may be a column whose values start further down.
        Layout whole = Layout.infer(file, options, false);
        if (e.code() != ErrorCode.BAD_CSV
            || whole.names().size() == trimmed.names().size()
            || whole.names().size() != trimmed.maxFields()) {
          throw e;
        }
        return new Loader(whole, dictionary, cancellation).infer(shelf);
      }
    } catch (IOException e) {
      throw CsvFile.unreadable(path, e);
    } finally {
      Progress.end();
    }
  }
}
