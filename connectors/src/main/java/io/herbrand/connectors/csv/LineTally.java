package io.herbrand.connectors.csv;

import java.io.Serializable;
import java.util.function.Consumer;

/** Counts the lines that a load has to tell its user about. */
final class LineTally implements Serializable {
  private static final long serialVersionUID = 1L;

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

  private static final Event[] EVENTS = Event.values();

  private final long[] counts = new long[EVENTS.length];
  private final long[] firstLines = new long[EVENTS.length];

  /** Adds the line at an offset, which is below all that were added from this chunk. */
  void add(Event event, Chunk chunk, int offset) {
    if (counts[event.ordinal()]++ == 0) {
      firstLines[event.ordinal()] = chunk.lineAt(offset);
    }
  }

  /** Adds a tally that counts its lines from below so many others. */
  void add(LineTally other, long linesAbove) {
    for (int i = 0; i < counts.length; i++) {
      long line = other.firstLines[i] + linesAbove;
      if (other.counts[i] > 0 && (counts[i] == 0 || line < firstLines[i])) {
        firstLines[i] = line;
      }
      counts[i] += other.counts[i];
    }
  }

  void report(CsvLayout layout, Consumer<String> notices) {
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        String place = layout.name() + (layout.folder() == null ? ":" + firstLines[i] : "");
        String lines = counts[i] == 1 ? "a line" : counts[i] + " lines";
        notices.accept(place + ": " + EVENTS[i].text.replace("%s", lines));
      }
    }
  }
}
