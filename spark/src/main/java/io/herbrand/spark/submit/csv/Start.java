package io.herbrand.spark.submit.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The first records of a file, as one dialect splits them.
 *
 * @param skipped the lines above them that an option leaves out
 * @param fault the malformed record that ended them early
 */
record Start(
    Dialect dialect,
    boolean foreign,
    List<String> skipped,
    List<Line> lines,
    @Nullable HerbrandException fault) {
  private static final int RECORDS = 100;
  private static final int PARTS = 8;
  private static final String DELIMITERS = ",\t;|";

  /** Finds the layout on the driver, and checks that the local engine sees the same rows. */
  static Layout layoutOf(
      List<String> files, boolean folder, ReadOptions options, Configuration hadoop) {
    List<Start> starts = new ArrayList<>();
    for (int i = 0; i < files.size() && starts.size() < PARTS; i++) {
      Start start =
          starts.isEmpty()
              ? detect(files.get(i), options.dialect(folder), options.statesDelimiter(), hadoop)
              : read(files.get(i), starts.get(0).dialect, hadoop);
      if (start.fault != null) {
        throw start.fault;
      } else if (!start.filled().isEmpty()) {
        starts.add(start);
      }
    }
    if (starts.isEmpty()) {
      throw new HerbrandException(
              ErrorCode.BAD_CSV, files.get(0) + " is empty, so its columns are unknown")
          .withHint("give it a header line that names them");
    }
    return layoutOf(starts, folder, options);
  }

  private static Layout layoutOf(List<Start> starts, boolean folder, ReadOptions options) {
    Start first = starts.get(0);
    Line top = first.filled().get(0);
    int width = top.fields().size();
    Excerpt excerpt = new Excerpt(folder);
    long records = 0;
    for (Start start : starts) {
      start.filled().forEach(line -> Layout.checkWidth(line, width));
      excerpt.addPart(start.foreign, start.skipped, start.lines);
      records += start.lines.stream().filter(line -> start.dialect.keeps(line, width)).count();
    }
    Table table = excerpt.load(options.forStart());
    List<String> names = table.columns().stream().map(Column::name).toList();
    long headers = records - table.rows().size();
    if (names.size() > width || (headers != 0 && headers != starts.size())) {
      throw top.error(
          0,
          "the table does not seem to start in this line",
          "name the number of lines above the header, as in SKIP 2, or set DELIMITER");
    }
    return new Layout(first.dialect, headers == 0 ? null : top, names, width, first.foreign);
  }

  private static Start detect(String file, Dialect usual, boolean stated, Configuration hadoop) {
    Start best = read(file, usual, hadoop);
    for (char delimiter : stated ? new char[0] : DELIMITERS.substring(1).toCharArray()) {
      if (delimiter == usual.quote() || delimiter == usual.escape()) {
        continue;
      }
      Start other = read(file, usual.withDelimiter(delimiter), hadoop);
      if (other.isTable() && best.isTable()) {
        throw best.filled()
            .get(0)
            .error(0, "two characters could be the delimiter", "name it, as in DELIMITER ';'");
      } else if (other.isTable()
          || (!best.isTable() && other.width() > Math.max(1, best.width()))) {
        best = other;
      }
    }
    return best;
  }

  private static Start read(String file, Dialect dialect, Configuration hadoop) {
    List<String> skipped = new ArrayList<>();
    List<Line> found = new ArrayList<>();
    try (Lines lines = Lines.open(file, 0, dialect.encoding(), hadoop)) {
      String title;
      while (skipped.size() < dialect.skipped() && (title = lines.read()) != null) {
        skipped.add(title);
      }
      Records records = new Records(lines, dialect);
      Line line;
      while (found.size() < RECORDS && (line = records.read()) != null) {
        found.add(line);
      }
      return new Start(dialect, lines.isForeign(), skipped, found, null);
    } catch (HerbrandException e) {
      return new Start(dialect, false, skipped, found, e);
    } catch (IOException e) {
      throw Lines.unreadable(file, e);
    }
  }

  private List<Line> filled() {
    return lines.stream().filter(line -> !line.isBlank() && !line.isEmptyQuotes()).toList();
  }

  private int width() {
    List<Line> filled = filled();
    return filled.isEmpty() ? 0 : filled.get(0).fields().size();
  }

  private boolean isTable() {
    int width = width();
    return fault == null
        && width > 1
        && filled().stream().allMatch(line -> line.fields().size() == width);
  }
}
