package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.SegmentStore;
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
 * goes to the notices of its {@link RunContext}.
 */
public final class CsvLoad {
  private final List<LocalFile> files;
  private final @Nullable TargetColumns targets;
  private final Sniffer sniffer;
  private final Dictionary dictionary;
  private final RunContext context;

  private CsvLoad(
      Path path,
      CsvOptions options,
      @Nullable TargetColumns targets,
      Dictionary dictionary,
      RunContext context) {
    OtherFormats.checkName(path.toString(), "read");
    boolean isFolder = PartFolder.isAt(path);
    try {
      this.files =
          isFolder
              ? PartFolder.list(path, context)
              : List.of(LocalFile.at(path, context.progress()));
    } catch (IOException e) {
      throw CsvFile.unreadable(path.toString(), e);
    }
    this.targets = targets;
    this.sniffer = new Sniffer(path.toString(), files, isFolder, options, targets);
    this.dictionary = dictionary;
    this.context = context;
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
      RunContext context) {
    if (targetColumns.isEmpty() || Set.copyOf(targetColumns).size() < targetColumns.size()) {
      throw new IllegalArgumentException("no columns, or one twice: " + targetColumns);
    }
    TargetColumns targets =
        new TargetColumns(targetColumns.stream().map(table.columns()::get).toList());
    try {
      CsvLoad csv = new CsvLoad(path, options, targets, dictionary, context);
      CsvPasses loader = csv.loader(csv.sniffer.layout(true));
      return csv.reported(loader.append(table), loader);
    } finally {
      context.progress().ended();
    }
  }

  /** A new table, with names from the file's header and types that fit all of its rows. */
  public static Table loadInferred(
      Path path, CsvOptions options, Dictionary dictionary, RunContext context) {
    return loadInferred(path, options, dictionary, SegmentStore.MEMORY, context);
  }

  /** The same, for a table that hands its full groups to a shelf. */
  public static Table loadInferred(
      Path path,
      CsvOptions options,
      Dictionary dictionary,
      SegmentStore shelf,
      RunContext context) {
    try {
      return new CsvLoad(path, options, null, dictionary, context).infer(shelf);
    } finally {
      context.progress().ended();
    }
  }

  /** Fails if the name of a file or a folder that is to be written is that of another format. */
  public static void checkNameForWriting(String name) {
    OtherFormats.checkName(name, "write");
  }

  private Table infer(SegmentStore shelf) {
    CsvLayout trimmed = sniffer.layout(true);
    try {
      CsvPasses loader = loader(trimmed);
      return reported(loader.infer(shelf), loader);
    } catch (HerbrandException e) {
      // What seemed to be trailing delimiters may be a column whose values start further down.
      CsvLayout whole = sniffer.layout(false);
      if (e.code() != ErrorCode.BAD_CSV
          || whole.width() == trimmed.width()
          || whole.width() != trimmed.maxFields()) {
        throw e;
      }
      CsvPasses loader = loader(whole);
      return reported(loader.infer(shelf), loader);
    }
  }

  private CsvPasses loader(CsvLayout layout) {
    List<FilePart> parts = new ArrayList<>();
    for (LocalFile file : files) {
      context.check();
      parts.add(PartFolder.rowsOf(CsvFile.of(file, layout.options()), layout, targets));
    }
    return new CsvPasses(layout, parts, dictionary, context);
  }

  private Table reported(Table table, CsvPasses loader) {
    sniffer.notices().forEach(context::notice);
    loader.notices().forEach(context::notice);
    return table;
  }
}
