package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A load with inferred columns, whose two passes are cut into tasks that may run on other machines.
 * It gives the rows, types, errors and notices of {@link CsvLoad#infer}.
 *
 * <p>A line break may be inside quotes, so a task in the middle of a file can only guess where a
 * record starts. The guess is right if the split before it is right and stops there. The others are
 * surveyed again, from where their predecessors stopped.
 */
public final class SplitLoad {
  /** What the first pass has found. A DECIMAL has the precision and scale that its values need. */
  public record Plan(
      List<Column> columns, long rowCount, List<SplitRows> rows, List<String> notices) {}

  private final List<? extends ByteSource> files;
  private final CsvLayout layout;

  /** Reads the first records. */
  public SplitLoad(LoadSource source, CsvOptions options) {
    OtherFormats.checkName(source.name(), "read");
    this.files = source.files();
    this.layout = new CsvLayout(source, options, null, /* trims= */ true);
  }

  public List<String> columnNames() {
    return layout.names;
  }

  /**
   * Checks all records in splits of about so many bytes, and finds the types.
   *
   * @param texts the names of the columns that are text, whatever they hold
   * @param tasks gives {@link Split#survey} of each split
   */
  public Plan survey(long bytes, Set<String> texts, Function<List<Split>, List<Findings>> tasks) {
    List<Split> splits = cut(bytes);
    Findings[] found = new Findings[splits.size()];
    List<Integer> due = IntStream.range(0, splits.size()).boxed().toList();
    while (!due.isEmpty()) {
      List<Findings> results = tasks.apply(due.stream().map(splits::get).toList());
      for (int i = 0; i < due.size(); i++) {
        found[due.get(i)] = results.get(i);
      }
      due = correct(splits, found);
    }
    FileSurvey survey = FileSurvey.of(layout, name -> texts.contains(name) ? Kind.VARCHAR : null);
    List<ColumnReading> readings = new ArrayList<>(); // shared by all splits, and filled below
    List<SplitRows> rows = new ArrayList<>();
    long linesAbove = 0;
    for (int i = 0; i < found.length; i++) {
      Split split = splits.get(i).from(found[i].start());
      FileSurvey part = found[i].survey();
      linesAbove = split.start() == 0 ? 0 : linesAbove;
      if (part == null) {
        // The fault is met again here, where the numbers of the lines are known.
        split.survey(linesAbove + 1);
        throw TextFile.changed(split.source().name());
      }
      rows.add(new SplitRows(split, linesAbove + 1, part.tally.rows, readings));
      survey.add(part, linesAbove);
      linesAbove += found[i].lines();
    }
    // Only a doubt reads a folder's parts here, so they are opened when they are asked for.
    Iterable<FileRange> ranges = () -> files.stream().map(layout::rowsOf).iterator();
    List<String> notices = survey.conclude(ranges, new RunContext());
    readings.addAll(survey.readings());
    List<Column> columns = new ArrayList<>();
    for (ColumnReading reading : readings) {
      ColumnSurvey seen = survey.columns.get(columns.size());
      Type exact = seen.digits(reading.decimalMark()).decimalType();
      boolean decimal = reading.column().type().kind() == Kind.DECIMAL;
      columns.add(decimal ? new Column(seen.name, exact, true) : reading.column());
    }
    return new Plan(columns, survey.tally.rows, rows, notices);
  }

  private List<Split> cut(long splitBytes) {
    List<Split> splits = new ArrayList<>();
    for (ByteSource file : files) {
      long count = (file.size() - 1) / splitBytes + 1;
      count = count > 1 && TextFile.of(file, layout.options).isSplittable() ? count : 1;
      long step = file.size() / count;
      for (long i = 0; i < count; i++) {
        long end = i == count - 1 ? Long.MAX_VALUE : (i + 1) * step;
        splits.add(new Split(layout, file, i * step, end, i > 0));
      }
    }
    return splits;
  }

  /** Moves the splits that do not start where their predecessors stop, and lists them. */
  private static List<Integer> correct(List<Split> splits, Findings[] found) {
    List<Integer> wrong = new ArrayList<>();
    for (int i = 1; i < found.length; i++) {
      boolean continues = splits.get(i).start() > 0 && found[i - 1].survey() != null;
      if (continues && found[i - 1].stop() != found[i].start()) {
        splits.set(i, splits.get(i).from(found[i - 1].stop()));
        // Where a wrong split stops says nothing about its successor, which is passed over.
        wrong.add(i++);
      }
    }
    return wrong;
  }

  /**
   * One task: the records of a file that start in a range of its bytes.
   *
   * @param guessed whether the first line from the start on is only assumed to start a record
   */
  public record Split(CsvLayout layout, ByteSource source, long start, long end, boolean guessed)
      implements Serializable {
    /** The task of the first pass: checks all records, and gathers what decides their types. */
    public Findings survey() {
      try {
        return survey(1);
      } catch (HerbrandException e) {
        if (e.code() == ErrorCode.IO) {
          // The task may be tried again.
          throw e;
        }
        // A guessed start may be the cause, so it is given as one that must be corrected.
        return new Findings(null, guessed ? -1 : start, 0, 0);
      }
    }

    /** The same from a line of this number, but a fault in the file is thrown. */
    Findings survey(long firstLine) {
      FileSurvey survey = FileSurvey.of(layout, name -> null);
      RowSplitter rows = new RowSplitter(layout, survey.tally);
      try (Chunker chunks = open(firstLine)) {
        while (rows.splitNext(chunks)) {
          survey.add(rows.fields);
        }
        return new Findings(
            survey, guessed ? chunks.start : start, chunks.position, chunks.line - 1);
      }
    }

    /** The same split, with a record that is known to start at this offset. */
    Split from(long record) {
      return new Split(layout, source, record, end, false);
    }

    private Chunker open(long firstLine) {
      // To find where a line starts, a guess passes over the one that holds the byte before.
      int back = guessed ? 1 : 0;
      long skipped = start == 0 && !guessed ? layout.rowsOf(source).skipped() : back;
      TextFile file = TextFile.of(source, layout.options);
      FileRange range = new FileRange(file, start - back, end, firstLine - back, skipped);
      return new Chunker(List.of(range), layout.dialect);
    }
  }

  /**
   * What a task found in a split. It counts only if the split turns out to start at a record.
   *
   * @param survey null if it ended early, at a fault in the file
   * @param stop where the record after its last starts
   */
  public record Findings(@Nullable FileSurvey survey, long start, long stop, long lines)
      implements Serializable {}

  /** A split that has been surveyed, for a task of the second pass. */
  public record SplitRows(Split split, long firstLine, long count, List<ColumnReading> readings)
      implements Serializable {
    /** The stream reads a chunk at a time, and holds the file open until it is closed. */
    public Stream<List<Value>> open() {
      List<ColumnReader> readers = new ArrayList<>();
      readings.forEach(each -> readers.add(new ColumnReader(each.column(), each, split.layout)));
      RowSplitter rows = new RowSplitter(split.layout, new LineTally());
      Chunker chunks = split.open(firstLine);
      Stream<List<List<Value>>> all = Stream.generate(() -> next(rows, chunks, readers));
      return all.takeWhile(batch -> !batch.isEmpty()).flatMap(List::stream).onClose(chunks::close);
    }

    /** The rows of the next chunk that has some, or none at the end. */
    private List<List<Value>> next(RowSplitter rows, Chunker chunks, List<ColumnReader> readers) {
      List<List<Value>> batch = new ArrayList<>();
      while (batch.isEmpty() && rows.splitNext(chunks)) {
        for (int first = 0; first < rows.fields.count; first += readers.size()) {
          Value[] row = new Value[readers.size()];
          for (int i = 0; i < row.length; i++) {
            row[i] = readers.get(i).value(rows.fields, first + i);
          }
          batch.add(Arrays.asList(row));
        }
      }
      if (batch.isEmpty() && rows.tally.rows != count) {
        throw TextFile.changed(split.source.name());
      }
      return batch;
    }
  }
}
