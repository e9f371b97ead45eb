package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The first records that are not blank, as one dialect splits them. The layout is detected in them.
 *
 * @param skipped the lines of each file that were passed over unread
 * @param fault the malformed record that ended the sample early
 */
record RecordSample(
    CsvDialect dialect, long skipped, List<SampleLine> lines, @Nullable HerbrandException fault) {
  private static final int RECORDS = 64;

  static RecordSample read(List<CsvFile> files, CsvDialect dialect, long skipped, int footer) {
    List<FileRange> ranges = files.stream().map(file -> new FileRange(file, skipped)).toList();
    List<SampleLine> lines = new ArrayList<>();
    try (Chunker chunks = new Chunker(ranges, dialect, footer)) {
      Chunk chunk;
      while (lines.size() < RECORDS && (chunk = chunks.next(null)) != null) {
        FieldTokenizer fields = new FieldTokenizer(chunk, dialect, null);
        while (lines.size() < RECORDS && fields.skipBlankLines(true)) {
          lines.add(SampleLine.read(fields));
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

  /** The first record of a table of this width, if any. In one column, an empty line is one. */
  static @Nullable SampleLine firstLine(
      FileRange range, CsvDialect dialect, int footer, int width) {
    try (Chunker chunks = new Chunker(List.of(range), dialect, footer)) {
      for (Chunk chunk = chunks.next(null); chunk != null; chunk = chunks.next(chunk)) {
        FieldTokenizer fields = new FieldTokenizer(chunk, dialect, null);
        if (width == 1 || fields.skipBlankLines(false)) {
          return SampleLine.read(fields);
        }
      }
    }
    return null;
  }

  /** Whether the first line has quotes for no reason, or is values that are quoted like all. */
  boolean quotesAll() {
    SampleLine top = lines.get(0);
    IntPredicate needless =
        i -> top.isQuoted(i) && !RecordFormat.mayQuote(top.fields().text(top.first() + i), dialect);
    return top.count(needless) > 0
        || (lines.stream().allMatch(line -> line.count(line::isQuoted) >= line.filled())
            && top.count(i -> FieldTraits.isTyped(FieldTraits.of(top.cell(i)))) > 0);
  }

  /** Whether a space follows every delimiter, and starts some unquoted text below line one. */
  boolean hasSpacedDelimiters() {
    boolean startsText = false;
    for (SampleLine line : lines.subList(Math.min(1, lines.size()), lines.size())) {
      FieldTokenizer fields = line.fields();
      for (int column = 1; column < line.width(); column++) {
        if (!line.isQuoted(column) && fields.length(line.first() + column) > 0) {
          if (fields.bytes()[fields.start(line.first() + column)] != ' ') {
            return false;
          }
          startsText |= FieldTraits.of(line.cell(column)) == FieldTraits.TEXT;
        }
      }
    }
    return startsText && dialect.quoting();
  }
}
