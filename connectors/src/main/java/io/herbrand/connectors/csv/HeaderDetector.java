package io.herbrand.connectors.csv;

import io.herbrand.connectors.csv.HeaderEvidence.Verdict;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header for the layout, perhaps below a title. A title is skipped only if it can be
 * neither rows nor the header. What is assumed becomes a notice, and what is in doubt an error.
 */
final class HeaderDetector {
  private final RecordSample sample;
  private final List<SampleLine> lines;
  private final int width;
  private final @Nullable TargetColumns targets;
  private final boolean likeOurs; // whether quotes mark a field as text, if there is a header
  private final List<String> notices;

  HeaderDetector(
      RecordSample sample,
      @Nullable TargetColumns targets,
      boolean likeOurs,
      List<String> notices) {
    this.sample = sample;
    this.lines = sample.lines();
    this.width = SampleLine.usualWidth(lines);
    this.targets = targets;
    this.likeOurs = likeOurs;
    this.notices = notices;
  }

  /** The header of a file or of a folder's first parts, or null if there is none. */
  @Nullable SampleLine find(List<TextFile> files, boolean areParts, CsvOptions options) {
    if (options.has(CsvOption.HEADER)) {
      SampleLine line = firstLine(files.get(0));
      if (line != null && line.linesBefore() > sample.skipped()) {
        notices.add(line.notice("took this line for the header, as those above it are empty"));
      }
      return line;
    } else if (lines.isEmpty() || areParts) {
      return lines.isEmpty() ? null : headerOfParts(files);
    }
    int title = options.has(CsvOption.SKIP) || options.isText() ? 0 : titleLength();
    if (title > 0) {
      long line = lines.get(title).linesBefore() + 1;
      notices.add(lines.get(0).notice("skipped a title above the header in line " + line));
      return lines.get(title);
    }
    Verdict verdict = judge(lines, 0);
    return decide(lines.get(0), verdict == Verdict.ROW && mayNameOthers() ? Verdict.OPEN : verdict);
  }

  /** Columns of text take a header below a title as a row, which the user should know. */
  void tellOfHeaderBelow(@Nullable SampleLine header) {
    if (targets != null && (header == null || !targets.areNamedBy(header))) {
      String text =
          "took this line for a row, though it names the columns; to start here, add SKIP ";
      sample.below(header == null ? 0 : header.lastLine()).stream()
          .filter(targets::areNamedBy)
          .findFirst()
          .ifPresent(line -> notices.add(line.notice(text + line.linesBefore())));
    }
  }

  /** A program cuts parts at any row, so a line that starts them all is hardly one. */
  private @Nullable SampleLine headerOfParts(List<TextFile> parts) {
    SampleLine first = firstLine(parts.get(0));
    if (first == null || first.filled() == 0) {
      return null;
    }
    boolean repeated = parts.size() > 1;
    for (TextFile part : parts) {
      SampleLine line = firstLine(part);
      repeated &= line == null || line.cells().equals(first.cells());
    }
    // The first line of each part may be a header, so the comparison leaves these out.
    List<SampleLine> compared = new ArrayList<>(List.of(first));
    Set<String> started = new HashSet<>();
    lines.stream().filter(line -> !started.add(line.fields().chunk.file())).forEach(compared::add);
    if (compared.size() == 1) {
      // Each part has one line, so there is nothing else to compare with.
      lines.stream().filter(line -> !line.cells().equals(first.cells())).forEach(compared::add);
    }
    Verdict verdict = judge(compared, 0);
    if (verdict == Verdict.OPEN && targets != null && targets.areNamedBy(first)) {
      verdict = Verdict.LIKELY_HEADER;
    } else if (verdict == Verdict.ROW && !repeated) {
      verdict = parts.size() == 1 && mayNameOthers() ? Verdict.OPEN : verdict;
    } else if (verdict == Verdict.ROW && (targets == null || targets.areText())) {
      verdict = Verdict.OPEN;
    } else if (verdict == Verdict.ROW && targets != null && targets.labels(first) > 0) {
      verdict = Verdict.LIKELY_HEADER;
    }
    return decide(first, verdict);
  }

  private @Nullable SampleLine firstLine(TextFile file) {
    int columns = targets == null ? width : targets.names.size();
    return SampleLine.firstOf(new FileRange(file, sample.skipped()), sample.dialect(), columns);
  }

  private Verdict judge(List<SampleLine> among, int index) {
    return targets == null
        ? new HeaderEvidence(among, index, likeOurs).verdict()
        : targets.judge(among.get(index));
  }

  /**
   * Whether a first line that fits the columns may be a header with other names. Text fits any
   * heading and a number fits a year, so only the lines below it can tell.
   */
  private boolean mayNameOthers() {
    if (targets == null || !sample.dialect().quoting()) {
      return false;
    }
    boolean namesOne = targets.known(lines.get(0)) > 0;
    return switch (new HeaderEvidence(lines, 0, likeOurs).verdict()) {
      case HEADER -> namesOne || targets.areText();
      case LIKELY_HEADER -> namesOne;
      case OPEN -> namesOne && !targets.areText();
      case ROW -> false;
    };
  }

  /** The first line if it is the header. */
  private @Nullable SampleLine decide(SampleLine first, Verdict verdict) {
    if (verdict == Verdict.OPEN) {
      String hint = "add HEADER true if it names the columns, or else HEADER false";
      throw first.error("the first line could be a header or a row", hint);
    } else if (verdict == Verdict.LIKELY_HEADER) {
      notices.add(first.notice("took this line for the header; if it is a row, add HEADER false"));
    } else if (verdict == Verdict.ROW && (targets == null || !targets.haveValueIn(first))) {
      notices.add(first.notice("took this line for a row; if it is the header, add HEADER true"));
    }
    return verdict == Verdict.ROW ? null : first;
  }

  /** How many of the lines are a title. Fails if some may be. */
  private int titleLength() {
    SampleLine top = lines.get(0);
    boolean topIsRow = judge(lines, 0) == Verdict.ROW;
    // A header names all columns that lines of the usual width use, except perhaps the first.
    List<SampleLine> usual = lines.stream().filter(line -> line.width() == width).toList();
    IntPredicate isUsed = column -> usual.stream().anyMatch(line -> line.isFilled(column));
    int[] used = IntStream.range(0, width).filter(isUsed).toArray();
    IntPredicate isFull = i -> lines.get(i).extent() <= width && unnamed(i, used, 1) == 0;
    int full = IntStream.range(0, lines.size()).filter(isFull).findFirst().orElse(0);
    if (full == 0 && !topIsRow && targets == null && isSecondHeader()) {
      throw mayBeTitle(1);
    }
    Verdict verdict = judge(lines, full);
    boolean sparse = !topIsRow && (top.filled() == 1 || unnamed(0, used, 0) > 1);
    if (full == 0 || (targets != null && !(topIsRow && targets.areNamedBy(lines.get(full))))) {
      return 0;
    } else if (isTitleAbove(full, verdict)) {
      return full;
    } else if (verdict == Verdict.HEADER || targets != null || top.width() < width || sparse) {
      throw mayBeTitle(full);
    }
    return 0;
  }

  /** In how many of these columns, without so many first ones, the line at an index is blank. */
  private long unnamed(int index, int[] columns, int without) {
    return Arrays.stream(columns).skip(without).filter(i -> !lines.get(index).isFilled(i)).count();
  }

  /** Whether all is a title that stands above the line at this index, which has this verdict. */
  private boolean isTitleAbove(int header, Verdict verdict) {
    boolean single = true;
    boolean narrow = true;
    for (SampleLine line : lines.subList(0, header)) {
      single &= line.filled() == 1 && (line.width() < width || !recursBelow(line, header));
      narrow &= line.width() < width;
    }
    return verdict == Verdict.HEADER
        ? (isSetOff(header) && (single || narrow)) || (single && (narrow || header == 1))
        : verdict == Verdict.LIKELY_HEADER && narrow && isSetOff(header);
  }

  /** Whether the second line is a header, and the first a title that is as wide as the table. */
  private boolean isSecondHeader() {
    SampleLine top = lines.get(0);
    boolean followed = lines.size() > 2 && lines.get(1).filled() >= top.filled();
    Verdict second =
        followed && !ColumnNames.areSimple(top.cells()) ? judge(lines, 1) : Verdict.ROW;
    return second == Verdict.HEADER
        ? isSetOff(1) || lines.size() > 3
        : second == Verdict.LIKELY_HEADER && isSetOff(1) && !likeOurs;
  }

  /** The error for lines that may be a title above the given one. */
  private HerbrandException mayBeTitle(int header) {
    long skip = lines.get(header).linesBefore();
    String otherwise =
        lines.get(0).width() == 1 && lines.get(header).width() > 1
            ? "if the file has one column, add DELIMITER '\\t'"
            : "if this line is the header, add HEADER true, and if it is a row, HEADER false";
    String hint = "to start at line " + (skip + 1) + ", add SKIP " + skip + "; " + otherwise;
    return lines.get(0).error("this line may be a title above the table", hint);
  }

  /** Whether a blank line stands above the one at this index, and none below it. */
  private boolean isSetOff(int i) {
    boolean gapBelow =
        i + 1 < lines.size() && lines.get(i + 1).linesBefore() > lines.get(i).lastLine();
    return lines.get(i).linesBefore() > lines.get(i - 1).lastLine() && !gapBelow;
  }

  /** Whether the line's last cell is also a value of the table, as the root of a tree is. */
  private boolean recursBelow(SampleLine line, int header) {
    String cell = line.cell(line.extent() - 1);
    return lines.stream().skip(header).anyMatch(row -> row.cells().contains(cell));
  }
}
