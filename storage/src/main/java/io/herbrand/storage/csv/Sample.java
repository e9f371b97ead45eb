package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The first records of some files that are not blank, as one dialect splits them.
 *
 * @param skipped the lines of each file that were passed over unread
 * @param fault the malformed record that ended the sample early
 */
record Sample(Dialect dialect, long skipped, List<Line> lines, @Nullable HerbrandException fault) {
  private static final int RECORDS = 64;

  static Sample read(List<CsvFile> files, Dialect dialect, long skipped, Footer footer)
      throws IOException {
    List<Part> parts = new ArrayList<>();
    for (CsvFile file : files) {
      parts.add(new Part(file, skipped));
    }
    List<Line> lines = new ArrayList<>();
    try (Chunks chunks = new Chunks(parts, dialect, footer)) {
      while (lines.size() < RECORDS) {
        Chunk chunk = chunks.next();
        if (chunk == null) {
          break;
        }
        Fields fields = new Fields(chunk, dialect);
        while (lines.size() < RECORDS && fields.skipBlankLines(true)) {
          lines.add(fields.readLine());
        }
      }
    } catch (HerbrandException e) {
      if (e.code() != ErrorCode.BAD_CSV) {
        throw e;
      }
      return new Sample(dialect, skipped, lines, e);
    }
    if (lines.stream().anyMatch(line -> line.width() > 1)) {
      // A row of NULLs, as COPY TO writes it, says nothing about the file's shape.
      lines.removeIf(line -> line.width() == 1 && line.filled() == 0);
    }
    return new Sample(dialect, skipped, lines, null);
  }

  /**
   * The most frequent number of fields. Of two as frequent it is the later, as titles are early.
   */
  static int usualWidth(List<Line> lines) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (Line line : lines) {
      int count = counts.getOrDefault(line.width(), 0) + 1;
      counts.put(line.width(), count);
      if (count >= counts.getOrDefault(usual, 0)) {
        usual = line.width();
      }
    }
    return usual;
  }
}
