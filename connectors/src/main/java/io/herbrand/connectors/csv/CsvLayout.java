package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a file or a folder are and how they are punctuated, as detected before a pass.
 *
 * @param name that of the file or the folder
 * @param targets null if the columns are inferred
 * @param names those of the columns, in the order of the fields
 * @param maxFields how many fields a row may have, if those beyond the names are empty
 * @param skipped the lines above the rows of a file, or above the header of each part of a folder
 * @param header its cells, or null if there is none
 * @param firstPart the part of a folder that all others must start like, or null for a file
 */
record CsvLayout(
    String name,
    CsvOptions options,
    @Nullable TargetColumns targets,
    CsvDialect dialect,
    Style style,
    List<String> names,
    int maxFields,
    long skipped,
    @Nullable List<String> header,
    @Nullable String firstPart)
    implements Serializable {
  private static final String NO_HEADER = "if no part has a header, add HEADER false";

  /**
   * What the start of a file says about the program that wrote it.
   *
   * @param plain whether it is punctuated as {@link RecordFormat} does under the same options
   * @param quotesAll whether it has quotes for no reason, so that they tell nothing
   * @param likeOurs whether it is plain CSV that quotes only for a reason
   * @param suggestsDecimalComma whether 1.234 may well be a thousand and more
   */
  record Style(boolean plain, boolean quotesAll, boolean likeOurs, boolean suggestsDecimalComma)
      implements Serializable {}

  int width() {
    return names.size();
  }

  boolean isFolder() {
    return firstPart != null;
  }

  /** COPY looks for no totals and no notes, and a program cuts the parts of a folder at any row. */
  boolean mayHaveNotes() {
    return targets == null && !isFolder();
  }

  /** Whether a quoted field is a text, whatever it looks like, as our own writer means it. */
  boolean quotesMarkText() {
    return header != null && style.likeOurs();
  }

  /** Whether commas stand between its fields, which then are hardly the decimal mark. */
  boolean hasCommas() {
    return dialect.delimiter() == ',' && width() > 1;
  }

  /** The columns of a table with inferred types. */
  List<Column> columns(List<ColumnReading> readings) {
    return IntStream.range(0, width())
        .mapToObj(i -> new Column(names.get(i), Type.of(readings.get(i).kind()), true))
        .toList();
  }

  Chunker open(Iterable<FileRange> ranges) {
    return new Chunker(ranges, dialect, options.lines(CsvOption.FOOTER));
  }

  /** Hands the rows of chunk after chunk to a visitor, until it has seen so many bytes. */
  void scan(
      Iterable<FileRange> ranges,
      RunContext context,
      long bytes,
      Consumer<FieldTokenizer> visitor) {
    RowSplitter rows = new RowSplitter(this, new LineTally());
    try (Chunker chunks = open(ranges)) {
      Chunk chunk = null;
      for (long seen = 0;
          seen < bytes && (chunk = chunks.next(chunk)) != null;
          seen += chunk.length()) {
        context.check();
        visitor.accept(rows.split(chunk));
      }
    }
  }

  /** A file from its first row on. Fails if it is a part that starts unlike the folder's first. */
  FileRange rowsOf(ByteSource source) {
    FileRange whole = new FileRange(CsvFile.of(source, options), skipped);
    int footer = options.lines(CsvOption.FOOTER);
    SampleLine first = isFolder() ? RecordSample.firstLine(whole, dialect, footer, width()) : null;
    if (first != null && header != null) {
      checkHeader(first, header);
      return new FileRange(whole.file(), first.lastLine());
    } else if (first != null && !options.has(CsvOption.HEADER) && isHeader(first, whole.file())) {
      throw first.error(
          "this part seems to have a header, but " + firstPart + " has none",
          "give a header to every part or to none; " + NO_HEADER);
    }
    return whole;
  }

  private boolean isHeader(SampleLine first, CsvFile part) {
    if (targets != null) {
      return targets.areNamedBy(first);
    }
    int footer = options.lines(CsvOption.FOOTER);
    List<SampleLine> lines = RecordSample.read(List.of(part), dialect, skipped, footer).lines();
    return !lines.isEmpty()
        && new HeaderDetector(lines, 0, false).verdict() == HeaderDetector.Verdict.HEADER;
  }

  private void checkHeader(SampleLine line, List<String> wanted) {
    int field = Arrays.mismatch(line.cells().toArray(), wanted.toArray());
    if (field >= 0) {
      String difference =
          line.width() != wanted.size()
              ? "the number of fields is %s, not %s".formatted(line.width(), wanted.size())
              : "field %s is '%s', not '%s'"
                  .formatted(field + 1, line.cell(field), wanted.get(field));
      throw line.error(
          "this part does not start with the header of " + firstPart + ": " + difference,
          "give every part the same header, or load this one by itself; " + NO_HEADER);
    }
  }
}
