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

  /** The column that is {@code ""} in a row of NULLs, which else would be blank; or -1. */
  private final int marked;

  RecordFormat(CsvOptions options, List<Column> columns) {
    this.dialect = options.dialect();
    this.columns = columns;
    this.escapesFormulas = options.escapesFormulas();
    this.decimalComma = options.decimalMark().orElse('.') == ',';
    this.avoidsOpenPoint =
        options.decimalMark().isEmpty()
            && dialect.suggestsDecimalComma(options.encoding().orElse(StandardCharsets.UTF_8));
    boolean skipped = dialect.nullText().isEmpty() && !options.keepsBlankRows();
    List<Boolean> texts = columns.stream().map(column -> Targets.isText(column.type())).toList();
    this.marked = skipped && columns.size() > 1 ? texts.indexOf(false) : -1;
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
    StringJoiner line = newLine();
    for (int i = 0; i < fields.size(); i++) {
      String field = fields.get(i);
      if (field != null) {
        line.add(encoded(spelled(field, columns.get(i).type())));
      } else {
        line.add(blank && i == marked ? encoded("") : dialect.nullText());
      }
    }
    return line.toString();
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
        || Footer.isLabel(field)) {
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
