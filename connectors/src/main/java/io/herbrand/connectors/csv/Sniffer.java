package io.herbrand.connectors.csv;

import io.herbrand.connectors.csv.CsvOptions.Header;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Finds the layout of a file or a folder, from the options and the first records. What an option
 * says is not looked for. What it assumes becomes a notice, and what is in doubt an error.
 */
final class Sniffer {
  /** So many parts of a folder that are not empty give its first records. */
  private static final int SAMPLED_PARTS = 8;

  private final String name;
  private final boolean isFolder;
  private final CsvOptions options;
  private final @Nullable TargetColumns targets;
  private final List<CsvFile> files = new ArrayList<>();
  private final RecordSample sample;
  private final List<SampleLine> lines;
  private final List<String> notices = new ArrayList<>();
  private final @Nullable SampleLine header;

  /**
   * Reads the first records.
   *
   * @param sources the file, or the parts of a folder
   * @param targets null if the columns are to be inferred
   */
  Sniffer(
      String name,
      List<? extends ByteSource> sources,
      boolean isFolder,
      CsvOptions options,
      @Nullable TargetColumns targets) {
    this.name = name;
    this.isFolder = isFolder;
    this.options = options;
    this.targets = targets;
    for (int i = 0; i < sources.size() && files.size() < SAMPLED_PARTS; i++) {
      CsvFile file = CsvFile.of(sources.get(i), options);
      if (!isFolder || hasLine(file)) {
        files.add(file);
      }
    }
    OptionalInt width =
        targets == null ? OptionalInt.empty() : OptionalInt.of(targets.names().size());
    this.sample = DelimiterDetector.detect(files, isFolder, options, width);
    this.lines = sample.lines();
    if (sample.fault() != null && (isFolder || lines.isEmpty())) {
      throw sample.fault();
    } else if (lines.isEmpty() && targets == null) {
      throw new HerbrandException(ErrorCode.BAD_CSV, name + " is empty, so its columns are unknown")
          .withHint("give it a header line that names them");
    }
    this.header = findHeader();
    if (!options.statesTrim() && sample.hasSpacedDelimiters()) {
      notices.add(
          name + ": texts keep the space after each delimiter; TRIM_SPACES true takes it off");
    }
    if (targets != null && !isFolder && options.header() != Header.ABSENT) {
      tellOfLaterHeader(targets);
    }
  }

  /** What was skipped or assumed. */
  List<String> notices() {
    return notices;
  }

  /**
   * The layout.
   *
   * @param trims whether last columns that start with neither a name nor values are left out
   */
  CsvLayout layout(boolean trims) {
    List<String> names;
    if (targets == null) {
      names = inferNames(trims && !isFolder);
    } else {
      names = header == null ? targets.names() : targets.inOrderOf(header, options);
    }
    long skipped = header == null || isFolder ? sample.skipped() : header.lastLine();
    List<SampleLine> rows = new ArrayList<>(lines);
    rows.removeIf(line -> line.linesBefore() < skipped);
    CsvLayout.Style style = style(header != null);
    PartFolder.Start start =
        new PartFolder.Start(
            files.isEmpty() ? name : files.get(0).name(), header == null ? null : header.cells());
    return new CsvLayout(
        name,
        options,
        sample.dialect(),
        names,
        // An empty field too many in just a few rows is rather the sign of an unquoted delimiter.
        Math.max(names.size(), isFolder ? 0 : RecordSample.usualWidth(rows)),
        skipped,
        header != null,
        isFolder ? start : null,
        options.blankRows().orElse(blankRows(names.size(), style)),
        style,
        targets == null);
  }

  private boolean hasLine(CsvFile file) {
    FilePart part = new FilePart(file, options.skip().orElse(0));
    try (PartChunks chunks = new PartChunks(List.of(part), options.dialect(), 0)) {
      return chunks.next() != null;
    }
  }

  private List<String> inferNames(boolean trims) {
    SampleLine first = header == null ? lines.get(0) : header;
    int extent = 1;
    for (SampleLine line : lines) {
      extent = line.linesBefore() < first.linesBefore() ? extent : Math.max(extent, line.extent());
    }
    List<String> headings = new ArrayList<>();
    for (int column = 0; column < first.width() && (column < extent || !trims); column++) {
      headings.add(header == null ? "" : first.cell(column));
    }
    return ColumnNames.of(headings);
  }

  /** In a single column, a writer has no other way than an empty line to write NULL. */
  private BlankRows blankRows(int width, CsvLayout.Style style) {
    if (isFolder) {
      return BlankRows.KEEP;
    } else if (targets == null) {
      return width == 1 && style.quotesMarkText() ? BlankRows.KEEP : BlankRows.SKIP;
    } else if (!targets.areNullable()) {
      return BlankRows.SKIP;
    }
    return width == 1 ? BlankRows.KEEP : BlankRows.DOUBT;
  }

  private CsvLayout.Style style(boolean hasHeader) {
    if (lines.isEmpty()) {
      return new CsvLayout.Style(true, false, false, false);
    }
    CsvFile file = files.get(0);
    CsvDialect dialect = sample.dialect();
    boolean fromWindows = file.markBytes() > 0 || lines.get(0).endsInCrLf();
    boolean plain =
        dialect.delimiter() == options.dialect().delimiter()
            && !lines.get(0).endsInCrLf()
            && (file.markBytes() == 0 || options.statesEncoding());
    boolean quotesAll = sample.quotesAll();
    return new CsvLayout.Style(
        plain,
        quotesAll,
        plain && hasHeader && !quotesAll && dialect.quoting(),
        dialect.suggestsDecimalComma(file.encoding(), fromWindows));
  }

  private @Nullable SampleLine findHeader() {
    if (files.isEmpty()) {
      return null;
    } else if (sample.skipped() > options.skip().orElse(0)) {
      notices.add(name + ":1: skipped this line, which names the delimiter");
    }
    if (options.header() == Header.ABSENT) {
      return null;
    } else if (options.header() != Header.UNSTATED) {
      return statedHeader();
    } else if (lines.isEmpty()) {
      return null;
    } else if (isFolder) {
      return headerOfParts();
    }
    int index = options.skip().isEmpty() && sample.dialect().quoting() ? titleLength() : 0;
    SampleLine line = lines.get(index);
    if (index > 0) {
      notices.add(
          lines
              .get(0)
              .notice("skipped a title above the header in line " + (line.linesBefore() + 1)));
      return line;
    }
    HeaderVerdict verdict = judge(lines, 0);
    return decide(
        line, verdict == HeaderVerdict.ROW && mayNameOtherColumns() ? HeaderVerdict.OPEN : verdict);
  }

  /**
   * Whether a first line that fits the columns may be a header with other names. Text fits any
   * heading and a number fits a year, so only the lines below it can tell.
   */
  private boolean mayNameOtherColumns() {
    if (targets == null || !sample.dialect().quoting()) {
      return false;
    }
    SampleLine first = lines.get(0);
    boolean namesOne = targets.known(first) > 0;
    boolean likeOurs = style(true).quotesMarkText();
    return switch (HeaderDetector.of(lines, 0, likeOurs)) {
      case HEADER -> namesOne || targets.areText();
      case LIKELY_HEADER -> namesOne;
      case OPEN -> namesOne && !targets.areText();
      case ROW -> false;
    };
  }

  /** Columns of text take a header below a title as a row. */
  private void tellOfLaterHeader(TargetColumns columns) {
    if (header != null && columns.areNamedBy(header)) {
      return;
    }
    for (SampleLine line : lines) {
      boolean isRow = header == null || line.linesBefore() > header.linesBefore();
      if (isRow && columns.areNamedBy(line)) {
        notices.add(
            line.notice(
                "took this line for a row, though it names the columns; to start here, add SKIP "
                    + line.linesBefore()));
        return;
      }
    }
  }

  private @Nullable SampleLine statedHeader() {
    SampleLine line = firstLine(files.get(0));
    if (line != null && line.linesBefore() > sample.skipped()) {
      notices.add(line.notice("took this line for the header, as those above it are empty"));
    }
    return line;
  }

  /** A program cuts parts at any row, so a line that starts them all is hardly one. */
  private @Nullable SampleLine headerOfParts() {
    SampleLine first = firstLine(files.get(0));
    if (first == null || first.filled() == 0) {
      return null;
    }
    boolean repeated = files.size() > 1;
    for (CsvFile file : files) {
      SampleLine line = firstLine(file);
      repeated &= line == null || line.cells().equals(first.cells());
    }
    List<SampleLine> compared = new ArrayList<>(List.of(first));
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i).chunk().file().equals(lines.get(i - 1).chunk().file())) {
        compared.add(lines.get(i));
      }
    }
    if (compared.size() == 1) {
      // Each part has one line, so there is nothing else to compare with.
      lines.stream().filter(line -> !line.cells().equals(first.cells())).forEach(compared::add);
    }
    HeaderVerdict verdict = judge(compared, 0);
    if (targets != null && verdict == HeaderVerdict.OPEN && targets.areNamedBy(first)) {
      verdict = HeaderVerdict.LIKELY_HEADER;
    } else if (verdict == HeaderVerdict.ROW
        && (repeated
            ? targets == null || targets.areText()
            : files.size() == 1 && mayNameOtherColumns())) {
      verdict = HeaderVerdict.OPEN;
    } else if (repeated
        && targets != null
        && verdict == HeaderVerdict.ROW
        && targets.labels(first) > 0) {
      verdict = HeaderVerdict.LIKELY_HEADER;
    }
    return decide(first, verdict);
  }

  private @Nullable SampleLine firstLine(CsvFile file) {
    int width = targets == null ? RecordSample.usualWidth(lines) : targets.names().size();
    return RecordSample.firstLine(
        new FilePart(file, sample.skipped()), sample.dialect(), options, width == 1);
  }

  private @Nullable SampleLine decide(SampleLine first, HeaderVerdict verdict) {
    if (verdict == HeaderVerdict.OPEN) {
      throw first.error(
          "the first line could be a header or a row",
          "add HEADER true if it names the columns, or else HEADER false");
    } else if (verdict == HeaderVerdict.LIKELY_HEADER) {
      notices.add(first.notice("took this line for the header; if it is a row, add HEADER false"));
    } else if (verdict == HeaderVerdict.ROW && (targets == null || !targets.haveValueIn(first))) {
      notices.add(first.notice("took this line for a row; if it is the header, add HEADER true"));
    }
    return verdict == HeaderVerdict.ROW ? null : first;
  }

  private HeaderVerdict judge(List<SampleLine> among, int index) {
    return targets == null
        ? HeaderDetector.of(among, index, style(true).quotesMarkText())
        : targets.judge(among.get(index));
  }

  /** How many of the lines are a title. Fails if some may be. */
  private int titleLength() {
    TitleLines title = new TitleLines(lines);
    int full = title.firstFull();
    HeaderVerdict first = judge(lines, 0);
    if (full > 0) {
      HeaderVerdict verdict = judge(lines, full);
      if (targets != null && (first != HeaderVerdict.ROW || !targets.areNamedBy(lines.get(full)))) {
        return 0;
      } else if (title.endsAbove(full, verdict)) {
        return full;
      } else if (verdict == HeaderVerdict.HEADER
          || targets != null
          || title.startsNarrow()
          || (title.startsSparse() && first != HeaderVerdict.ROW)) {
        throw title.doubt(full);
      }
    } else if (first != HeaderVerdict.ROW && targets == null && isSecondHeader(title)) {
      throw title.doubt(1);
    }
    return 0;
  }

  /** Whether the second line is a header, and the first a title that is as wide as the table. */
  private boolean isSecondHeader(TitleLines title) {
    SampleLine first = lines.get(0);
    if (lines.size() < 3
        || lines.get(1).filled() < first.filled()
        || ColumnNames.areSimple(first.cells())) {
      return false;
    }
    HeaderVerdict verdict = judge(lines, 1);
    boolean apart = title.isGapBefore(1) && !title.isGapBefore(2);
    return verdict == HeaderVerdict.HEADER
        ? apart || lines.size() > 3
        : apart && verdict == HeaderVerdict.LIKELY_HEADER && !style(true).quotesMarkText();
  }
}
