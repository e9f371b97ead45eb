package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads a file, or a folder of parts, on this machine, completely or not at all. What a load has
 * skipped or assumed goes to the notices of its {@link RunContext}.
 */
public final class CsvLoad {
  private final List<LocalFile> files;
  private final LayoutDetector detector;
  private final Dictionary dictionary;
  private final RunContext context;

  private CsvLoad(
      Path path,
      CsvOptions options,
      @Nullable TargetColumns targets,
      Dictionary dictionary,
      RunContext context) {
    String name = path.toString();
    OtherFormats.checkName(name, "read");
    // The empty path would be the working directory, which nobody means by it.
    boolean isFolder = !name.isEmpty() && Files.isDirectory(path);
    try {
      this.files =
          isFolder
              ? LocalFile.partsOf(path, context)
              : List.of(LocalFile.at(path, context.progress()));
    } catch (IOException e) {
      throw CsvFile.unreadable(name, e);
    }
    this.detector = new LayoutDetector(name, files, isFolder, options, targets);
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
    List<Column> targets = targetColumns.stream().map(table.columns()::get).toList();
    try {
      return new CsvLoad(path, options, new TargetColumns(targets), dictionary, context)
          .append(table);
    } finally {
      context.progress().ended();
    }
  }

  /** A new table, with names from the file's header and types that fit all of its rows. */
  public static Table loadInferred(
      Path path, CsvOptions options, Dictionary dictionary, RunContext context) {
    return loadInferred(path, options, dictionary, SegmentStore.MEMORY, context);
  }

  /** The same, for a table that hands its full groups of rows to a store. */
  public static Table loadInferred(
      Path path,
      CsvOptions options,
      Dictionary dictionary,
      SegmentStore store,
      RunContext context) {
    try {
      return new CsvLoad(path, options, null, dictionary, context).infer(store);
    } finally {
      context.progress().ended();
    }
  }

  /**
   * Loads all as if it were text, which needs no survey, while values are spelled as in SQL. At the
   * first whose meaning depends on the others, it starts again with a survey.
   */
  private Table append(Table table) {
    CsvLayout layout = detector.layout(true);
    List<FileRange> ranges = rowsOf(layout);
    try {
      List<Kind> texts = Collections.nCopies(layout.width(), Kind.VARCHAR);
      return load(ranges, new FileSurvey(layout, texts), readings -> table);
    } catch (ColumnReader.SurveyNeeded e) {
      IntStream places = Arrays.stream(LoadPass.placesIn(table, layout));
      List<Kind> kinds = places.mapToObj(i -> table.columns().get(i).type().kind()).toList();
      return load(ranges, guess(ranges, layout, kinds), readings -> table);
    }
  }

  private Table infer(SegmentStore store) {
    CsvLayout trimmed = detector.layout(true);
    try {
      return infer(trimmed, store);
    } catch (HerbrandException e) {
      // What seemed to be trailing delimiters may be a column whose values start further down.
      CsvLayout whole = detector.layout(false);
      boolean wider = whole.width() > trimmed.width() && whole.width() == trimmed.maxFields();
      if (e.code() != ErrorCode.BAD_CSV || !wider) {
        throw e;
      }
      return infer(whole, store);
    }
  }

  private Table infer(CsvLayout layout, SegmentStore store) {
    List<FileRange> ranges = rowsOf(layout);
    FileSurvey guess = guess(ranges, layout, List.of());
    return load(ranges, guess, readings -> Table.empty(layout.columns(readings), store));
  }

  private List<FileRange> rowsOf(CsvLayout layout) {
    return files.stream().peek(file -> context.check()).map(layout::rowsOf).toList();
  }

  /** A survey of the start, which may take several parts of a folder if they are small. */
  private FileSurvey guess(List<FileRange> ranges, CsvLayout layout, List<Kind> kinds) {
    FileSurvey guess = new FileSurvey(layout, kinds);
    layout.scan(ranges, context, Chunker.CHUNK_BYTES / 2, guess::add);
    return guess;
  }

  /**
   * Checks a guess while loading, so that only a file with a surprise further down is read twice.
   *
   * @param tables gives the table that rows with these readings are added to
   */
  private Table load(
      List<FileRange> ranges, FileSurvey guess, Function<List<ColumnReading>, Table> tables) {
    LoadPass first = new LoadPass(guess, tables, dictionary);
    Table table = first.run(ranges, context);
    List<String> notices = first.survey.conclude(ranges, context);
    if (table == null) {
      table = new LoadPass(first.survey, tables, dictionary).run(ranges, context);
    }
    if (table == null) {
      throw CsvFile.changed(guess.layout.name());
    }
    detector.notices().forEach(context::notice);
    notices.forEach(context::notice);
    return table;
  }
}
