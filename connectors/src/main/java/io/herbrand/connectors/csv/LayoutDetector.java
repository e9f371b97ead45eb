package io.herbrand.connectors.csv;

import io.herbrand.connectors.csv.HeaderDetector.Verdict;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the layout of a file or a folder, from the options and the first records. What an option
 * says is not looked for. What it assumes becomes a notice, and what is in doubt an error.
 */
final class LayoutDetector {
  /** So many parts of a folder that are not empty give its first records. */
  private static final int SAMPLED_PARTS = 8;

  private final String name;
  private final boolean isFolder;
  private final CsvOptions options;
  private final @Nullable TargetColumns targets;
  private final List<String> notices = new ArrayList<>();
  private final List<CsvFile> files;
  private final RecordSample sample;
  private final List<SampleLine> lines;
  private final CsvLayout.Style style;
  private final @Nullable SampleLine header;

  /**
   * Reads the first records of a file, or of a folder's parts. Without targets, it infers names.
   */
  LayoutDetector(
      String name,
      List<? extends ByteSource> sources,
      boolean isFolder,
      CsvOptions options,
      @Nullable TargetColumns targets) {
    this.name = name;
    this.isFolder = isFolder;
    this.options = options;
    this.targets = targets;
    Stream<CsvFile> all = sources.stream().map(source -> CsvFile.of(source, options));
    this.files = all.filter(file -> !isFolder || hasLine(file)).limit(SAMPLED_PARTS).toList();
    int width = targets == null ? 0 : targets.names().size();
    this.sample = DelimiterDetector.detect(files, isFolder, options, width);
    this.lines = sample.lines();
    if (sample.fault() != null && (isFolder || lines.isEmpty())) {
      throw sample.fault();
    } else if (lines.isEmpty() && targets == null) {
      throw new HerbrandException(ErrorCode.BAD_CSV, name + " is empty, so its columns are unknown")
          .withHint("give it a header line that names them");
    } else if (sample.skipped() > options.lines(CsvOption.SKIP)) {
      notices.add(name + ":1: skipped this line, which names the delimiter");
    }
    this.style = lines.isEmpty() ? new CsvLayout.Style(true, false, false, false) : style();
    boolean headless = files.isEmpty() || options.is(CsvOption.HEADER, "FALSE");
    this.header = headless ? null : findHeader();
    if (!options.has(CsvOption.TRIM_SPACES) && sample.hasSpacedDelimiters()) {
      notices.add(
          name + ": texts keep the space after each delimiter; TRIM_SPACES true takes it off");
    }
    if (targets != null && !isFolder && !headless) {
      tellOfLaterHeader(targets);
    }
  }

  /** What was skipped or assumed. */
  List<String> notices() {
    return notices;
  }

  /** With {@code trims}, last columns that start with neither a name nor values are left out. */
  CsvLayout layout(boolean trims) {
    List<String> names;
    if (targets == null) {
      names = inferNames(trims && !isFolder);
    } else {
      names = header == null ? targets.names() : targets.inOrderOf(header, options);
    }
    long skipped = header == null || isFolder ? sample.skipped() : header.lastLine();
    // An empty field too many in just a few rows is rather the sign of an unquoted delimiter.
    int maxFields = Math.max(names.size(), isFolder ? 0 : SampleLine.usualWidth(below(skipped)));
    List<String> cells = header == null ? null : header.cells();
    String part = !isFolder ? null : files.isEmpty() ? name : files.get(0).source().name();
    return new CsvLayout(
        name, options, targets, sample.dialect(), style, names, maxFields, skipped, cells, part);
  }

  private boolean hasLine(CsvFile file) {
    FileRange range = new FileRange(file, options.lines(CsvOption.SKIP));
    try (Chunker chunks = new Chunker(List.of(range), options.dialect(), 0)) {
      return chunks.next(null) != null;
    }
  }

  /** The sample without so many lines at the top of the file. */
  private List<SampleLine> below(long top) {
    return lines.stream().filter(line -> line.linesBefore() >= top).toList();
  }

  private List<String> inferNames(boolean trims) {
    SampleLine first = header == null ? lines.get(0) : header;
    int extent =
        below(first.linesBefore()).stream().mapToInt(SampleLine::extent).reduce(1, Math::max);
    int width = trims ? Math.min(extent, first.width()) : first.width();
    return ColumnNames.of(
        header == null ? Collections.nCopies(width, "") : first.cells().subList(0, width));
  }

  private CsvLayout.Style style() {
    CsvDialect dialect = sample.dialect();
    SampleLine first = lines.get(0);
    boolean crlf =
        first.end() - first.start() > 1 && first.fields().bytes()[first.end() - 2] == '\r';
    boolean marked = files.get(0).markBytes() > 0;
    boolean plain =
        dialect.delimiter() == options.dialect().delimiter()
            && !crlf
            && (!marked || options.has(CsvOption.ENCODING));
    boolean quotesAll = sample.quotesAll();
    boolean comma = dialect.suggestsDecimalComma(files.get(0).encoding(), marked || crlf);
    return new CsvLayout.Style(plain, quotesAll, plain && !quotesAll && dialect.quoting(), comma);
  }

  private @Nullable SampleLine findHeader() {
    if (options.has(CsvOption.HEADER)) {
      SampleLine line = firstLine(files.get(0));
      if (line != null && line.linesBefore() > sample.skipped()) {
        notices.add(line.notice("took this line for the header, as those above it are empty"));
      }
      return line;
    } else if (lines.isEmpty()) {
      return null;
    } else if (isFolder) {
      return headerOfParts();
    } else if (!options.has(CsvOption.SKIP) && !options.isText()) {
      int title = new TitleDetector(lines, i -> judge(lines, i)).length(targets, style.likeOurs());
      if (title > 0) {
        long line = lines.get(title).linesBefore() + 1;
        notices.add(lines.get(0).notice("skipped a title above the header in line " + line));
        return lines.get(title);
      }
    }
    Verdict verdict = judge(lines, 0);
    return decide(lines.get(0), verdict == Verdict.ROW && mayNameOthers() ? Verdict.OPEN : verdict);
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
    IntStream.range(1, lines.size())
        .filter(i -> lines.get(i).file().equals(lines.get(i - 1).file()))
        .forEach(i -> compared.add(lines.get(i)));
    if (compared.size() == 1) {
      // Each part has one line, so there is nothing else to compare with.
      lines.stream().filter(line -> !line.cells().equals(first.cells())).forEach(compared::add);
    }
    Verdict verdict = judge(compared, 0);
    if (verdict == Verdict.OPEN && targets != null && targets.areNamedBy(first)) {
      verdict = Verdict.LIKELY_HEADER;
    } else if (verdict == Verdict.ROW && !repeated) {
      verdict = files.size() == 1 && mayNameOthers() ? Verdict.OPEN : verdict;
    } else if (verdict == Verdict.ROW && (targets == null || targets.areText())) {
      verdict = Verdict.OPEN;
    } else if (verdict == Verdict.ROW && targets != null && targets.labels(first) > 0) {
      verdict = Verdict.LIKELY_HEADER;
    }
    return decide(first, verdict);
  }

  private @Nullable SampleLine firstLine(CsvFile file) {
    int width = targets == null ? SampleLine.usualWidth(lines) : targets.names().size();
    FileRange range = new FileRange(file, sample.skipped());
    return RecordSample.firstLine(range, sample.dialect(), options.lines(CsvOption.FOOTER), width);
  }

  private Verdict judge(List<SampleLine> among, int index) {
    return targets == null
        ? new HeaderDetector(among, index, style.likeOurs()).verdict()
        : targets.judge(among.get(index));
  }

  /**
   * Whether a first line that fits the columns may be a header with other names. Text fits any
   * heading and a number fits a year, so only the lines below it can tell.
   */
  private boolean mayNameOthers() {
    if (targets == null || options.isText()) {
      return false;
    }
    boolean namesOne = targets.known(lines.get(0)) > 0;
    return switch (new HeaderDetector(lines, 0, style.likeOurs()).verdict()) {
      case HEADER -> namesOne || targets.areText();
      case LIKELY_HEADER -> namesOne;
      case OPEN -> namesOne && !targets.areText();
      case ROW -> false;
    };
  }

  /** The first line if it is the header. */
  private @Nullable SampleLine decide(SampleLine first, Verdict verdict) {
    if (verdict == Verdict.OPEN) {
      throw first.error(
          "the first line could be a header or a row",
          "add HEADER true if it names the columns, or else HEADER false");
    } else if (verdict == Verdict.LIKELY_HEADER) {
      notices.add(first.notice("took this line for the header; if it is a row, add HEADER false"));
    } else if (verdict == Verdict.ROW && (targets == null || !targets.haveValueIn(first))) {
      notices.add(first.notice("took this line for a row; if it is the header, add HEADER true"));
    }
    return verdict == Verdict.ROW ? null : first;
  }

  /** Columns of text take a header below a title as a row. */
  private void tellOfLaterHeader(TargetColumns columns) {
    if (header == null || !columns.areNamedBy(header)) {
      String text =
          "took this line for a row, though it names the columns; to start here, add SKIP ";
      below(header == null ? 0 : header.lastLine()).stream()
          .filter(columns::areNamedBy)
          .findFirst()
          .ifPresent(line -> notices.add(line.notice(text + line.linesBefore())));
    }
  }
}
