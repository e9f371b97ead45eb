package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a chunk into fields, which are numbered on through its records. A field is a range of the
 * chunk's bytes, without its quotes. Since the chunk ends in a line break, scans need no bound.
 */
final class FieldTokenizer {
  /** What {@link #smallInteger} gives for any other field. */
  static final long NO_INTEGER = Long.MIN_VALUE;

  private static final int MAX_SMALL_DIGITS = 18;
  private static final byte QUOTED = 1;
  private static final byte ESCAPED = 2;
  private static final byte NATURAL = 4;

  private final CsvDialect dialect;
  private final byte[] nullBytes;
  private final Chunk chunk;
  private final byte[] bytes;
  private final LineTally tally = new LineTally();
  private int[] starts = new int[0];
  private int[] ends = new int[0];
  private byte[] flags = new byte[0];

  /** The value of each field that was seen to be a plain number while it was split off. */
  private long[] naturals = new long[0];

  private int count;
  private int position;

  FieldTokenizer(Chunk chunk, CsvDialect dialect) {
    this.chunk = chunk;
    this.bytes = chunk.bytes();
    this.dialect = dialect;
    this.nullBytes = dialect.nullText().getBytes(StandardCharsets.UTF_8);
    this.position = chunk.from();
    chunk.checkEncoding();
  }

  /**
   * All records of the chunk, with one field for each of the layout's names.
   *
   * @param spent fields that are no longer needed, whose arrays are used again
   */
  static FieldTokenizer of(Chunk chunk, CsvLayout layout, @Nullable FieldTokenizer spent) {
    FieldTokenizer fields = new FieldTokenizer(chunk, layout.dialect());
    if (spent != null) {
      fields.starts = spent.starts;
      fields.ends = spent.ends;
      fields.flags = spent.flags;
      fields.naturals = spent.naturals;
    }
    int width = layout.width();
    boolean skipsTotals = layout.options().skipsTotals();
    while (fields.position < chunk.to()) {
      int start = fields.position;
      int first = fields.count;
      int found = fields.readRecord();
      if ((found != width || fields.mayBeBlank(first)) && !fields.isRow(first, start, layout)) {
        fields.count = first;
      } else if (skipsTotals && TotalsDetector.isLabelled(fields, first, layout)) {
        fields.count = first;
        fields.tally.add(LineTally.Event.TOTAL_SKIPPED, chunk, start);
      }
    }
    if (layout.options().trims()) {
      fields.trim();
    }
    return fields;
  }

  /** Moves past lines of spaces, and perhaps delimiters, and tells whether a record follows. */
  boolean skipBlankLines(boolean alsoDelimiters) {
    for (int i = position; i < chunk.to(); i++) {
      if (ByteSearch.isLineBreak(bytes[i])) {
        position = i + 1;
      } else if (!dialect.isPadding(bytes[i])
          && !(alsoDelimiters && bytes[i] == dialect.delimiter())) {
        return true;
      }
    }
    return false;
  }

  /** Adds the fields of the next record, and returns them as text. */
  SampleLine readLine() {
    int start = position;
    int first = count;
    readRecord();
    List<String> cells = new ArrayList<>();
    BitSet quoted = new BitSet();
    boolean strayQuote = false;
    boolean needlessQuotes = false;
    for (int field = first; field < count; field++) {
      String cell = isNull(field) ? "" : text(field).strip();
      strayQuote |= !isQuoted(field) && cell.indexOf(dialect.quote()) >= 0;
      needlessQuotes |= isQuoted(field) && !RecordFormat.mayQuote(text(field), dialect);
      quoted.set(cells.size(), isQuoted(field));
      cells.add(cell);
    }
    return new SampleLine(cells, quoted, chunk, start, position, strayQuote, needlessQuotes);
  }

  /** Adds the fields of the next record, and returns how many they are. */
  int readRecord() {
    int first = count;
    int end = position - 1;
    do {
      end = dialect.quoting() ? readCsvField(end + 1) : readTextField(end + 1);
    } while (bytes[end] == dialect.delimiter());
    boolean crlf = bytes[end] == '\r' && end + 1 < chunk.to() && bytes[end + 1] == '\n';
    position = end + (crlf ? 2 : 1);
    return count - first;
  }

  int count() {
    return count;
  }

  Chunk chunk() {
    return chunk;
  }

  boolean endsFile() {
    return chunk.endsFile();
  }

  /** The lines of the chunk that the user is to be told about. */
  LineTally tally() {
    return tally;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int field) {
    return starts[field];
  }

  int end(int field) {
    return ends[field];
  }

  int length(int field) {
    return ends[field] - starts[field];
  }

  /** Whether the field's range of bytes differs from its content. */
  boolean isEscaped(int field) {
    return (flags[field] & ESCAPED) != 0;
  }

  boolean isQuoted(int field) {
    return (flags[field] & QUOTED) != 0;
  }

  boolean isNull(int field) {
    return length(field) == nullBytes.length
        && (flags[field] & QUOTED) == 0
        && Arrays.equals(bytes, starts[field], ends[field], nullBytes, 0, nullBytes.length);
  }

  /** The field's value if it is a short integer without padding, plus sign or leading zero. */
  long smallInteger(int field) {
    return flags[field] == NATURAL ? naturals[field] : parseSmallInteger(field);
  }

  /** The same only for an unquoted field without a sign, whose value is known from splitting. */
  long naturalNumber(int field) {
    return flags[field] == NATURAL && !isNull(field) ? naturals[field] : NO_INTEGER;
  }

  private long parseSmallInteger(int field) {
    int end = ends[field];
    boolean negative = bytes[starts[field]] == '-';
    int i = starts[field] + (negative ? 1 : 0);
    if (i >= end || end - i > MAX_SMALL_DIGITS || (bytes[i] == '0' && end - i > 1)) {
      return NO_INTEGER;
    }
    long value = 0;
    for (; i < end; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return NO_INTEGER;
      }
      value = value * 10 + digit;
    }
    return negative ? -value : value;
  }

  String text(int field) {
    return dialect.escapesFormulas() ? FormulaEscape.unescaped(content(field)) : content(field);
  }

  private String content(int field) {
    if (!isEscaped(field)) {
      return chunk.text(starts[field], ends[field]);
    }
    byte[] content = dialect.unescape(bytes, starts[field], ends[field]);
    if (ByteSearch.indexOfMalformed(content, 0, content.length) < content.length) {
      throw new HerbrandException(ErrorCode.BAD_ENCODING, "the escaped bytes are not valid UTF-8")
          .at(locate(field));
    }
    return new String(content, StandardCharsets.UTF_8);
  }

  Location locate(int field) {
    return chunk.locate(starts[field]);
  }

  /** Returns the offset of the delimiter or line break after the field. */
  private int readCsvField(int start) {
    byte delimiter = dialect.delimiter();
    byte quote = dialect.quote();
    int i = start;
    long value = 0;
    byte next = bytes[i];
    for (; next >= '0' && next <= '9' && next != delimiter && next != quote; next = bytes[++i]) {
      value = value * 10 + next - '0';
    }
    int digits = i - start;
    if (digits == 0) {
      while (dialect.isPadding(bytes[i])) {
        i++;
      }
      next = bytes[i];
      if (next == quote) {
        return readQuotedField(i);
      }
    }
    while (next != delimiter && next != '\n' && next != '\r') {
      next = bytes[++i];
    }
    boolean natural =
        digits == i - start
            && (digits == 1 || (digits > 1 && digits <= MAX_SMALL_DIGITS && bytes[start] != '0'));
    add(start, i, natural ? NATURAL : 0);
    naturals[count - 1] = value;
    return i;
  }

  private int readQuotedField(int opening) {
    int closing = dialect.closingQuote(bytes, opening + 1, chunk.to());
    if (closing == chunk.to()) {
      throw malformed(opening, "the quote is never closed")
          .withHint("close it, or name another quote character with the option QUOTE");
    }
    boolean escaped = ByteSearch.indexOf(dialect.escape(), bytes, opening + 1, closing) < closing;
    add(opening + 1, closing, escaped ? QUOTED | ESCAPED : QUOTED);
    int i = closing + 1;
    while (dialect.isPadding(bytes[i])) {
      i++;
    }
    if (!dialect.endsField(bytes[i])) {
      throw malformed(
              i, "text follows the closing quote of a field from line " + chunk.lineAt(opening))
          .withHint(
              "double each quote inside a field, or set DELIMITER to fit the file; the \\\" of MySQL and Spark needs ESCAPE '\\'");
    }
    return i;
  }

  private int readTextField(int start) {
    int flag = 0;
    int i = start;
    for (; !dialect.endsField(bytes[i]); i++) {
      if (bytes[i] == dialect.escape()) {
        flag = ESCAPED;
        i++;
        if (ByteSearch.isLineBreak(bytes[i]) || bytes[i] == '.') {
          throw malformed(i - 1, "a backslash cannot stand before a line break or a point")
              .withHint("write a line break as \\n and a backslash as \\\\, and no end marker");
        }
      }
    }
    add(start, i, flag);
    return i;
  }

  private void add(int start, int end, int flag) {
    if (count == starts.length) {
      resize(2 * count + 1);
    }
    starts[count] = start;
    ends[count] = end;
    flags[count] = (byte) flag;
    count++;
  }

  private void resize(int capacity) {
    starts = Arrays.copyOf(starts, capacity);
    ends = Arrays.copyOf(ends, capacity);
    flags = Arrays.copyOf(flags, capacity);
    naturals = Arrays.copyOf(naturals, capacity);
  }

  private void trim() {
    for (int field = 0; field < count; field++) {
      while (flags[field] == 0 && length(field) > 0 && bytes[starts[field]] == ' ') {
        starts[field]++;
      }
      while (flags[field] == 0 && length(field) > 0 && bytes[ends[field] - 1] == ' ') {
        ends[field]--;
      }
    }
  }

  private boolean mayBeBlank(int first) {
    return length(first) == 0 || bytes[starts[first]] == ' ';
  }

  /** Whether the last record is a row, which then gets the layout's width. */
  private boolean isRow(int first, int start, CsvLayout layout) {
    int found = count - first;
    boolean blank = true;
    boolean emptyQuotes = found > 1 && layout.style().quotesAll() && layout.folder() == null;
    for (int field = first; field < count && (blank || emptyQuotes); field++) {
      blank &= !isQuoted(field) && isPadding(field);
      emptyQuotes &= isQuoted(field) && length(field) == 0;
    }
    if (blank && found == 1 && layout.width() > 1) {
      return false;
    } else if ((blank || emptyQuotes) && !keepsBlank(found, start, layout, emptyQuotes)) {
      tally.add(LineTally.Event.BLANK_SKIPPED, chunk, start);
      return false;
    } else if (found == 1 && layout.width() > 1 && isRowCount(layout)) {
      tally.add(LineTally.Event.ROW_COUNT_SKIPPED, chunk, start);
      return false;
    } else if (found != layout.width()) {
      fit(found, layout);
    }
    return true;
  }

  /**
   * Whether a line without a value is a row. Fails if that is in doubt.
   *
   * @param emptyQuotes whether it is empty texts, as a file that quotes all has for a blank row too
   */
  private boolean keepsBlank(int found, int start, CsvLayout layout, boolean emptyQuotes) {
    boolean stated = layout.options().blankRows().isPresent();
    BlankRows rule = emptyQuotes && !stated ? BlankRows.DOUBT : layout.blankRows();
    if (rule == BlankRows.DOUBT && found >= layout.width() && found <= layout.maxFields()) {
      throw malformed(start, "this line has no value, so it could be blank or a row")
          .withHint("add BLANK_ROWS 'skip' to leave out such lines, or BLANK_ROWS 'keep'");
    } else if (rule == BlankRows.KEEP && !stated && layout.folder() == null && isNull(count - 1)) {
      tally.add(LineTally.Event.BLANK_KEPT, chunk, start);
    }
    return rule == BlankRows.KEEP;
  }

  private boolean isPadding(int field) {
    int i = starts[field];
    while (i < ends[field] && dialect.isPadding(bytes[i])) {
      i++;
    }
    return i == ends[field];
  }

  /** Whether the last field is a line such as {@code (3 rows)}, with which psql ends a file. */
  private boolean isRowCount(CsvLayout layout) {
    return layout.infersTypes()
        && layout.folder() == null
        && layout.options().footer().isEmpty()
        && text(count - 1).matches("\\(\\d+ (?:rows?|Zeilen?|lignes?)\\)");
  }

  /** Gives the last record the layout's width. A lone {@code ""} is a row of NULLs. */
  private void fit(int found, CsvLayout layout) {
    int last = count - 1;
    if (found == 1 && isQuoted(last) && length(last) == 0 && nullBytes.length == 0) {
      flags[last] = 0;
      for (int column = 1; column < layout.names().size(); column++) {
        add(starts[last], starts[last], 0);
      }
    } else {
      dropTrailing(found, layout);
    }
  }

  /** Takes back the empty fields that trailing delimiters made. Any other width is an error. */
  private void dropTrailing(int found, CsvLayout layout) {
    int extra = found - layout.names().size();
    boolean trailing = extra > 0 && found <= layout.maxFields();
    for (int field = count - extra; field < count && trailing; field++) {
      trailing = length(field) == 0 || text(field).isBlank();
    }
    if (!trailing) {
      throw wrongWidth(found, layout);
    }
    count -= extra;
  }

  private HerbrandException wrongWidth(int found, CsvLayout layout) {
    List<String> names = layout.names();
    String problem =
        "expected %s %s but found %s"
            .formatted(names.size(), names.size() == 1 ? "field" : "fields", found);
    // In a folder, SKIP and FOOTER would take a row from every other part.
    boolean inFolder = layout.folder() != null;
    String sameColumns = "; all parts need the same columns";
    if (found < names.size()) {
      return malformed(ends[count - 1], problem + ": column " + names.get(found) + " is missing")
          .withHint(
              "give each row all its fields, even empty ones, or set the option DELIMITER"
                  + (inFolder
                      ? sameColumns
                      : "; SKIP 1 leaves out a title, and FOOTER 1 a note below the table"));
    }
    return malformed(starts[count - found + names.size()], problem)
        .withHint(
            "quote a field that holds the delimiter, or set the option DELIMITER"
                + (inFolder ? sameColumns : "; SKIP 1 leaves out a title"));
  }

  private HerbrandException malformed(int offset, String problem) {
    return new HerbrandException(ErrorCode.BAD_CSV, problem).at(chunk.locate(offset));
  }
}
