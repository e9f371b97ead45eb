package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The work of one task of a {@link SplitLoad}: the records of a file that start in a range of
 * bytes.
 *
 * @param guessed whether the first line from the start on is only assumed to start a record
 */
public record FileSplit(CsvLayout layout, ByteSource source, long start, long end, boolean guessed)
    implements Serializable {
  /**
   * What a task found in a split. It counts only if the split turns out to start at a record.
   *
   * @param stop where the record after its last starts
   * @param failed whether it ended early, at a fault in the file
   */
  public record Findings(FileSurvey survey, long start, long stop, long lines, boolean failed)
      implements Serializable {}

  /** The rows of a split that has been surveyed, for a task of the second pass. */
  public record Rows(FileSplit split, long firstLine, long count, List<ColumnReading> readings)
      implements Serializable {
    public Cursor open() {
      return split.new Cursor(this);
    }
  }

  /** The task of the first pass: checks all records, and gathers what decides their types. */
  public Findings survey() {
    FileSurvey survey = new FileSurvey(layout, List.of());
    RowSplitter rows = new RowSplitter(layout, survey.tally);
    long first = start;
    try (Chunker chunks = layout.open(List.of(range(1)))) {
      Chunk chunk = chunks.next(null);
      first = guessed ? chunks.position() - (chunk == null ? 0 : chunk.length()) : start;
      for (; chunk != null; chunk = chunks.next(chunk)) {
        survey.add(rows.split(chunk));
      }
      return new Findings(survey, first, chunks.position(), chunks.line() - 1, false);
    } catch (HerbrandException e) {
      if (e.code() == ErrorCode.IO) {
        // The task may be tried again.
        throw e;
      }
      return new Findings(survey, first, first, 0, true);
    }
  }

  /** The same split, with a record that is known to start at this offset. */
  FileSplit from(long record) {
    return new FileSplit(layout, source, record, end, false);
  }

  /** Its rows, if the first line that it reads has this number. */
  FileRange range(long firstLine) {
    if (start == 0 && !guessed) {
      FileRange whole = layout.rowsOf(source);
      return new FileRange(whole.file(), whole.skipped(), 0, end, firstLine);
    }
    // To find where a line starts, it passes over the one that holds the byte before.
    int back = guessed ? 1 : 0;
    CsvFile file = CsvFile.of(source, layout.options());
    return new FileRange(file, back, start - back, end, firstLine - back);
  }

  /** Reads the rows of the split. It holds the file open until it is closed. */
  public final class Cursor implements AutoCloseable {
    private final RowSplitter rows = new RowSplitter(layout, new LineTally());
    private final List<ColumnReader> readers = new ArrayList<>();
    private final Chunker chunks;
    private @Nullable FieldTokenizer fields;
    private int field;
    private long missing;

    private Cursor(Rows planned) {
      for (Column column : layout.columns(planned.readings)) {
        readers.add(new ColumnReader(column, planned.readings.get(readers.size()), layout));
      }
      chunks = layout.open(List.of(range(planned.firstLine)));
      missing = planned.count;
    }

    /** The next row, or null at the end. */
    public @Nullable List<Value> next() {
      while (fields == null || field == fields.count()) {
        Chunk chunk = chunks.next(fields == null ? null : fields.chunk());
        if (chunk == null && missing != 0) {
          throw CsvFile.changed(source.name());
        } else if (chunk == null) {
          return null;
        }
        fields = rows.split(chunk);
        field = 0;
      }
      List<Value> row = new ArrayList<>(readers.size());
      for (ColumnReader reader : readers) {
        row.add(reader.value(fields, field++));
      }
      missing--;
      return row;
    }

    @Override
    public void close() {
      chunks.close();
    }
  }
}
