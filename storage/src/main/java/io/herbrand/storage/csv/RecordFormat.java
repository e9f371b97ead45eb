package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Spells records so that nothing that the reader detects or skips can change them. */
final class RecordFormat {
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";

  private final Dialect dialect;
  private final List<Column> columns;
  private final boolean escapesFormulas;
  private final boolean decimalComma;
  private final boolean avoidsOpenPoint;

  /** Whether a row of NULLs would be skipped as a blank row, unless it holds a {@code ""}. */
  private final boolean marksNulls;

  /** The column for that mark, or -1 if all are text. The mark then is the whole line. */
  private final int marked;

  /** Only the first row that looks like an unlabelled total can make the reader doubt. */
  private boolean guardsTotal = true;

  RecordFormat(CsvOptions options, List<Column> columns) {
    this.dialect = options.dialect();
    this.columns = columns;
    this.escapesFormulas = options.escapesFormulas();
    this.decimalComma = options.decimalMark().orElse('.') == ',';
    this.avoidsOpenPoint =
        options.decimalMark().isEmpty()
            && dialect.suggestsDecimalComma(
                options.encoding().orElse(StandardCharsets.UTF_8), false);
    this.marksNulls =
        dialect.nullText().isEmpty() && !options.keepsBlankRows() && columns.size() > 1;
    List<Boolean> texts = columns.stream().map(column -> Targets.isText(column.type())).toList();
    this.marked = marksNulls ? texts.indexOf(false) : -1;
  }

  String header() {
    StringJoiner line = newLine();
    for (Column column : columns) {
      line.add(encoded(text(column.name())));
    }
    return line.toString();
  }

  /** With its line break. Null stands for NULL. */
  String row(List<? extends @Nullable String> fields) {
    boolean blank = fields.get(0) == null && fields.stream().allMatch(Objects::isNull);
    if (blank && marksNulls && marked < 0) {
      return newLine().add(encoded("")).toString();
    }
    int guarded = dialect.quoting() ? guardedField(fields) : -1;
    StringJoiner line = newLine();
    for (int i = 0; i < fields.size(); i++) {
      String field = fields.get(i);
      if (field != null) {
        String spelled = spelled(field, columns.get(i).type());
        String encoded = encoded(spelled);
        line.add(i == guarded ? quoted(spelled) : encoded);
      } else {
        line.add(blank && i == marked ? encoded("") : dialect.nullText());
      }
    }
    return line.toString();
  }

  /** The field whose quotes tell the reader that the row is no note and no total, or -1. */
  private int guardedField(List<? extends @Nullable String> fields) {
    int first = -1;
    boolean sparse = false;
    for (int i = 0; i < fields.size(); i++) {
      String field = fields.get(i);
      if (field == null || field.isBlank()) {
        sparse = true;
      } else if (first < 0) {
        first = i;
      }
    }
    if (!sparse || first < 0) {
      return -1;
    } else if (guardsTotal
        && fields.get(0) == null
        && fields.stream().allMatch(field -> field == null || Sums.isAmount(field))) {
      guardsTotal = false;
      return first;
    }
    String text = Objects.requireNonNull(fields.get(first)).strip();
    return (first == 0 ? Labels.mayBeNote(text) : Labels.startsNote(text)) ? first : -1;
  }

  private StringJoiner newLine() {
    return new StringJoiner(String.valueOf((char) dialect.delimiter()), "", "\n");
  }

  private String spelled(String field, Type type) {
    if (type.kind() != Type.Kind.DECIMAL && type.kind() != Type.Kind.DOUBLE) {
      return Targets.isText(type) ? text(field) : field;
    } else if (decimalComma) {
      return field.replace('.', ',');
    } else if (avoidsOpenPoint && Traits.has(Traits.of(field), Traits.OPEN_POINT)) {
      int end = field.indexOf('.') + ".234".length();
      return field.substring(0, end) + "0" + field.substring(end);
    }
    return field;
  }

  /** A spreadsheet takes what follows an apostrophe as text. */
  private String text(String field) {
    if (!escapesFormulas || field.isEmpty()) {
      return field;
    }
    String visible = field.stripLeading();
    boolean formula =
        "\t\r\n".indexOf(field.charAt(0)) >= 0
            || (!visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0);
    return formula ? "'" + field : field;
  }

  private String encoded(String field) {
    if (field.indexOf(0) >= 0) {
      throw new HerbrandException(
              ErrorCode.BAD_ENCODING, "a text holds the character zero, which a text file cannot")
          .withHint("remove it, or write the value as BYTEA");
    }
    if (!dialect.quoting()) {
      return escaped(field);
    }
    return needsQuotes(field, dialect) ? quoted(field) : field;
  }

  static boolean needsQuotes(String field, Dialect dialect) {
    if (field.isEmpty()
        || field.equals(dialect.nullText())
        || field.equals("\\.")
        || field.charAt(0) == ' '
        || field.charAt(0) == '\uFEFF'
        || field.endsWith(" ")
        || field.regionMatches(
            true, 0, Delimiters.SEPARATOR_LINE, 0, Delimiters.SEPARATOR_LINE.length())
        || Labels.mentionsTotal(field)
        || Labels.isRowCount(field)) {
      return true;
    }
    // Where the delimiter is the default, the reader detects it, and must find no other.
    String rivals = dialect.delimiter() == ',' ? Delimiters.USUAL : "";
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
      int control = Dialect.ESCAPED_CONTROLS.indexOf(c);
      if (control >= 0 || c == '\\' || c == '\uFEFF' || c == dialect.delimiter()) {
        text.append('\\');
      }
      text.append(control >= 0 ? Dialect.ESCAPE_LETTERS.charAt(control) : c);
    }
    if (dialect.nullText().contentEquals(text)) {
      throw new HerbrandException(
              ErrorCode.INVALID_ARGUMENT, "the value '" + field + "' would be read back as NULL")
          .withHint("choose another text with the option NULL, or use FORMAT csv");
    }
    return text.toString();
  }
}
