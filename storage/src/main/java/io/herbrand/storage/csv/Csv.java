package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads a file, or a folder of parts, completely or not at all. What a load has skipped or assumed
 * goes to the notices of its {@link Cancellation}.
 */
public final class Csv {
  private final List<LocalFile> files;
  private final @Nullable Targets targets;
  private final Sniffer sniffer;
  private final Dictionary dictionary;
  private final Cancellation cancellation;

  private Csv(
      Path path,
      CsvOptions options,
      @Nullable Targets targets,
      Dictionary dictionary,
      Cancellation cancellation) {
    OtherFormats.checkName(path.toString(), "read");
    boolean isFolder = Folder.isAt(path);
    try {
      this.files = isFolder ? Folder.list(path, cancellation) : List.of(LocalFile.at(path));
    } catch (IOException e) {
      throw CsvFile.unreadable(path.toString(), e);
    }
    this.targets = targets;
    this.sniffer = new Sniffer(path.toString(), files, isFolder, options, targets);
    this.dictionary = dictionary;
    this.cancellation = cancellation;
  }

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
    Targets targets = new Targets(targetColumns.stream().map(table.columns()::get).toList());
    try {
      Csv csv = new Csv(path, options, targets, dictionary, cancellation);
      Loader loader = csv.loader(csv.sniffer.layout(true));
      return csv.reported(loader.append(table), loader);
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
      return new Csv(path, options, null, dictionary, cancellation).infer(shelf);
    } finally {
      Progress.end();
    }
  }

  /** Fails if the name of a file or a folder that is to be written is that of another format. */
  public static void checkNameForWriting(String name) {
    OtherFormats.checkName(name, "write");
  }

  private Table infer(Shelf shelf) {
    Layout trimmed = sniffer.layout(true);
    try {
      Loader loader = loader(trimmed);
      return reported(loader.infer(shelf), loader);
    } catch (HerbrandException e) {
      // What seemed to be trailing delimiters may be a column whose values start further down.
      Layout whole = sniffer.layout(false);
      if (e.code() != ErrorCode.BAD_CSV
          || whole.width() == trimmed.width()
          || whole.width() != trimmed.maxFields()) {
        throw e;
      }
      Loader loader = loader(whole);
      return reported(loader.infer(shelf), loader);
    }
  }

  private Loader loader(Layout layout) {
    List<Part> parts = new ArrayList<>();
    for (LocalFile file : files) {
      cancellation.check();
      parts.add(Folder.rowsOf(CsvFile.of(file, layout.options()), layout, targets));
    }
    return new Loader(layout, parts, dictionary, cancellation);
  }

  private Table reported(Table table, Loader loader) {
    sniffer.notices().forEach(cancellation::notice);
    loader.notices().forEach(cancellation::notice);
    return table;
  }
}
