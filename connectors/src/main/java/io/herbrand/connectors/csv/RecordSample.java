package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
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
record RecordSample(
    CsvDialect dialect, long skipped, List<SampleLine> lines, @Nullable HerbrandException fault) {
  private static final int RECORDS = 64;

  static RecordSample read(
      List<CsvFile> files, CsvDialect dialect, long skipped, CsvOptions options) {
    List<FilePart> parts = new ArrayList<>();
    for (CsvFile file : files) {
      parts.add(new FilePart(file, skipped));
    }
    List<SampleLine> lines = new ArrayList<>();
    try (PartChunks chunks = new PartChunks(parts, dialect, options.footer().orElse(0))) {
      while (lines.size() < RECORDS) {
        Chunk chunk = chunks.next();
        if (chunk == null) {
          break;
        }
        FieldTokenizer fields = new FieldTokenizer(chunk, dialect);
        while (lines.size() < RECORDS && fields.skipBlankLines(true)) {
          lines.add(fields.readLine());
        }
      }
    } catch (HerbrandException e) {
      if (e.code() != ErrorCode.BAD_CSV) {
        throw e;
      }
      return new RecordSample(dialect, skipped, lines, e);
    }
    if (lines.stream().anyMatch(line -> line.width() > 1)) {
      // A row of NULLs, as COPY TO writes it, says nothing about the file's shape.
      lines.removeIf(line -> line.width() == 1 && line.filled() == 0);
    }
    return new RecordSample(dialect, skipped, lines, null);
  }

  /**
   * The first record of a part, or null if it has none.
   *
   * @param evenEmpty whether an empty line counts, as it does in a single column
   */
  static @Nullable SampleLine firstLine(
      FilePart part, CsvDialect dialect, CsvOptions options, boolean evenEmpty) {
    try (PartChunks chunks = new PartChunks(List.of(part), dialect, options.footer().orElse(0))) {
      for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
        FieldTokenizer fields = new FieldTokenizer(chunk, dialect);
        if (evenEmpty || fields.skipBlankLines(false)) {
          return fields.readLine();
        }
      }
    }
    return null;
  }

  /** Whether the first line has quotes for no reason, or is values that are quoted like all. */
  boolean quotesAll() {
    SampleLine first = lines.get(0);
    if (first.hasNeedlessQuotes() || first.quoted().cardinality() < first.filled()) {
      return first.hasNeedlessQuotes();
    }
    return lines.stream().allMatch(line -> line.quoted().cardinality() >= line.filled())
        && first.cells().stream().anyMatch(cell -> FieldTraits.isTyped(FieldTraits.of(cell)));
  }

  /**
   * Whether a space follows every delimiter, and starts some unquoted text below the first line.
   */
  boolean hasSpacedDelimiters() {
    boolean startsText = false;
    for (SampleLine line : lines.subList(Math.min(1, lines.size()), lines.size())) {
      FieldTokenizer fields = line.fields(dialect);
      for (int field = 1; field < fields.count(); field++) {
        if (!fields.isQuoted(field) && fields.length(field) > 0) {
          if (fields.bytes()[fields.start(field)] != ' ') {
            return false;
          }
          startsText |= FieldTraits.of(line.cell(field)) == FieldTraits.TEXT;
        }
      }
    }
    return startsText && dialect.quoting();
  }

  /**
   * The most frequent number of fields. Of two as frequent it is the later, as titles are early.
   */
  static int usualWidth(List<SampleLine> lines) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (SampleLine line : lines) {
      int count = counts.getOrDefault(line.width(), 0) + 1;
      counts.put(line.width(), count);
      if (count >= counts.getOrDefault(usual, 0)) {
        usual = line.width();
      }
    }
    return usual;
  }
}
