package io.herbrand.connectors.csv;

import io.herbrand.connectors.csv.HeaderEvidence.Verdict;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a file or a folder are and how they are punctuated. It is found before the
 * first pass, from the options and the first records. What an option says is not looked for.
 */
final class CsvLayout implements Serializable {
  /** So many parts of a folder that are not empty give its first records. */
  private static final int SAMPLED_PARTS = 8;

  private static final String NO_HEADER = "if no part has a header, add HEADER false";

  final String name;
  final boolean isFolder;
  final CsvOptions options;
  final @Nullable TargetColumns targets; // null if the columns are inferred
  final CsvDialect dialect;
  final List<String> names; // of the columns, in the order of the fields
  final int width;
  final int maxFields; // of a row, if those beyond the width are empty
  final long skipped; // the lines above the rows of a file, or above the header of each part
  final @Nullable List<String> header;
  final boolean plain; // punctuated as our writer does it under the same options
  final boolean quotesAll; // with quotes for no reason, so that they tell nothing
  final boolean quotesMarkText; // a quoted field is a text, as our writer means it
  final boolean suggestsDecimalComma; // 1.234 may well be a thousand and more
  final List<String> notices = new ArrayList<>();
  private final String firstPart; // which all other parts must start like

  /** With {@code trims}, last columns with no name and no value in the sample are left out. */
  CsvLayout(LoadSource source, CsvOptions options, @Nullable TargetColumns targets, boolean trims) {
    this.name = source.name();
    this.isFolder = source.isFolder();
    this.options = options;
    this.targets = targets;
    Stream<TextFile> all = source.files().stream().map(file -> TextFile.of(file, options));
    List<TextFile> files =
        all.filter(file -> !isFolder || hasLine(file)).limit(SAMPLED_PARTS).toList();
    int expected = targets == null ? 0 : targets.names.size();
    RecordSample sample = RecordSample.detect(files, isFolder, options, expected);
    List<SampleLine> lines = sample.lines();
    if (sample.fault() != null && (isFolder || lines.isEmpty())) {
      throw sample.fault();
    } else if (lines.isEmpty() && targets == null) {
      throw new HerbrandException(ErrorCode.BAD_CSV, name + " is empty, so its columns are unknown")
          .withHint("give it a header line that names them");
    } else if (sample.skipped() > options.lines(CsvOption.SKIP)) {
      notices.add(name + ":1: skipped this line, which names the delimiter");
    }
    this.dialect = sample.dialect();
    this.firstPart = files.isEmpty() ? name : files.get(0).source().name();

    boolean crlf = !lines.isEmpty() && lines.get(0).written().endsWith("\r\n");
    boolean marked = !lines.isEmpty() && files.get(0).markBytes() > 0;
    boolean usual = dialect.delimiter() == options.dialect().delimiter();
    this.plain = usual && !crlf && (!marked || options.has(CsvOption.ENCODING));
    this.quotesAll = !lines.isEmpty() && sample.quotesAll();
    this.suggestsDecimalComma = dialect.suggestsDecimalComma(options.encoding(), marked || crlf);

    boolean likeOurs = plain && !quotesAll && dialect.quoting();
    HeaderDetector detector = new HeaderDetector(sample, targets, likeOurs, notices);
    boolean headless = files.isEmpty() || options.is(CsvOption.HEADER, "FALSE");
    SampleLine top = headless ? null : detector.find(files, isFolder, options);
    if (!options.has(CsvOption.TRIM_SPACES) && sample.hasSpacedDelimiters()) {
      notices.add(
          name + ": texts keep the space after each delimiter; TRIM_SPACES true takes it off");
    }
    if (!isFolder && !headless) {
      detector.tellOfHeaderBelow(top);
    }
    this.header = top == null ? null : top.cells();
    this.quotesMarkText = top != null && likeOurs;
    this.skipped = top == null || isFolder ? sample.skipped() : top.lastLine();
    this.names =
        targets == null ? sample.names(top, trims && !isFolder) : targets.inOrderOf(top, options);
    this.width = names.size();
    // An empty field too many in just a few rows is rather the sign of an unquoted delimiter.
    this.maxFields = Math.max(width, isFolder ? 0 : SampleLine.usualWidth(sample.below(skipped)));
  }

  /** COPY looks for no totals and no notes, and a program cuts the parts of a folder at any row. */
  boolean mayHaveNotes() {
    return targets == null && !isFolder;
  }

  /** Whether commas stand between its fields, which then are hardly the decimal mark. */
  boolean hasCommas() {
    return dialect.delimiter() == ',' && width > 1;
  }

  /** Hands the rows of chunk after chunk to a visitor, until it has seen so many bytes. */
  void scan(Iterable<FileRange> files, RunContext run, long bytes, Consumer<FieldTokenizer> to) {
    RowSplitter rows = new RowSplitter(this, new LineTally());
    try (Chunker chunks = new Chunker(files, dialect)) {
      for (long seen = 0; seen < bytes && rows.splitNext(chunks); seen += rows.fields.position) {
        run.check();
        to.accept(rows.fields);
      }
    }
  }

  /** A file from its first row on. Fails if it is a part that starts unlike the folder's first. */
  FileRange rowsOf(ByteSource source) {
    FileRange whole = new FileRange(TextFile.of(source, options), skipped);
    SampleLine first = isFolder ? SampleLine.firstOf(whole, dialect, width) : null;
    if (first != null && header != null) {
      checkHeader(first, header);
      return new FileRange(whole.file(), first.lastLine());
    } else if (first != null && !options.has(CsvOption.HEADER) && isHeader(first, whole.file())) {
      String problem = "this part seems to have a header, but " + firstPart + " has none";
      throw first.error(problem, "give a header to every part or to none; " + NO_HEADER);
    }
    return whole;
  }

  private boolean hasLine(TextFile part) {
    FileRange range = new FileRange(part, options.lines(CsvOption.SKIP));
    try (Chunker chunks = new Chunker(List.of(range), options.dialect())) {
      return chunks.next(Chunk.NONE) != null;
    }
  }

  private boolean isHeader(SampleLine first, TextFile part) {
    if (targets != null) {
      return targets.areNamedBy(first);
    }
    List<SampleLine> lines = RecordSample.read(List.of(part), dialect, skipped).lines();
    return !lines.isEmpty() && new HeaderEvidence(lines, 0, false).verdict() == Verdict.HEADER;
  }

  private void checkHeader(SampleLine line, List<String> wanted) {
    int i = Arrays.mismatch(line.cells().toArray(), wanted.toArray());
    if (i >= 0) {
      String difference =
          line.width() != wanted.size()
              ? "the number of fields is %s, not %s".formatted(line.width(), wanted.size())
              : "field %s is '%s', not '%s'".formatted(i + 1, line.cell(i), wanted.get(i));
      throw line.error(
          "this part does not start with the header of " + firstPart + ": " + difference,
          "give every part the same header, or load this one by itself; " + NO_HEADER);
    }
  }
}
