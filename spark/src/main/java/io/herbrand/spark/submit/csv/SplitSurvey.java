package io.herbrand.spark.submit.csv;

import io.herbrand.spark.submit.csv.Line.Field;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * What a task found in a split. It counts only if {@code start} turns out to start a record.
 *
 * @param stop where the record after its last starts
 * @param edges its rows at either end of a single file, where totals and notes would be
 * @param fault what ended it early
 */
record SplitSurvey(
    long start,
    long stop,
    long lines,
    long rows,
    List<ColumnSurvey> columns,
    List<Line> edges,
    @Nullable HerbrandException fault)
    implements Serializable {
  private static final int FIRST_ROWS = 200;
  private static final int LAST_ROWS = 30;

  static SplitSurvey of(Split split, Layout layout, boolean folder, Configuration hadoop) {
    List<ColumnSurvey> columns =
        IntStream.range(0, layout.names().size()).mapToObj(ColumnSurvey::new).toList();
    List<Line> edges = new ArrayList<>();
    Deque<Line> last = new ArrayDeque<>();
    long start = split.start();
    try (Rows rows = new Rows(split, layout, hadoop)) {
      rows.begin();
      start = split.guessed() ? rows.position() : start;
      long count = 0;
      for (Line line = rows.read(); line != null; line = rows.read()) {
        List<Field> fields = layout.fieldsOf(line);
        for (int i = 0; i < columns.size(); i++) {
          if (!layout.dialect().isNull(fields.get(i))) {
            columns.get(i).add(line, fields.get(i));
          }
        }
        count++;
        if (!folder && start == 0 && count <= FIRST_ROWS) {
          edges.add(line);
        } else if (!folder && split.end() == Long.MAX_VALUE) {
          last.add(line);
          if (last.size() > LAST_ROWS) {
            last.remove();
          }
        }
      }
      edges.addAll(last);
      return new SplitSurvey(start, rows.position(), rows.lineCount(), count, columns, edges, null);
    } catch (HerbrandException e) {
      return new SplitSurvey(start, -1, 0, 0, List.of(), List.of(), e);
    } catch (IOException e) {
      // Spark tries the task again.
      throw Lines.unreadable(split.file(), e);
    }
  }

  /** A task's result goes through the application's serializer, and Kryo cannot write records. */
  byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
      objects.writeObject(this);
    }
    return bytes.toByteArray();
  }

  static SplitSurvey of(byte[] bytes) {
    try (ObjectInputStream objects = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (SplitSurvey) objects.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot read the result of a task", e);
    }
  }
}
