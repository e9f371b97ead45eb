package io.herbrand.storage.csv;

import io.herbrand.storage.csv.Likeness.Verdict;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.BitSet;
import java.util.List;

/** Finds the lines above the header. They are skipped only if they can be nothing else. */
final class Title {
  private final List<Line> lines;
  private final int width;

  /** The columns that have a value in some line of the usual width. */
  private final BitSet used = new BitSet();

  Title(List<Line> lines) {
    this.lines = lines;
    this.width = Sample.usualWidth(lines);
    for (Line line : lines) {
      for (int column = 0; column < width && line.width() == width; column++) {
        if (!line.cell(column).isEmpty()) {
          used.set(column);
        }
      }
    }
  }

  /** The first of the lines that is filled as a header would be, or else 0. */
  int firstFull() {
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      if (line.extent() <= width && unnamed(line, used.nextSetBit(0) + 1) == 0) {
        return index;
      }
    }
    return 0;
  }

  /** How many of the lines are a title. Fails if some may be. */
  int length() {
    int header = firstFull();
    if (header == 0) {
      return 0;
    }
    Verdict verdict = Likeness.of(lines, header);
    boolean apart = isGapBefore(lines, header) && !isGapBefore(lines, header + 1);
    boolean single = true;
    boolean sparse = true;
    for (Line line : lines.subList(0, header)) {
      single &= line.filled() == 1;
      sparse &= line.filled() == 1 || line.width() != width || unnamed(line, 0) > 1;
    }
    Line first = lines.get(0);
    boolean padded = first.width() == width && used.cardinality() > 2;
    if ((verdict == Verdict.HEADER && (sparse || apart))
        || (verdict == Verdict.LIKELY_HEADER && single && (apart || padded))) {
      return header;
    }
    boolean suspect = single || verdict == Verdict.HEADER || unnamed(first, 0) > 1;
    if (suspect && (first.width() < width || Likeness.of(lines, 0) != Verdict.ROW)) {
      throw open(lines, header);
    }
    return 0;
  }

  /**
   * Fails if a second header follows the first, which may then be a title with delimiters in it.
   */
  static void checkSingleHeader(List<Line> lines, int header) {
    int next = header + 1;
    if (lines.size() <= next + 1 || lines.get(next).filled() < lines.get(header).filled()) {
      return;
    }
    Verdict verdict = Likeness.of(lines, next);
    boolean setOff =
        lines.get(header).width() == 1 && isGapBefore(lines, next) && !isGapBefore(lines, next + 1);
    if (verdict == Verdict.HEADER
        ? setOff || lines.size() > next + 2
        : setOff && verdict == Verdict.LIKELY_HEADER) {
      throw open(lines, next);
    }
  }

  /** The error for lines that may be a title above the given one. */
  static HerbrandException open(List<Line> lines, int header) {
    long skip = lines.get(header).linesBefore();
    Line suspect = lines.get(header - 1);
    boolean unsplit = suspect.width() == 1 && lines.get(header).width() > 1;
    String otherwise =
        unsplit
            ? "if the file has one column, add DELIMITER '\\t'"
            : "if it is the header or a row, add SKIP " + suspect.linesBefore();
    return suspect.error(
        "this line may be a title above the table",
        "to start at line " + (skip + 1) + ", add SKIP " + skip + "; " + otherwise);
  }

  static boolean isGapBefore(List<Line> lines, int index) {
    return index < lines.size() && lines.get(index).linesBefore() > lines.get(index - 1).lastLine();
  }

  /** The used columns, from the given one on, in which the line is blank. */
  private int unnamed(Line line, int from) {
    int unnamed = 0;
    for (int column = used.nextSetBit(from); column >= 0; column = used.nextSetBit(column + 1)) {
      unnamed += line.cell(column).isEmpty() ? 1 : 0;
    }
    return unnamed;
  }
}
