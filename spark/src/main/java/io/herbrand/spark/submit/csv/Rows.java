package io.herbrand.spark.submit.csv;

import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The records of a split that are rows: no title, no header and no blank line. */
final class Rows implements Closeable {
  private final Split split;
  private final Layout layout;
  private final Lines lines;
  private final Records records;

  Rows(Split split, Layout layout, Configuration hadoop) throws IOException {
    this.split = split;
    this.layout = layout;
    long start = split.guessed() ? split.start() - 1 : split.start();
    this.lines = Lines.open(split.file(), start, layout.dialect().encoding(), hadoop);
    this.records = new Records(lines, layout.dialect());
  }

  /** Moves to the first row. */
  void begin() throws IOException {
    if (split.guessed()) {
      lines.skipRest();
    } else if (split.start() == 0) {
      skipTitle();
      Line first = layout.header() == null ? null : readFilled();
      if (first != null) {
        layout.checkHeader(first);
      }
    }
  }

  /** The next row, or null after the last. */
  @Nullable Line read() throws IOException {
    while (lines.position() < split.end()) {
      Line line = records.read();
      if (line == null || layout.dialect().keeps(line, layout.width())) {
        return line;
      }
    }
    return null;
  }

  long position() {
    return lines.position();
  }

  long lineCount() {
    return lines.count();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private void skipTitle() throws IOException {
    for (int i = 0; i < layout.dialect().skipped(); i++) {
      if (lines.read() == null) {
        return;
      }
    }
  }

  private @Nullable Line readFilled() throws IOException {
    Line line = records.read();
    while (line != null && line.isBlank()) {
      line = records.read();
    }
    return line;
  }
}
