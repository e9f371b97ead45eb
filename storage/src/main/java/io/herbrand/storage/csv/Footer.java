package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

/**
 * What to do about the last lines of a file.
 *
 * @param lines how many to leave out, not counting blank ones
 * @param dropsRowCount whether to leave out a line such as psql's {@code (3 rows)}
 * @param refusesTotals whether a last line that seems to hold totals is an error
 * @param quotesText whether the file quotes without need. If it does not, quotes mark a value.
 */
record Footer(int lines, boolean dropsRowCount, boolean refusesTotals, boolean quotesText) {
  static final String HINT = "add FOOTER 1 to leave it out, or FOOTER 0 to load it as a row";

  static Footer of(CsvOptions options, boolean quotesText) {
    boolean detects = options.footer().isEmpty() && options.dialect().quoting();
    return new Footer(
        options.footer().orElse(0), detects, detects && options.detectsTotals(), quotesText);
  }

  /** For a first look at a file, whose dialect may be wrong. */
  static Footer unchecked(CsvOptions options) {
    Footer footer = of(options, false);
    return new Footer(footer.lines, footer.dropsRowCount, false, false);
  }

  /**
   * Whether to leave out the last line, which is all of the given chunk.
   *
   * @param linesAbove how many lines stand between the header and it
   */
  boolean drops(Chunk last, Dialect dialect, long linesAbove) {
    if (dropsRowCount && Labels.isRowCount(last.textOfFirstLine())) {
      return true;
    }
    if (refusesTotals && linesAbove > 1) {
      Fields fields = new Fields(last, dialect);
      Line line = fields.readLine();
      int label = line.firstFilled();
      if (Labels.isTotal(line.cell(label))
          && (quotesText || !fields.isQuoted(label))
          && line.cells().stream().skip(label + 1L).anyMatch(Traits::hasDigit)) {
        throw new HerbrandException(ErrorCode.BAD_CSV, "the last line seems to hold totals")
            .at(fields.locate(label))
            .withHint(HINT + "; TOTALS 'skip' leaves out subtotals too");
      }
    }
    return false;
  }
}
