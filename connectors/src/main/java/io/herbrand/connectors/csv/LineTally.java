package io.herbrand.connectors.csv;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts the rows of a pass, and the lines to tell the user about, with the first of each kind. */
final class LineTally implements Serializable {
  /** What was done with a line. */
  enum Event {
    BLANK_SKIPPED("skipped %s without a value; BLANK_ROWS 'keep' loads such lines"),
    BLANK_KEPT("loaded %s without a value as NULL; BLANK_ROWS 'skip' leaves such lines out"),
    TOTAL_SKIPPED("skipped %s with a total"),
    ROW_COUNT_SKIPPED("skipped %s that counts the rows"),
    NOTE_KEPT("loaded %s with only a first field; if notes end the file, FOOTER leaves them out");

    private final String text;

    Event(String text) {
      this.text = text;
    }
  }

  long rows;
  private final Map<Event, Long> counts = new EnumMap<>(Event.class);
  private final Map<Event, Long> firstLines = new EnumMap<>(Event.class);

  /** Adds the line at an offset, which is below all that were added before. */
  void add(Event event, Chunk chunk, int offset) {
    counts.merge(event, 1L, Long::sum);
    firstLines.computeIfAbsent(event, first -> chunk.lineAt(offset));
  }

  /** Adds a tally that counts its lines from below so many others. */
  void add(LineTally other, long linesAbove) {
    rows += other.rows;
    other.counts.forEach((event, count) -> counts.merge(event, count, Long::sum));
    other.firstLines.forEach((event, at) -> firstLines.merge(event, at + linesAbove, Math::min));
  }

  void report(CsvLayout layout, List<String> notices) {
    for (Map.Entry<Event, Long> count : counts.entrySet()) {
      String place = layout.name + (layout.isFolder ? "" : ":" + firstLines.get(count.getKey()));
      String lines = count.getValue() == 1 ? "a line" : count.getValue() + " lines";
      notices.add(place + ": " + count.getKey().text.replace("%s", lines));
    }
  }
}
