package io.herbrand.connectors.csv;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The rows of a split that has been surveyed, for a task to read. */
public final class SplitRows implements Serializable {
  private static final long serialVersionUID = 1L;

  private final FileSplit split;
  private final long firstLine;
  private final long count;
  private final List<InferredColumn> readings;

  SplitRows(FileSplit split, long firstLine, long count, List<InferredColumn> readings) {
    this.split = split;
    this.firstLine = firstLine;
    this.count = count;
    this.readings = readings;
  }

  public Cursor open() {
    return new Cursor();
  }

  /** It holds the file open until it is closed. */
  public final class Cursor implements Iterator<List<Value>>, AutoCloseable {
    private final CsvLayout layout = split.layout;
    private final PartChunks chunks = layout.open(List.of(split.part(firstLine)));
    private final List<ColumnReader> readers = new ArrayList<>();
    private final byte[] buffer = new byte[Chunker.CHUNK_BYTES];
    private @Nullable FieldTokenizer fields;
    private int field;
    private long rows;

    private Cursor() {
      for (Column column : CsvPasses.columns(layout, readings)) {
        readers.add(new ColumnReader(column, readings.get(readers.size()).notation(), layout));
      }
    }

    @Override
    public boolean hasNext() {
      while (fields == null || field == fields.count()) {
        Chunk chunk = chunks.next(buffer);
        if (chunk == null) {
          if (rows != count) {
            throw SurveyConclusion.changed(split.source.name());
          }
          return false;
        }
        fields = FieldTokenizer.of(chunk, layout, fields);
        field = 0;
      }
      return true;
    }

    @Override
    public List<Value> next() {
      if (!hasNext() || fields == null) {
        throw new NoSuchElementException();
      }
      List<Value> row = new ArrayList<>(readers.size());
      for (ColumnReader reader : readers) {
        row.add(reader.value(fields, field++));
      }
      rows++;
      return row;
    }

    @Override
    public void close() {
      chunks.close();
    }
  }
}
