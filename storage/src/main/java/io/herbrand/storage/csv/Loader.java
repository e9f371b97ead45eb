package io.herbrand.storage.csv;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The passes over a file, or the parts of a folder, whose layout is known. */
final class Loader {
  private final Layout layout;
  private final List<Part> parts;
  private final Dictionary dictionary;
  private final Cancellation cancellation;
  private final List<String> notices = new ArrayList<>();

  Loader(Layout layout, List<Part> parts, Dictionary dictionary, Cancellation cancellation) {
    this.layout = layout;
    this.parts = parts;
    this.dictionary = dictionary;
    this.cancellation = cancellation;
  }

  /** What the load has skipped or assumed. */
  List<String> notices() {
    return notices;
  }

  /**
   * Loads without a survey while values are spelled as in SQL. At the first whose meaning depends
   * on the others, it starts again with one.
   */
  Table append(Table table) {
    try {
      return appendPlain(table);
    } catch (ColumnReader.SurveyNeeded e) {
      List<Type.Kind> kinds = new ArrayList<>();
      for (int target : targetsIn(table)) {
        kinds.add(table.columns().get(target).type().kind());
      }
      return load(kinds, readings -> table);
    }
  }

  Table infer(Shelf shelf) {
    return load(List.of(), readings -> Table.empty(columns(layout, readings), shelf));
  }

  /** The inferred columns. */
  static List<Column> columns(Layout layout, List<Reading> readings) {
    List<Column> columns = new ArrayList<>();
    for (Reading reading : readings) {
      columns.add(new Column(layout.names().get(columns.size()), Type.of(reading.kind()), true));
    }
    return columns;
  }

  private Table appendPlain(Table table) {
    Table.Appender appender = table.append();
    LineTally tally = new LineTally();
    pass(
        () ->
            new Pipeline.Lane() {
              private final Converter rows = converter(table, List.of());
              private @Nullable Fields fields;
              private LineTally lines = new LineTally();

              @Override
              public void work(Chunk chunk) {
                fields = Fields.of(chunk, layout, fields);
                rows.convert(fields);
                lines = fields.tally();
              }

              @Override
              public void deliver() {
                appender.addAll(rows);
                tally.add(lines, 0);
              }
            });
    tally.report(layout, notices::add);
    return appender.finish();
  }

  /**
   * Guesses the readings from the file's start and checks the guess while loading, so that only a
   * file with a surprise further down is read twice.
   *
   * @param tables gives the table that rows with these readings are added to
   */
  private Table load(List<Type.Kind> kinds, Function<List<Reading>, Table> tables) {
    Survey guess = new Survey(layout, kinds);
    try (Chunks chunks = layout.open(parts)) {
      // The first parts of a folder may be too small to guess from.
      for (int bytes = 0; bytes < Chunker.CHUNK_BYTES / 2; ) {
        Chunk start = chunks.next();
        if (start == null) {
          break;
        }
        bytes += start.to() - start.from();
        guess.add(Fields.of(start, layout, null));
      }
    }
    Attempt attempt = new Attempt(guess, tables);
    Table table = attempt.run();
    Conclusion conclusion = Conclusion.of(attempt.seen, parts, cancellation);
    if (attempt.failed) {
      attempt = new Attempt(attempt.seen, tables);
      table = attempt.run();
    }
    if (attempt.failed) {
      throw Conclusion.changed(layout.name());
    }
    notices.addAll(conclusion.notices());
    return table;
  }

  private Converter converter(Table table, List<Reading> readings) {
    return new Converter(table.columns(), targetsIn(table), readings, layout, dictionary);
  }

  /** The table's column for each field. */
  private List<Integer> targetsIn(Table table) {
    List<String> all = new ArrayList<>();
    for (Column column : table.columns()) {
      all.add(column.name());
    }
    List<Integer> targets = new ArrayList<>();
    for (String name : layout.names()) {
      int field = targets.size();
      targets.add(all.get(field).equals(name) ? field : all.indexOf(name));
    }
    return targets;
  }

  private void pass(Supplier<Pipeline.Lane> lanes) {
    try (Chunks chunks = layout.open(parts)) {
      Pipeline.run(chunks, lanes, layout.options().threads(), cancellation);
    }
  }

  /** One pass that loads under a guess, and that surveys the whole file even if the guess fails. */
  private final class Attempt {
    private final Survey guess;
    private final List<Reading> readings;
    private final Table table;
    private final Survey seen;
    private volatile boolean failed;

    Attempt(Survey guess, Function<List<Reading>, Table> tables) {
      this.guess = guess;
      this.seen = guess.assumed();
      this.readings = new Readings(guess).columns();
      this.table = tables.apply(readings);
      boolean doubtful = false;
      for (Reading reading : readings) {
        doubtful |= reading.doubt() != null;
      }
      this.failed = doubtful;
    }

    Table run() {
      Table.Appender appender = table.append();
      List<Survey> surveys = Collections.synchronizedList(new ArrayList<>());
      pass(
          () -> {
            Survey survey = guess.assumed();
            surveys.add(survey);
            return new SurveyingLane(survey, appender);
          });
      for (Survey survey : surveys) {
        seen.add(survey, 0);
      }
      if (!confirms(seen)) {
        failed = true;
      }
      return appender.finish();
    }

    private boolean confirms(Survey survey) {
      return new Readings(survey).columns().equals(readings);
    }

    /** Surveys a chunk, and converts its rows unless they do not fit the guess. */
    private final class SurveyingLane implements Pipeline.Lane {
      private final Survey survey;
      private final Table.Appender appender;
      private final Converter rows = converter(table, readings);
      private @Nullable Fields fields;

      SurveyingLane(Survey survey, Table.Appender appender) {
        this.survey = survey;
        this.appender = appender;
      }

      @Override
      public void work(Chunk chunk) {
        fields = Fields.of(chunk, layout, fields);
        if (survey.add(fields) && !failed && !confirms(survey)) {
          failed = true;
        }
        if (!failed) {
          rows.convert(fields);
        }
      }

      @Override
      public void deliver() {
        if (!failed) {
          appender.addAll(rows);
        }
      }
    }
  }
}
