package io.herbrand.spark.submit.csv;

import io.herbrand.spark.submit.csv.Line.Field;
import io.herbrand.spark.value.Form;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** The second pass over a split, in a task. */
final class TypedRows implements Iterator<Row> {
  private final Split split;
  private final Layout layout;
  private final List<Kind> kinds;
  private final Rows rows;
  private long remaining;

  /** The count is that of the first pass. */
  TypedRows(Split split, long count, Layout layout, List<Kind> kinds, Configuration hadoop) {
    this.split = split;
    this.layout = layout;
    this.kinds = kinds;
    this.remaining = count;
    try {
      rows = new Rows(split, layout, hadoop);
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close());
      rows.begin();
    } catch (IOException e) {
      throw Lines.unreadable(split.file(), e);
    }
  }

  @Override
  public boolean hasNext() {
    return remaining > 0;
  }

  @Override
  public Row next() {
    if (remaining == 0) {
      throw new NoSuchElementException();
    }
    List<Field> fields = layout.fieldsOf(read());
    @Nullable Object[] cells = new Object[kinds.size()];
    for (int i = 0; i < cells.length; i++) {
      Field field = fields.get(i);
      cells[i] = layout.dialect().isNull(field) ? null : cellOf(field.text(), kinds.get(i));
    }
    return RowFactory.create(cells);
  }

  private Line read() {
    try {
      Line line = rows.read();
      remaining--;
      if (line == null || (remaining == 0 && rows.read() != null)) {
        throw new IOException("it changed while it was being read");
      }
      return line;
    } catch (IOException e) {
      throw Lines.unreadable(split.file(), e);
    }
  }

  private void close() {
    try {
      rows.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Object cellOf(String text, Kind kind) {
    if (kind == Kind.VARCHAR) {
      return text;
    } else if (text.isBlank()) {
      return null;
    }
    return kind == Kind.DECIMAL
        ? new BigDecimal(text.strip())
        : Form.of(kind).cellOf(Coercion.parse(text, Type.of(kind)));
  }
}
