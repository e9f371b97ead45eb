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
 * Spells the records of one file, without their line breaks, for COPY, the shell and Spark. A text
 * that the reader could take for anything else is quoted, so nothing that it infers changes a row.
 */
public final class RecordFormat {
  private final CsvOptions options;
  private final CsvDialect dialect;
  private final List<Column> columns;
  private final String delimiter;
  private final boolean decimalComma;
  private final boolean avoidsOpenPoint;

  /** A text that is like a heading would make the header look like a row. */
  private final Set<String> headingPatterns = new HashSet<>();

  /** A column that no reader infers as text, where {@code ""} is NULL; or -1 if none is known. */
  private int typedColumn = -1;

  public RecordFormat(CsvOptions options, List<Column> columns) {
    if (options.is(CsvOption.HEADER, "MATCH")) {
      throw CsvOption.invalid("HEADER MATCH is only for reading");
    }
    for (CsvOption option : CsvOption.ONLY_FOR_READING) {
      if (options.has(option)) {
        throw CsvOption.invalid(option + " is only for reading");
      }
    }
    this.options = options;
    this.dialect = options.dialect();
    this.columns = columns;
    this.delimiter = Character.toString(dialect.delimiter());
    this.decimalComma = options.decimalMark() == ',';
    this.avoidsOpenPoint =
        !options.has(CsvOption.DECIMAL_SEPARATOR)
            && dialect.suggestsDecimalComma(options.encoding(), false);
    if (!options.is(CsvOption.HEADER, "FALSE")) {
      columns.forEach(column -> headingPatterns.add(HeaderDetector.pattern(column.name().strip())));
    }
  }

  /** Empty if the options ask for none. */
  public Optional<String> header() {
    StringJoiner line = new StringJoiner(delimiter);
    for (Column column : columns) {
      line.add(encoded(guarded(column.name()), HeaderDetector.isLikeValue(column.name().strip())));
    }
    return options.is(CsvOption.HEADER, "FALSE") ? Optional.empty() : Optional.of(line.toString());
  }

  public String row(List<Value> values) {
    StringJoiner line = new StringJoiner(delimiter);
    boolean allNull = values.size() > 1;
    for (int i = 0; i < values.size(); i++) {
      boolean isNull = values.get(i) instanceof Value.Null;
      line.add(isNull ? dialect.nullText() : field(values.get(i), i));
      allNull &= isNull;
    }
    if (!allNull || options.namesNull()) {
      return line.toString();
    }
    // A row of NULLs would be taken for a blank line, unless it holds a "".
    int after = values.size() - 1 - typedColumn;
    return typedColumn < 0
        ? quoted("")
        : delimiter.repeat(typedColumn) + quoted("") + delimiter.repeat(after);
  }

  /** Whether this class has a reason to quote the text, as a value or as a heading. */
  static boolean mayQuote(String text, CsvDialect dialect) {
    String bare = text.strip();
    return hasPunctuation(text, dialect) || isMistakable(bare) || HeaderDetector.isLikeValue(bare);
  }

  private String field(Value value, int column) {
    Type type = columns.get(column).type();
    String text = Coercion.toText(value, type);
    boolean isWord = value instanceof Value.Text || value instanceof Value.Symbol;
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT -> {
        typedColumn = typedColumn < 0 ? column : typedColumn;
        yield encoded(text, false);
      }
      case DECIMAL, DOUBLE -> encoded(number(text), false);
      case DATE, TIME, TIMESTAMP, TIMESTAMPTZ -> encoded(text, false);
      case VARCHAR, INTERVAL, UUID, BYTEA, ARRAY, ROW -> text(text);
      case TERM -> isWord ? text(text) : encoded(guarded(text), false);
    };
  }

  private String number(String text) {
    if (avoidsOpenPoint && FieldTraits.has(FieldTraits.of(text), FieldTraits.OPEN_POINT)) {
      int end = text.indexOf('.') + ".234".length();
      return text.substring(0, end) + "0" + text.substring(end);
    }
    return decimalComma ? text.replace('.', ',') : text;
  }

  private String text(String text) {
    String bare = text.strip();
    boolean quoted = isMistakable(bare) || headingPatterns.contains(HeaderDetector.pattern(bare));
    return encoded(guarded(text), quoted);
  }

  private String guarded(String text) {
    return dialect.escapesFormulas() ? FormulaEscape.escaped(text) : text;
  }

  private String encoded(String field, boolean quoted) {
    if (field.indexOf(0) >= 0) {
      String problem = "a text holds the character zero, which a text file cannot";
      throw new HerbrandException(ErrorCode.BAD_ENCODING, problem)
          .withHint("remove it, or write the value as BYTEA");
    } else if (!dialect.quoting()) {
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
    // Where the delimiter is the default, the reader detects it, and must find no other.
    String rivals = dialect.delimiter() == ',' ? DelimiterDetector.USUAL : "";
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c < ' ' || c == dialect.delimiter() || c == dialect.quote() || rivals.indexOf(c) >= 0) {
        return true;
      }
    }
    String separatorLine = DelimiterDetector.SEPARATOR_LINE;
    return field.isEmpty()
        || field.equals(dialect.nullText())
        || field.equals("\\.")
        || field.charAt(0) == ' '
        || field.charAt(0) == '\uFEFF'
        || field.endsWith(" ")
        || field.regionMatches(true, 0, separatorLine, 0, separatorLine.length());
  }

  private String quoted(String field) {
    String quote = Character.toString(dialect.quote());
    String escape = Character.toString(dialect.escape());
    String content = escape.equals(quote) ? field : field.replace(escape, escape + escape);
    return quote + content.replace(quote, escape + quote) + quote;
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
      throw CsvOption.invalid("the value '" + field + "' would be read back as NULL")
          .withHint("choose another text with the option NULL, or use FORMAT csv");
    }
    return text.toString();
  }
}
