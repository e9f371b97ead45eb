package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Spells the records of one file, without their line breaks. A text that the reader could take for
 * anything else is quoted, so nothing that it infers or skips changes a row.
 */
public final class RecordFormat {
  private final CsvDialect dialect;
  private final List<Column> columns;
  private final boolean hasHeader;
  private final boolean decimalComma;
  private final boolean avoidsOpenPoint;

  /** Whether a row of NULLs would be taken for a blank line, unless it holds a {@code ""}. */
  private final boolean marksNulls;

  /** A text that is like a heading would make the header look like a row. */
  private final Set<String> headingPatterns = new HashSet<>();

  /** A column that no reader infers as text, where {@code ""} is NULL; or -1 if none is known. */
  private int typedColumn = -1;

  public RecordFormat(CsvOptions options, List<Column> columns) {
    options.checkForWriting();
    this.dialect = options.dialect();
    this.columns = columns;
    this.hasHeader = options.header() != CsvOptions.Header.ABSENT;
    this.decimalComma = options.decimalMark().orElse('.') == ',';
    this.avoidsOpenPoint =
        options.decimalMark().isEmpty() && dialect.suggestsDecimalComma(options.encoding(), false);
    this.marksNulls =
        dialect.quoting()
            && dialect.nullText().isEmpty()
            && options.blankRows().orElse(BlankRows.DOUBT) != BlankRows.KEEP
            && columns.size() > 1;
    if (hasHeader) {
      columns.forEach(column -> headingPatterns.add(HeaderDetector.pattern(column.name().strip())));
    }
  }

  /** Empty if the options ask for none. */
  public Optional<String> header() {
    StringJoiner line = newLine();
    for (Column column : columns) {
      String name = column.name();
      line.add(encoded(guarded(name), HeaderDetector.isLikeValue(name.strip())));
    }
    return hasHeader ? Optional.of(line.toString()) : Optional.empty();
  }

  public String row(List<Value> values) {
    StringJoiner line = newLine();
    boolean allNull = true;
    for (int i = 0; i < values.size(); i++) {
      boolean isNull = values.get(i) instanceof Value.Null;
      line.add(isNull ? dialect.nullText() : field(values.get(i), i));
      allNull &= isNull;
    }
    return allNull && marksNulls ? rowOfNulls() : line.toString();
  }

  /** Whether this class has a reason to quote the text, as a value or as a heading. */
  static boolean mayQuote(String text, CsvDialect dialect) {
    return hasPunctuation(text, dialect)
        || isMistakable(text.strip())
        || HeaderDetector.isLikeValue(text.strip());
  }

  private String rowOfNulls() {
    StringJoiner line = newLine();
    for (int i = 0; i < columns.size(); i++) {
      line.add(i == typedColumn ? quoted("") : "");
    }
    return typedColumn < 0 ? quoted("") : line.toString();
  }

  private String field(Value value, int column) {
    Type type = columns.get(column).type();
    String text = Coercion.toText(value, type);
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT -> {
        typedColumn = typedColumn < 0 ? column : typedColumn;
        yield encoded(text, false);
      }
      case DECIMAL, DOUBLE -> encoded(number(text), false);
      case DATE, TIME, TIMESTAMP, TIMESTAMPTZ -> encoded(text, false);
      case VARCHAR, INTERVAL, UUID, BYTEA, ARRAY, ROW -> text(text);
      case TERM ->
          value instanceof Value.Text || value instanceof Value.Symbol
              ? text(text)
              : encoded(guarded(text), false);
    };
  }

  private String number(String text) {
    if (decimalComma) {
      return text.replace('.', ',');
    } else if (avoidsOpenPoint && FieldTraits.has(FieldTraits.of(text), FieldTraits.OPEN_POINT)) {
      int end = text.indexOf('.') + ".234".length();
      return text.substring(0, end) + "0" + text.substring(end);
    }
    return text;
  }

  private String text(String text) {
    String bare = text.strip();
    return encoded(
        guarded(text),
        isMistakable(bare) || headingPatterns.contains(HeaderDetector.pattern(bare)));
  }

  private String guarded(String text) {
    return dialect.escapesFormulas() ? FormulaEscape.escaped(text) : text;
  }

  private StringJoiner newLine() {
    return new StringJoiner(String.valueOf((char) dialect.delimiter()));
  }

  private String encoded(String field, boolean quoted) {
    if (field.indexOf(0) >= 0) {
      throw new HerbrandException(
              ErrorCode.BAD_ENCODING, "a text holds the character zero, which a text file cannot")
          .withHint("remove it, or write the value as BYTEA");
    }
    if (!dialect.quoting()) {
      return escaped(field);
    }
    return quoted || hasPunctuation(field, dialect) ? quoted(field) : field;
  }

  private static boolean isMistakable(String text) {
    return FieldTraits.has(FieldTraits.of(text), FieldTraits.TELLING)
        || FieldTraits.isMissing(text)
        || TotalsDetector.isLabel(text);
  }

  private static boolean hasPunctuation(String field, CsvDialect dialect) {
    if (field.isEmpty()
        || field.equals(dialect.nullText())
        || field.equals("\\.")
        || field.charAt(0) == ' '
        || field.charAt(0) == '\uFEFF'
        || field.endsWith(" ")
        || field.regionMatches(
            true,
            0,
            DelimiterDetector.SEPARATOR_LINE,
            0,
            DelimiterDetector.SEPARATOR_LINE.length())) {
      return true;
    }
    // Where the delimiter is the default, the reader detects it, and must find no other.
    String rivals = dialect.delimiter() == ',' ? DelimiterDetector.USUAL : "";
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c < ' ' || c == dialect.delimiter() || c == dialect.quote() || rivals.indexOf(c) >= 0) {
        return true;
      }
    }
    return false;
  }

  private String quoted(String field) {
    StringBuilder text = new StringBuilder().append((char) dialect.quote());
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c == dialect.quote() || c == dialect.escape()) {
        text.append((char) dialect.escape());
      }
      text.append(c);
    }
    return text.append((char) dialect.quote()).toString();
  }

  private String escaped(String field) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      int control = CsvDialect.ESCAPED_CONTROLS.indexOf(c);
      if (control >= 0 || c == '\\' || c == '\uFEFF' || c == dialect.delimiter()) {
        text.append('\\');
      }
      text.append(control >= 0 ? CsvDialect.ESCAPE_LETTERS.charAt(control) : c);
    }
    if (dialect.nullText().contentEquals(text)) {
      throw new HerbrandException(
              ErrorCode.INVALID_ARGUMENT, "the value '" + field + "' would be read back as NULL")
          .withHint("choose another text with the option NULL, or use FORMAT csv");
    }
    return text.toString();
  }
}
