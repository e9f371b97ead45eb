package io.herbrand.storage.csv;

import io.herbrand.storage.csv.CsvOptions.Header;
import io.herbrand.storage.csv.Likeness.Verdict;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's rows are and how they are punctuated, from the options and its first records.
 *
 * @param parts the file, or those of a folder, each from its first row on
 * @param names those of the columns, in the order of the fields
 * @param maxFields how many fields a row may have, if those beyond the names are empty
 * @param suggestsDecimalComma whether 1.234 may well be a thousand and more
 * @param omitted for the first line of a chunk, the places of the rows that are left out
 */
record Layout(
    List<Part> parts,
    CsvOptions options,
    Dialect dialect,
    List<String> names,
    int maxFields,
    Blanks blanks,
    Footer footer,
    boolean suggestsDecimalComma,
    Map<Long, BitSet> omitted) {
  /** Which lines without a value are skipped. The others are rows. */
  enum Blanks {
    NONE,
    EMPTY_LINES,
    ALSO_DELIMITERS
  }

  /**
   * For a file whose columns are to be inferred.
   *
   * @param trims whether last columns that start with neither a name nor values are left out
   */
  static Layout infer(CsvFile file, CsvOptions options, boolean trims) throws IOException {
    Sample sample = Delimiters.detect(file, options, OptionalInt.empty());
    List<Line> lines = sample.lines();
    if (lines.isEmpty()) {
      throw sample.fault() != null
          ? sample.fault()
          : new HerbrandException(
                  ErrorCode.BAD_CSV, file.name() + " is empty, so its columns are unknown")
              .withHint("give it a header line that names them");
    }
    int start = options.detectsTitle() ? new Title(lines).length() : 0;
    Line first = lines.get(start);
    boolean hasHeader =
        options.header() == Header.UNSTATED
            ? start > 0 || isHeader(lines)
            : options.header() != Header.ABSENT;
    if (hasHeader && options.detectsTitle()) {
      Title.checkSingleHeader(lines, start);
    }
    int extent = 1;
    for (Line line : lines.subList(start, lines.size())) {
      extent = Math.max(extent, line.extent());
    }
    List<String> headings = new ArrayList<>();
    for (int column = 0; column < first.width() && (column < extent || !trims); column++) {
      headings.add(hasHeader ? first.cell(column) : "");
    }
    List<String> names = ColumnNames.of(headings);
    Blanks blanks = options.keepsBlankRows() ? kept(names) : Blanks.ALSO_DELIMITERS;
    return of(file, options, sample, hasHeader ? first : null, names, blanks);
  }

  /** For a file whose rows go to known columns. */
  static Layout into(CsvFile file, CsvOptions options, Targets targets) throws IOException {
    Sample sample = Delimiters.detect(file, options, OptionalInt.of(targets.names().size()));
    List<Line> lines = sample.lines();
    if (lines.isEmpty() && sample.fault() != null) {
      throw sample.fault();
    }
    Line header = lines.isEmpty() ? null : targets.findHeader(lines, options);
    List<String> names = header == null ? targets.names() : targets.inOrderOf(header, options);
    // In a single column, COPY TO has no other way than a blank line to write NULL.
    boolean keeps = options.keepsBlankRows() || (targets.areNullable() && names.size() == 1);
    return of(file, options, sample, header, names, keeps ? kept(names) : Blanks.ALSO_DELIMITERS);
  }

  /** Starts to read at the first row. */
  Chunks open() {
    return new Chunks(parts, dialect, footer);
  }

  /** The number of lines above the first row of the file with this name. */
  long skippedIn(String file) {
    return parts.stream()
        .filter(part -> part.file().name().equals(file))
        .findFirst()
        .orElseThrow()
        .skipped();
  }

  Layout without(Map<Long, BitSet> rows) {
    return new Layout(
        parts, options, dialect, names, maxFields, blanks, footer, suggestsDecimalComma, rows);
  }

  private static Layout of(
      CsvFile file,
      CsvOptions options,
      Sample sample,
      @Nullable Line header,
      List<String> names,
      Blanks blanks) {
    List<Line> rows = new ArrayList<>();
    long skipped = header == null ? sample.skipped() : header.lastLine();
    boolean quotesText = false;
    boolean fromWindows = file.isMarked();
    for (Line line : sample.lines()) {
      // COPY TO has its own reasons to quote in a row that could be a total or a note.
      boolean guarded =
          !line.equals(header) && (line.cell(0).isEmpty() || Labels.mayBeNote(line.cell(0)));
      quotesText |= line.hasNeedlessQuotes() && !guarded;
      fromWindows |= line.endsInCrLf();
      if (!rows.isEmpty() || line.linesBefore() >= skipped) {
        rows.add(line);
      }
    }
    // An empty field too many in just a few rows is rather the sign of an unquoted delimiter.
    int maxFields = Math.max(names.size(), Sample.usualWidth(rows));
    return new Layout(
        List.of(new Part(file, skipped)),
        options,
        sample.dialect(),
        names,
        maxFields,
        blanks,
        Footer.of(options, quotesText),
        sample.dialect().suggestsDecimalComma(file.encoding(), fromWindows),
        Map.of());
  }

  /** For a file in which a line without a value is a row of NULLs. */
  static Blanks kept(List<String> names) {
    return names.size() == 1 ? Blanks.NONE : Blanks.EMPTY_LINES;
  }

  private static boolean isHeader(List<Line> lines) {
    Verdict verdict = Likeness.of(lines, 0);
    if (verdict == Verdict.OPEN) {
      throw Likeness.open(lines.get(0));
    }
    return verdict != Verdict.ROW;
  }
}
