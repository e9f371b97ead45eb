package io.herbrand.connectors.csv;

/**
 * Turns the records of chunk after chunk into rows, with one field for each column of the layout.
 * It leaves out the lines that are no rows, and refuses those of another width.
 */
final class RowSplitter {
  final FieldTokenizer fields; // those of all rows of the last chunk
  final LineTally tally;
  private final CsvLayout layout;

  /** The tally is told of the lines that were left out, or kept on an assumption. */
  RowSplitter(CsvLayout layout, LineTally tally) {
    this.fields = new FieldTokenizer(layout.dialect);
    this.layout = layout;
    this.tally = tally;
  }

  /** Splits the next chunk, and tells whether there was one. */
  boolean splitNext(Chunker chunks) {
    Chunk chunk = chunks.next(fields.chunk);
    if (chunk != null) {
      split(chunk);
    }
    return chunk != null;
  }

  FieldTokenizer split(Chunk chunk) {
    fields.begin(chunk);
    int width = layout.width;
    boolean skipsTotals = layout.options.is(CsvOption.TOTALS, "SKIP");
    while (fields.position < chunk.length()) {
      int start = fields.position;
      int first = fields.count;
      int found = fields.readRecord();
      boolean mayBeBlank = fields.length(first) == 0 || chunk.bytes()[fields.start(first)] == ' ';
      if ((found != width || mayBeBlank) && !isRow(first, start)) {
        fields.count = first;
      } else if (skipsTotals
          && TotalsDetector.sign(fields, first, layout) == TotalsDetector.Sign.LABEL) {
        fields.count = first;
        tally.add(LineTally.Event.TOTAL_SKIPPED, chunk, start);
      }
    }
    if (layout.options.is(CsvOption.TRIM_SPACES, "TRUE")) {
      fields.trim();
    }
    tally.rows += fields.count / width;
    return fields;
  }

  /** Whether the last record, which starts at this field and offset, is a row. */
  private boolean isRow(int first, int start) {
    int found = fields.count - first;
    CsvDialect dialect = layout.dialect;
    boolean blank = true;
    for (int i = start; i < fields.position && blank; i++) {
      blank = dialect.isPadding(fields.bytes[i]) || dialect.endsField(fields.bytes[i]);
    }
    // A file that quotes all has empty texts for a blank row too.
    boolean emptyQuotes = found > 1 && layout.quotesAll && !layout.isFolder;
    for (int field = first; field < fields.count && emptyQuotes; field++) {
      emptyQuotes = fields.isQuoted(field) && fields.length(field) == 0;
    }
    boolean lone = found == 1 && layout.width > 1;
    if (lone && blank) {
      return false;
    } else if ((blank || emptyQuotes) && !keepsBlank(found, start, emptyQuotes)) {
      tally.add(LineTally.Event.BLANK_SKIPPED, fields.chunk, start);
      return false;
    } else if (lone && isRowCount(fields.text(first))) {
      tally.add(LineTally.Event.ROW_COUNT_SKIPPED, fields.chunk, start);
      return false;
    } else if (lone && fields.length(first) == 0 && dialect.nullText().isEmpty()) {
      // A lone "" is a row of NULLs.
      fields.spreadLast(layout.width);
    } else if (found != layout.width) {
      checkTrailing(first, found);
    }
    fields.count = first + layout.width;
    return true;
  }

  /** Whether a line without a value is a row. Fails if that is in doubt. */
  private boolean keepsBlank(int found, int start, boolean emptyQuotes) {
    CsvOptions options = layout.options;
    // With PostgreSQL's own options, and in a folder, every line is a row.
    boolean allRows = options.isText() || options.is(CsvOption.NULL, "") || layout.isFolder;
    if (allRows || options.has(CsvOption.BLANK_ROWS)) {
      return !options.is(CsvOption.BLANK_ROWS, "SKIP");
    }
    // In a single column, a writer has no other way than an empty line to write NULL.
    boolean single = layout.width == 1;
    TargetColumns targets = layout.targets;
    boolean mayBeRow = targets == null ? single && layout.quotesMarkText : targets.areNullable();
    boolean inDoubt = emptyQuotes || (mayBeRow && !single);
    if (inDoubt && found >= layout.width && found <= layout.maxFields) {
      String problem = "this line has no value, so it could be blank or a row";
      String hint = "add BLANK_ROWS 'skip' to leave out such lines, or BLANK_ROWS 'keep'";
      throw fields.chunk.error(start, problem, hint);
    } else if (mayBeRow && !inDoubt && fields.isNull(fields.count - 1)) {
      tally.add(LineTally.Event.BLANK_KEPT, fields.chunk, start);
    }
    return mayBeRow && !inDoubt;
  }

  /** Whether it is a line such as {@code (3 rows)}, with which psql ends a file. */
  private boolean isRowCount(String line) {
    return layout.mayHaveNotes()
        && !layout.options.has(CsvOption.FOOTER)
        && line.matches("\\(\\d+ (?:rows?|Zeilen?|lignes?)\\)");
  }

  /** Fails unless only the empty fields of trailing delimiters give a record another width. */
  private void checkTrailing(int first, int found) {
    int width = layout.width;
    boolean trailing = found > width && found <= layout.maxFields;
    for (int field = first + width; field < first + found && trailing; field++) {
      trailing = fields.length(field) == 0 || fields.text(field).isBlank();
    }
    if (trailing) {
      return;
    }
    String problem =
        "expected %s field%s but found %s".formatted(width, width > 1 ? "s" : "", found);
    String hint = "quote a field that holds the delimiter";
    String skips = "SKIP 1 leaves out a title";
    if (found < width) {
      problem += ": column " + layout.names.get(found) + " is missing";
      hint = "give each row all its fields, even empty ones";
      skips += ", and FOOTER 1 a note below the table";
    }
    // In a folder, SKIP and FOOTER would take a row from every other part.
    hint += ", or set the option DELIMITER; ";
    hint += layout.isFolder ? "all parts need the same columns" : skips;
    int offset = found < width ? fields.end(first + found - 1) : fields.start(first + width);
    throw fields.chunk.error(offset, problem, hint);
  }
}
