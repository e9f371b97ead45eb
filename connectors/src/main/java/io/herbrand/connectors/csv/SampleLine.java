package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of a file's first records, as the detectors of the delimiter, a title and the header see it.
 *
 * @param first the number of its first field
 * @param cells its fields without spaces around them, and empty for NULL
 * @param start its offset in the chunk, where the next line has the offset {@code end}
 */
record SampleLine(FieldTokenizer fields, int first, List<String> cells, int start, int end) {
  static SampleLine read(FieldTokenizer fields) {
    int start = fields.position;
    int first = fields.count;
    fields.readRecord();
    List<String> cells = new ArrayList<>();
    for (int field = first; field < fields.count; field++) {
      cells.add(fields.isNull(field) ? "" : fields.text(field).strip());
    }
    return new SampleLine(fields, first, cells, start, fields.position);
  }

  /** The first record of a table of this width, if any. In one column, an empty line is one. */
  static @Nullable SampleLine firstOf(FileRange range, CsvDialect dialect, int width) {
    try (Chunker chunks = new Chunker(List.of(range), dialect)) {
      for (Chunk chunk = chunks.next(Chunk.NONE); chunk != null; chunk = chunks.next(chunk)) {
        FieldTokenizer fields = new FieldTokenizer(dialect).begin(chunk);
        if (width == 1 || fields.skipBlankLines(false)) {
          return read(fields);
        }
      }
    }
    return null;
  }

  /** The most frequent number of fields; of two as frequent the later, as titles are early. */
  static int usualWidth(List<SampleLine> lines) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (SampleLine line : lines) {
      int count = counts.merge(line.width(), 1, Integer::sum);
      usual = count >= counts.getOrDefault(usual, 0) ? line.width() : usual;
    }
    return usual;
  }

  int width() {
    return cells.size();
  }

  /** Empty beyond the last. */
  String cell(int column) {
    return column < width() ? cells.get(column) : "";
  }

  /** The field as it stands in the file. */
  String written(int column) {
    return fields.chunk.text(fields.start(first + column), fields.end(first + column));
  }

  /** The line as it stands in the file, with its line break. */
  String written() {
    return fields.chunk.text(start, end);
  }

  boolean isFilled(int column) {
    return !cell(column).isEmpty();
  }

  boolean isQuoted(int column) {
    return column < width() && fields.isQuoted(first + column);
  }

  /** How many of its columns pass the test. */
  int count(IntPredicate test) {
    return (int) IntStream.range(0, width()).filter(test).count();
  }

  boolean any(IntPredicate test) {
    return count(test) > 0;
  }

  int filled() {
    return width() - Collections.frequency(cells, "");
  }

  /** The width without empty cells at the end. */
  int extent() {
    int extent = width();
    while (extent > 0 && !isFilled(extent - 1)) {
      extent--;
    }
    return extent;
  }

  long linesBefore() {
    return fields.chunk.lineAt(start) - 1;
  }

  long lastLine() {
    return fields.chunk.lineAt(end) - 1;
  }

  HerbrandException error(String problem, String hint) {
    return fields.chunk.error(start, problem, hint);
  }

  String notice(String text) {
    return fields.chunk.file() + ":" + (linesBefore() + 1) + ": " + text;
  }
}
