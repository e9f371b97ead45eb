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
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the fields of one column, with short cuts for the usual spellings of its values. */
final class ColumnReader {
  /** Says that a field cannot be read without a survey of the others. */
  static final class SurveyNeeded extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final long LOCAL_SPELLINGS =
      FieldTraits.NEEDS_COMMA
          | FieldTraits.OPEN_COMMA
          | FieldTraits.OPEN_POINT
          | FieldTraits.NEEDS_ORDER;
  private static final int MAX_NUMBER_BYTES = 32;

  private final byte[] withPoint = new byte[MAX_NUMBER_BYTES];
  private final CsvLayout layout;
  private final Column column;
  private final long spellings;
  private final boolean surveyed;
  private final boolean isText;
  private final int maxTextBytes;
  private final long maxInteger;
  private final ColumnNotation notation;
  private final boolean isNumber;
  private final boolean decimalComma;

  /** Whether the notation is only assumed, as neither an option nor a survey gave it. */
  private final boolean assumed;

  private final boolean doubtsPoint;

  /** The notation is null if the file has not been surveyed. */
  ColumnReader(Column column, @Nullable ColumnNotation surveyed, CsvLayout layout) {
    Type type = column.type();
    this.column = column;
    this.layout = layout;
    this.spellings = FieldTraits.ofSpellings(type.kind());
    this.surveyed = surveyed != null;
    this.isText = TargetColumns.isText(type);
    CsvOptions options = layout.options();
    ColumnNotation stated =
        new ColumnNotation(
            options.decimalMark().orElse('.'), options.dateOrder().orElse(DateOrder.NONE));
    this.notation = surveyed == null ? stated : surveyed;
    this.isNumber = FieldTraits.has(spellings, FieldTraits.NUMBER);
    this.decimalComma = isNumber && notation.decimalMark() == ',';
    this.assumed =
        surveyed == null && (isNumber ? options.decimalMark() : options.dateOrder()).isEmpty();
    this.doubtsPoint = isNumber && assumed && layout.dialect().quoting() && !layout.hasCommas();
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
    if (fields.isNull(field)) {
      checkNullable(fields, field);
      return Words.NULL;
    }
    if (maxInteger > 0) {
      long integer = fields.smallInteger(field);
      if (integer >= -maxInteger && integer <= maxInteger) {
        return integer;
      }
    } else if (isText
        && !fields.isEscaped(field)
        && fields.length(field) <= maxTextBytes
        && fields.bytes()[fields.start(field)] != FormulaEscape.MARK) {
      return dictionary.encodeUtf8(fields.bytes(), fields.start(field), fields.length(field));
    }
    if (doubtsPoint && FieldTraits.has(FieldTraits.of(fields, field), FieldTraits.OPEN_POINT)) {
      throw new SurveyNeeded();
    }
    long word =
        decimalComma
            ? plainWithComma(fields.bytes(), fields.start(field), fields.length(field))
            : plain(fields.bytes(), fields.start(field), fields.end(field));
    return word != Words.NONE && !fields.isEscaped(field)
        ? word
        : dictionary.encode(value(fields, field));
  }

  private long plainWithComma(byte[] bytes, int from, int length) {
    if (length >= withPoint.length) {
      return Words.NONE;
    }
    for (int i = 0; i < length; i++) {
      byte next = bytes[from + i];
      if (next == '.') {
        return Words.NONE;
      }
      withPoint[i] = next == ',' ? (byte) '.' : next;
    }
    return plain(withPoint, 0, length);
  }

  private long plain(byte[] bytes, int from, int to) {
    Type type = column.type();
    return switch (type.kind()) {
      case DECIMAL -> PlainLiterals.decimal(bytes, from, to, type);
      case DOUBLE -> PlainLiterals.real(bytes, from, to);
      case DATE -> PlainLiterals.date(bytes, from, to);
      case TIMESTAMP ->
          type.precision() == Type.UNBOUNDED
              ? PlainLiterals.timestamp(bytes, from, to)
              : Words.NONE;
      default -> Words.NONE;
    };
  }

  Value value(FieldTokenizer fields, int field) {
    String text = fields.text(field);
    if (fields.isNull(field) || (!isText && text.isBlank()) || isMissing(fields, field, text)) {
      checkNullable(fields, field);
      return Value.NULL;
    }
    Type.Kind kind = column.type().kind();
    if (assumed
        && mayBeLocal(text)
        && FieldTraits.has(FieldTraits.of(text.strip()), LOCAL_SPELLINGS & spellings)) {
      throw new SurveyNeeded();
    }
    try {
      if (decimalComma && notation.hasStrayPoint(text)) {
        throw new HerbrandException(
                ErrorCode.INVALID_VALUE,
                "this number has a decimal point, but the decimal separator is a comma")
            .withHint("write all numbers of the column alike, or change DECIMAL_SEPARATOR");
      }
      return Coercion.parse(notation.literal(text, kind), column.type());
    } catch (HerbrandException e) {
      throw new HerbrandException(e.code(), "column " + column.name() + ": " + e.problem())
          .at(fields.locate(field))
          .withHint(hint(e, text, fields.locate(field).line()));
    }
  }

  /** Whether it is a sign such as NA, which only a survey reports to the user. */
  private boolean isMissing(FieldTokenizer fields, int field, String text) {
    boolean missing =
        spellings != 0
            && FieldTraits.isMissing(text.strip())
            && !fields.isQuoted(field)
            && !layout.options().namesNull();
    if (missing && !surveyed) {
      throw new SurveyNeeded();
    }
    return missing;
  }

  /** A cheap test that spares most values a closer look. */
  private boolean mayBeLocal(String text) {
    return isNumber || (FieldTraits.has(spellings, FieldTraits.DATES) && text.indexOf('-') != 4);
  }

  private String hint(HerbrandException failure, String text, int line) {
    long traits = FieldTraits.of(text.strip());
    boolean first =
        line == layout.skipped() + 1
            && !layout.hasHeader()
            && layout.options().header() == CsvOptions.Header.UNSTATED;
    if (FieldTraits.isMissing(text)) {
      return "add NULL '" + text + "' if it stands for no value";
    } else if (isNumber && !FieldTraits.isTyped(traits) && TotalsDetector.isAmount(text)) {
      return "save the column as plain numbers, without a currency or a percent sign, or load it as text";
    } else if (TotalsDetector.isLabel(text.strip()) && !first) {
      return "if this line holds totals, leave it out with FOOTER 1 or TOTALS 'skip'";
    } else if (first && !FieldTraits.isTyped(traits)) {
      return "if this line names the columns, add the option HEADER";
    } else if (text.strip().equalsIgnoreCase(column.name())) {
      return "this line seems to be a header: remove it if it is a second one, or add SKIP "
          + (line - 1)
          + " and HEADER true if no rows are above it";
    } else if (!isNumber
        && FieldTraits.has(traits, FieldTraits.NEEDS_ORDER & spellings)
        && !FieldTraits.has(traits, FieldTraits.ZONED)) {
      return "write day and month in the same order in all rows, or change DATE_ORDER";
    } else if (isNumber
        && !decimalComma
        && FieldTraits.has(
            traits, FieldTraits.NEEDS_COMMA | (maxInteger > 0 ? FieldTraits.OPEN_POINT : 0))) {
      return "write all numbers of the column alike, or set DECIMAL_SEPARATOR ','";
    }
    return Objects.requireNonNullElse(
        failure.hint(),
        "correct the value or the column's type; the option NULL names a text that stands for"
            + " no value");
  }

  private void checkNullable(FieldTokenizer fields, int field) {
    try {
      column.checkNullable();
    } catch (HerbrandException e) {
      throw e.at(fields.locate(field)).withHint("fill in the field, or remove the row");
    }
  }
}
