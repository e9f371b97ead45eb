package io.herbrand.connectors.csv;

import io.herbrand.connectors.csv.HeaderDetector.Verdict;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a title above the header. It is skipped only if it can be neither rows nor the header. */
final class TitleDetector {
  private final List<SampleLine> lines;
  private final IntFunction<Verdict> verdicts;
  private final int width;

  /** The columns that have a value in some line of the usual width. */
  private final BitSet used = new BitSet();

  /** The function judges the line at an index. */
  TitleDetector(List<SampleLine> lines, IntFunction<Verdict> verdicts) {
    this.lines = lines;
    this.verdicts = verdicts;
    this.width = SampleLine.usualWidth(lines);
    for (SampleLine line : lines) {
      for (int column = 0; column < width && line.width() == width; column++) {
        used.set(column, used.get(column) || !line.cell(column).isEmpty());
      }
    }
  }

  /** How many of the lines are a title. Fails if some may be. */
  int length(@Nullable TargetColumns targets, boolean quotesMarkText) {
    SampleLine top = lines.get(0);
    boolean topIsRow = verdicts.apply(0) == Verdict.ROW;
    int full = IntStream.range(0, lines.size()).filter(this::isFull).findFirst().orElse(0);
    if (full == 0) {
      if (!topIsRow && targets == null && isSecondHeader(quotesMarkText)) {
        throw doubt(1);
      }
      return 0;
    }
    Verdict verdict = verdicts.apply(full);
    boolean sparse = top.filled() == 1 || unnamed(top, 0) > 1;
    if (targets != null && !(topIsRow && targets.areNamedBy(lines.get(full)))) {
      return 0;
    } else if (endsAbove(full, verdict)) {
      return full;
    } else if (verdict == Verdict.HEADER
        || targets != null
        || top.width() < width
        || (sparse && !topIsRow)) {
      throw doubt(full);
    }
    return 0;
  }

  /** Whether a line is filled as a header would be, whose first column may have no name. */
  private boolean isFull(int index) {
    SampleLine line = lines.get(index);
    return line.extent() <= width && unnamed(line, used.nextSetBit(0) + 1) == 0;
  }

  /** Whether all is a title that stands above the line at this index, which has this verdict. */
  private boolean endsAbove(int header, Verdict verdict) {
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
  private boolean isSecondHeader(boolean quotesMarkText) {
    SampleLine top = lines.get(0);
    if (lines.size() < 3
        || lines.get(1).filled() < top.filled()
        || ColumnNames.areSimple(top.cells())) {
      return false;
    }
    Verdict verdict = verdicts.apply(1);
    return verdict == Verdict.HEADER
        ? isSetOff(1) || lines.size() > 3
        : isSetOff(1) && verdict == Verdict.LIKELY_HEADER && !quotesMarkText;
  }

  /** The error for lines that may be a title above the given one. */
  private HerbrandException doubt(int header) {
    long skip = lines.get(header).linesBefore();
    String otherwise =
        lines.get(0).width() == 1 && lines.get(header).width() > 1
            ? "if the file has one column, add DELIMITER '\\t'"
            : "if this line is the header, add HEADER true, and if it is a row, HEADER false";
    String hint = "to start at line " + (skip + 1) + ", add SKIP " + skip + "; " + otherwise;
    return lines.get(0).error("this line may be a title above the table", hint);
  }

  /** Whether a blank line stands above this one, and none below it. */
  private boolean isSetOff(int index) {
    return isGapBefore(index) && !isGapBefore(index + 1);
  }

  private boolean isGapBefore(int index) {
    return index < lines.size() && lines.get(index).linesBefore() > lines.get(index - 1).lastLine();
  }

  /** Whether the line's last cell is also a value of the table, as the root of a tree is. */
  private boolean recursBelow(SampleLine line, int header) {
    String cell = line.cell(line.extent() - 1);
    return lines.stream().skip(header).anyMatch(row -> row.cells().contains(cell));
  }

  /** The used columns, from the given one on, in which the line is blank. */
  private long unnamed(SampleLine line, int from) {
    return used.stream().filter(column -> column >= from && line.cell(column).isEmpty()).count();
  }
}
