package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One of a file's first records, as the detectors of the delimiter, a title and the header see it.
 *
 * @param first the number of its first field
 * @param cells its fields without spaces around them, and empty for NULL
 * @param start its offset in the chunk
 * @param end that of the next line
 */
record SampleLine(FieldTokenizer fields, int first, List<String> cells, int start, int end) {
  static SampleLine read(FieldTokenizer fields) {
    int start = fields.position();
    int first = fields.count();
    fields.readRecord();
    List<String> cells = new ArrayList<>();
    for (int field = first; field < fields.count(); field++) {
      cells.add(fields.isNull(field) ? "" : fields.text(field).strip());
    }
    return new SampleLine(fields, first, cells, start, fields.position());
  }

  /**
   * The most frequent number of fields. Of two as frequent it is the later, as titles are early.
   */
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

  boolean isQuoted(int column) {
    return column < width() && fields.isQuoted(first + column);
  }

  /** How many of its columns pass the test. */
  int count(IntPredicate test) {
    return (int) IntStream.range(0, width()).filter(test).count();
  }

  int filled() {
    return width() - Collections.frequency(cells, "");
  }

  /** The width without empty cells at the end. */
  int extent() {
    int extent = width();
    while (extent > 0 && cell(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  long linesBefore() {
    return fields.chunk().lineAt(start) - 1;
  }

  long lastLine() {
    return fields.chunk().lineAt(end) - 1;
  }

  String file() {
    return fields.chunk().file();
  }

  HerbrandException error(String problem, String hint) {
    return fields.chunk().error(start, problem, hint);
  }

  String notice(String text) {
    return file() + ":" + (linesBefore() + 1) + ": " + text;
  }
}
