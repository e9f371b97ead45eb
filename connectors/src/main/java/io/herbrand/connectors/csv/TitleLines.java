package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.BitSet;
import java.util.List;

/** The lines above a header. They are skipped only if they can be neither rows nor the header. */
final class TitleLines {
  private final List<SampleLine> lines;
  private final int width;

  /** The columns that have a value in some line of the usual width. */
  private final BitSet used = new BitSet();

  TitleLines(List<SampleLine> lines) {
    this.lines = lines;
    this.width = RecordSample.usualWidth(lines);
    for (SampleLine line : lines) {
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
      SampleLine line = lines.get(index);
      if (line.extent() <= width && unnamed(line, used.nextSetBit(0) + 1) == 0) {
        return index;
      }
    }
    return 0;
  }

  /** Whether all is a title that stands above the line at this index, which has this verdict. */
  boolean endsAbove(int header, HeaderVerdict verdict) {
    boolean apart = isGapBefore(header) && !isGapBefore(header + 1);
    boolean single = true;
    boolean narrow = true;
    for (SampleLine line : lines.subList(0, header)) {
      single &= line.filled() == 1 && (line.width() < width || !recursBelow(line, header));
      narrow &= line.width() < width;
    }
    return verdict == HeaderVerdict.HEADER
        ? (apart && (single || narrow)) || (single && (narrow || header == 1))
        : verdict == HeaderVerdict.LIKELY_HEADER && narrow && apart;
  }

  /** Whether the first line is too empty for a header. */
  boolean startsSparse() {
    return lines.get(0).filled() == 1 || unnamed(lines.get(0), 0) > 1;
  }

  boolean startsNarrow() {
    return lines.get(0).width() < width;
  }

  /** The error for lines that may be a title above the given one. */
  HerbrandException doubt(int header) {
    long skip = lines.get(header).linesBefore();
    SampleLine first = lines.get(0);
    boolean unsplit = first.width() == 1 && lines.get(header).width() > 1;
    String otherwise =
        unsplit
            ? "if the file has one column, add DELIMITER '\\t'"
            : "if this line is the header, add HEADER true, and if it is a row, HEADER false";
    return first.error(
        "this line may be a title above the table",
        "to start at line " + (skip + 1) + ", add SKIP " + skip + "; " + otherwise);
  }

  boolean isGapBefore(int index) {
    return index < lines.size() && lines.get(index).linesBefore() > lines.get(index - 1).lastLine();
  }

  /** Whether the line's last cell is also a value of the table, as the root of a tree is. */
  private boolean recursBelow(SampleLine line, int header) {
    String cell = line.cell(line.extent() - 1);
    return lines.subList(header, lines.size()).stream().anyMatch(row -> row.cells().contains(cell));
  }

  /** The used columns, from the given one on, in which the line is blank. */
  private int unnamed(SampleLine line, int from) {
    int unnamed = 0;
    for (int column = used.nextSetBit(from); column >= 0; column = used.nextSetBit(column + 1)) {
      unnamed += line.cell(column).isEmpty() ? 1 : 0;
    }
    return unnamed;
  }
}
