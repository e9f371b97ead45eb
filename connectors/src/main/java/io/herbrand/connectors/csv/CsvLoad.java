package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Loads a file, or a folder of parts, on this machine, completely or not at all. What it has
 * skipped or assumed goes to the notices of its context.
 */
public record CsvLoad(Path path, CsvOptions options, Dictionary dictionary, RunContext context) {
  /**
   * The table with the file's rows added.
   *
   * @param places the column, counted from 0, of each field; the other columns get NULL
   * @param listed whether the user has listed them. If not, a header may give another order.
   */
  public Table appendTo(Table table, List<Integer> places, boolean listed) {
    List<Column> columns = places.stream().map(table.columns()::get).toList();
    TargetColumns targets = new TargetColumns(columns, listed);
    try {
      LoadSource source = LocalFile.sourceAt(path, context);
      CsvLayout layout = new CsvLayout(source, options, targets, /* trims= */ true);
      try {
        // As text, nothing is surveyed. That is enough while values are spelled as in SQL.
        return load(source, FileSurvey.of(layout, name -> Kind.VARCHAR), found -> table);
      } catch (ColumnReader.SurveyNeeded e) {
        return load(source, FileSurvey.of(layout, targets::kindOf), found -> table);
      }
    } finally {
      context.progress().ended();
    }
  }

  /** A new table in a store, with names from the header and types that fit all of the rows. */
  public Table infer(SegmentStore store) {
    Function<List<Column>, Table> tables = columns -> Table.empty(columns, store);
    try {
      LoadSource source = LocalFile.sourceAt(path, context);
      CsvLayout trimmed = new CsvLayout(source, options, null, /* trims= */ true);
      try {
        return load(source, FileSurvey.of(trimmed, name -> null), tables);
      } catch (HerbrandException e) {
        // What seemed to be trailing delimiters may be a column whose values start further down.
        if (e.code() != ErrorCode.BAD_CSV || trimmed.maxFields == trimmed.width) {
          throw e;
        }
        CsvLayout whole = new CsvLayout(source, options, null, /* trims= */ false);
        if (whole.width != trimmed.maxFields) {
          throw e;
        }
        return load(source, FileSurvey.of(whole, name -> null), tables);
      }
    } finally {
      context.progress().ended();
    }
  }

  /**
   * Guesses the readings from the start and checks the guess while loading, so that only a file
   * with a surprise further down is read twice.
   *
   * @param tables gives the table to add rows to, from the columns that the survey finds
   */
  private Table load(LoadSource source, FileSurvey guess, Function<List<Column>, Table> tables) {
    List<FileRange> ranges = new ArrayList<>();
    for (ByteSource file : source.files()) {
      context.check();
      ranges.add(guess.layout.rowsOf(file));
    }
    if (guess.columns.stream().anyMatch(column -> column.kind != Kind.VARCHAR)) {
      // The first parts of a folder may be too small to guess from.
      guess.layout.scan(ranges, context, Chunker.CHUNK_BYTES / 2, guess::add);
    }
    LoadPass first = new LoadPass(this, guess, tables);
    Table table = first.run(ranges);
    List<String> notices = first.survey.conclude(ranges, context);
    table = table != null ? table : new LoadPass(this, first.survey, tables).run(ranges);
    if (table == null) {
      throw TextFile.changed(source.name());
    }
    notices.forEach(context::notice);
    return table;
  }
}
