package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.PlainLiterals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The last stage of a load: converts the fields of one column into words or values. */
final class ColumnReader {
  /** Says that a field cannot be read without a survey of the others. */
  static final class SurveyNeeded extends RuntimeException {}

  private static final long LOCAL_SPELLINGS =
      FieldTraits.NEEDS_COMMA | FieldTraits.OPEN_MARKS | FieldTraits.NEEDS_ORDER;
  private static final Map<String, String> LOCAL_TRUTHS =
      Map.of("wahr", "true", "vrai", "true", "falsch", "false", "faux", "false");
  private static final int MAX_NUMBER_BYTES = 32;

  private final byte[] withPoint = new byte[MAX_NUMBER_BYTES];
  private final CsvLayout layout;
  private final Column column;
  private final ColumnReading reading;
  private final long spellings;
  private final boolean isText;
  private final boolean isNumber;
  private final boolean decimalComma;
  private final int maxTextBytes;
  private final long maxInteger;
  private final boolean surveyed;
  private final boolean assumed; // whether neither an option nor a survey gave the notation
  private final boolean doubtsPoint;

  /** A reading of another kind than the column's says that no survey has looked at its values. */
  ColumnReader(Column column, ColumnReading reading, CsvLayout layout) {
    Type type = column.type();
    this.column = column;
    this.reading = reading;
    this.layout = layout;
    this.spellings = FieldTraits.ofSpellings(type.kind());
    this.isText = TargetColumns.isText(column);
    this.isNumber = FieldTraits.has(spellings, FieldTraits.NUMBER);
    this.decimalComma = isNumber && reading.decimalMark() == ',';
    this.surveyed = reading.column().type().kind() == type.kind();
    CsvOption notation = isNumber ? CsvOption.DECIMAL_SEPARATOR : CsvOption.DATE_ORDER;
    this.assumed = !surveyed && !layout.options.has(notation);
    this.doubtsPoint = isNumber && assumed && layout.dialect.quoting() && !layout.hasCommas();
    this.maxTextBytes = type.precision() == Type.UNBOUNDED ? Integer.MAX_VALUE : type.precision();
    this.maxInteger =
        switch (type.kind()) {
          case SMALLINT -> Short.MAX_VALUE;
          case INTEGER -> Integer.MAX_VALUE;
          case BIGINT -> Long.MAX_VALUE;
          default -> 0;
        };
  }

  long word(FieldTokenizer fields, int field, Dictionary dictionary) {
    int from = fields.start(field);
    int length = fields.length(field);
    if (fields.isNull(field)) {
      checkNullable(fields, field);
      return Words.NULL;
    } else if (maxInteger > 0) {
      long integer = fields.smallInteger(field);
      if (integer >= -maxInteger && integer <= maxInteger) {
        return integer;
      }
    } else if (isText
        && !fields.isEscaped(field)
        && length <= maxTextBytes
        && fields.bytes[from] != CsvDialect.FORMULA_GUARD) {
      return dictionary.encodeUtf8(fields.bytes, from, length);
    }
    if (doubtsPoint
        && fields.smallInteger(field) == FieldTokenizer.NO_INTEGER
        && FieldTraits.has(FieldTraits.of(fields, field), FieldTraits.OPEN_POINT)) {
      throw new SurveyNeeded();
    }
    long word = decimalComma ? withComma(fields, field) : plain(fields.bytes, from, from + length);
    boolean found = word != Words.NONE && !fields.isEscaped(field);
    return found ? word : dictionary.encode(value(fields, field));
  }

  /** The marks change places, so that a number with a point is no plain one. */
  private long withComma(FieldTokenizer fields, int field) {
    int length = fields.length(field);
    for (int i = 0; i < Math.min(length, MAX_NUMBER_BYTES); i++) {
      byte next = fields.bytes[fields.start(field) + i];
      withPoint[i] = next == ',' ? (byte) '.' : next == '.' ? (byte) ',' : next;
    }
    return length < MAX_NUMBER_BYTES ? plain(withPoint, 0, length) : Words.NONE;
  }

  private long plain(byte[] bytes, int from, int to) {
    Type type = column.type();
    boolean unrounded = type.precision() == Type.UNBOUNDED;
    return switch (type.kind()) {
      case DECIMAL -> PlainLiterals.decimal(bytes, from, to, type);
      case DOUBLE -> PlainLiterals.real(bytes, from, to);
      case DATE -> PlainLiterals.date(bytes, from, to);
      case TIMESTAMP -> unrounded ? PlainLiterals.timestamp(bytes, from, to) : Words.NONE;
      default -> Words.NONE;
    };
  }

  Value value(FieldTokenizer fields, int field) {
    String text = fields.text(field);
    String bare = text.strip();
    // Only a survey reports a sign such as NA to the user.
    boolean sign = spellings != 0 && FieldTraits.isMissing(bare) && !fields.isQuoted(field);
    boolean missing = sign && !layout.options.namesNull();
    if ((missing && !surveyed) || (assumed && !fields.isNull(field) && isLocal(text))) {
      throw new SurveyNeeded();
    } else if (fields.isNull(field) || (!isText && bare.isEmpty()) || missing) {
      checkNullable(fields, field);
      return Value.NULL;
    }
    try {
      return Coercion.parse(spellings == 0 ? text : literal(bare), column.type());
    } catch (HerbrandException e) {
      throw new HerbrandException(e.code(), "column " + column.name() + ": " + e.problem())
          .at(fields.locate(field))
          .withHint(hint(e, text, fields.locate(field).line()));
    }
  }

  /** Whether its meaning depends on the notation. A cheap test spares most a closer look. */
  private boolean isLocal(String text) {
    return (isNumber || (FieldTraits.has(spellings, FieldTraits.DATES) && text.indexOf('-') != 4))
        && FieldTraits.has(FieldTraits.of(text.strip()), LOCAL_SPELLINGS & spellings);
  }

  /** The text as SQL spells a value of the column. What is no such value stays none. */
  private String literal(String text) {
    if (!isNumber) {
      return switch (column.type().kind()) {
        case TIME -> DateSpellings.isoTime(text);
        case BOOLEAN -> LOCAL_TRUTHS.getOrDefault(text.toLowerCase(Locale.ROOT), text);
        default -> DateSpellings.isoDate(text, reading.order());
      };
    }
    String plain = Numerals.plain(text, reading.decimalMark());
    if (plain == null && decimalComma && text.contains(".")) {
      String problem = "this number has a decimal point, but the decimal separator is a comma";
      throw new HerbrandException(ErrorCode.INVALID_VALUE, problem)
          .withHint("write all numbers of the column alike, or change DECIMAL_SEPARATOR");
    } else if (plain != null && maxInteger > 0 && (plain.endsWith(".0") || plain.endsWith(".00"))) {
      // A data frame writes 7.0 for 7 in a column that has NULLs.
      return plain.substring(0, plain.indexOf('.'));
    }
    return plain == null ? text : plain;
  }

  private String hint(HerbrandException failure, String text, int line) {
    long traits = FieldTraits.of(text.strip());
    long commas = FieldTraits.NEEDS_COMMA | (maxInteger > 0 ? FieldTraits.OPEN_POINT : 0);
    boolean headless = layout.header == null && !layout.options.has(CsvOption.HEADER);
    boolean first = headless && line == layout.skipped + 1;
    if (FieldTraits.isMissing(text)) {
      return "add NULL '" + text + "' if it stands for no value";
    } else if (isNumber && !FieldTraits.isTyped(traits) && Numerals.isAmount(text)) {
      return "save the column as plain numbers, without a currency or a percent sign, or load it as text";
    } else if (TotalsDetector.isLabel(text.strip()) && !first) {
      return "if this line holds totals, leave it out with FOOTER 1 or TOTALS 'skip'";
    } else if (first && !FieldTraits.isTyped(traits)) {
      return "if this line names the columns, add the option HEADER";
    } else if (text.strip().equalsIgnoreCase(column.name())) {
      return "this line seems to be a header: remove it if it is a second one, or add SKIP "
          + (line - 1)
          + " and HEADER true if no rows are above it";
    } else if (FieldTraits.has(traits, FieldTraits.NEEDS_ORDER & spellings)
        && !FieldTraits.has(traits, FieldTraits.ZONED)) {
      return "write day and month in the same order in all rows, or change DATE_ORDER";
    } else if (isNumber && !decimalComma && FieldTraits.has(traits, commas)) {
      return "write all numbers of the column alike, or set DECIMAL_SEPARATOR ','";
    }
    return Objects.requireNonNullElse(
        failure.hint(),
        "correct the value or the column's type; the option NULL names a text that stands for no value");
  }

  private void checkNullable(FieldTokenizer fields, int field) {
    try {
      column.checkNullable();
    } catch (HerbrandException e) {
      throw e.at(fields.locate(field)).withHint("fill in the field, or remove the row");
    }
  }
}
