package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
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
final class CsvPasses {
  private final CsvLayout layout;
  private final List<FilePart> parts;
  private final Dictionary dictionary;
  private final RunContext context;
  private final List<String> notices = new ArrayList<>();

  CsvPasses(CsvLayout layout, List<FilePart> parts, Dictionary dictionary, RunContext context) {
    this.layout = layout;
    this.parts = parts;
    this.dictionary = dictionary;
    this.context = context;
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

  Table infer(SegmentStore shelf) {
    return load(List.of(), readings -> Table.empty(columns(layout, readings), shelf));
  }

  /** The inferred columns. */
  static List<Column> columns(CsvLayout layout, List<InferredColumn> readings) {
    List<Column> columns = new ArrayList<>();
    for (InferredColumn reading : readings) {
      columns.add(new Column(layout.names().get(columns.size()), Type.of(reading.kind()), true));
    }
    return columns;
  }

  private Table appendPlain(Table table) {
    Table.Appender appender = table.append();
    LineTally tally = new LineTally();
    pass(
        () ->
            new ChunkPipeline.Lane() {
              private final RowConverter rows = converter(table, List.of());
              private @Nullable FieldTokenizer fields;
              private LineTally lines = new LineTally();

              @Override
              public void work(Chunk chunk) {
                fields = FieldTokenizer.of(chunk, layout, fields);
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
  private Table load(List<Type.Kind> kinds, Function<List<InferredColumn>, Table> tables) {
    FileSurvey guess = new FileSurvey(layout, kinds);
    try (PartChunks chunks = layout.open(parts)) {
      // The first parts of a folder may be too small to guess from.
      for (int bytes = 0; bytes < Chunker.CHUNK_BYTES / 2; ) {
        Chunk start = chunks.next();
        if (start == null) {
          break;
        }
        bytes += start.to() - start.from();
        guess.add(FieldTokenizer.of(start, layout, null));
      }
    }
    Attempt attempt = new Attempt(guess, tables);
    Table table = attempt.run();
    SurveyConclusion conclusion = SurveyConclusion.of(attempt.seen, parts, context);
    if (attempt.failed) {
      attempt = new Attempt(attempt.seen, tables);
      table = attempt.run();
    }
    if (attempt.failed) {
      throw SurveyConclusion.changed(layout.name());
    }
    notices.addAll(conclusion.notices());
    return table;
  }

  private RowConverter converter(Table table, List<InferredColumn> readings) {
    return new RowConverter(table.columns(), targetsIn(table), readings, layout, dictionary);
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

  private void pass(Supplier<ChunkPipeline.Lane> lanes) {
    try (PartChunks chunks = layout.open(parts)) {
      ChunkPipeline.run(chunks, lanes, context);
    }
  }

  /** One pass that loads under a guess, and that surveys the whole file even if the guess fails. */
  private final class Attempt {
    private final FileSurvey guess;
    private final List<InferredColumn> readings;
    private final Table table;
    private final FileSurvey seen;
    private volatile boolean failed;

    Attempt(FileSurvey guess, Function<List<InferredColumn>, Table> tables) {
      this.guess = guess;
      this.seen = guess.assumed();
      this.readings = new TypeInference(guess).columns();
      this.table = tables.apply(readings);
      boolean doubtful = false;
      for (InferredColumn reading : readings) {
        doubtful |= reading.doubt() != null;
      }
      this.failed = doubtful;
    }

    Table run() {
      Table.Appender appender = table.append();
      List<FileSurvey> surveys = Collections.synchronizedList(new ArrayList<>());
      pass(
          () -> {
            FileSurvey survey = guess.assumed();
            surveys.add(survey);
            return new SurveyingLane(survey, appender);
          });
      for (FileSurvey survey : surveys) {
        seen.add(survey, 0);
      }
      if (!confirms(seen)) {
        failed = true;
      }
      return appender.finish();
    }

    private boolean confirms(FileSurvey survey) {
      return new TypeInference(survey).columns().equals(readings);
    }

    /** Surveys a chunk, and converts its rows unless they do not fit the guess. */
    private final class SurveyingLane implements ChunkPipeline.Lane {
      private final FileSurvey survey;
      private final Table.Appender appender;
      private final RowConverter rows = converter(table, readings);
      private @Nullable FieldTokenizer fields;

      SurveyingLane(FileSurvey survey, Table.Appender appender) {
        this.survey = survey;
        this.appender = appender;
      }

      @Override
      public void work(Chunk chunk) {
        fields = FieldTokenizer.of(chunk, layout, fields);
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
