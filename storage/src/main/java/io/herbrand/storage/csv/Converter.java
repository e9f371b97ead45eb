package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.PlainLiterals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns fields into the rows of a table. It holds those of the last call. */
final class Converter implements Relation {
  /** Says that a field cannot be read before the whole file has been surveyed. */
  static final class NotationNeeded extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final int LOCAL_SPELLINGS =
      Traits.NEEDS_COMMA | Traits.OPEN_COMMA | Traits.OPEN_POINT | Traits.NEEDS_ORDER;
  private static final int MAX_NUMBER_BYTES = 32;

  private final Dictionary dictionary;
  private final Layout layout;
  private final long[][] words;
  private final Target[] sinks;
  private final byte[] withPoint = new byte[MAX_NUMBER_BYTES];
  private int size;

  /**
   * Converts the fields of a file with this layout.
   *
   * @param targets the columns that a record's fields go to. All others get NULL.
   * @param readings one for each target, or none if the file has not been surveyed
   */
  Converter(
      List<Column> columns,
      List<Integer> targets,
      List<Reading> readings,
      Layout layout,
      Dictionary dictionary) {
    this.dictionary = dictionary;
    this.layout = layout;
    this.words = new long[columns.size()][0];
    this.sinks = new Target[targets.size()];
    for (int position = 0; position < sinks.length; position++) {
      int target = targets.get(position);
      Notation surveyed = readings.isEmpty() ? null : readings.get(position).notation();
      sinks[position] = new Target(columns.get(target), target, surveyed);
    }
  }

  @Override
  public int arity() {
    return words.length;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    System.arraycopy(words[column], from, into, 0, count);
  }

  /** Goes row by row, so that of several faults the first in the file is reported. */
  void convert(Fields fields) {
    size = fields.count() / sinks.length;
    if (size > words[0].length) {
      for (int column = 0; column < words.length; column++) {
        words[column] = new long[size + size / 4];
        Arrays.fill(words[column], Words.NULL);
      }
    }
    for (int row = 0; row < size; row++) {
      convert(fields, row);
    }
  }

  private void convert(Fields fields, int row) {
    for (int position = 0; position < sinks.length; position++) {
      Target sink = sinks[position];
      words[sink.index][row] = sink.word(fields, row * sinks.length + position);
    }
  }

  /** One column, with short cuts for the usual spellings of its values. */
  private final class Target {
    private final Column column;
    private final int index;
    private final boolean isText;
    private final int maxTextBytes;
    private final long maxInteger;
    private final Notation notation;
    private final boolean isNumber;
    private final boolean decimalComma;

    /** Whether the notation is only assumed, as neither an option nor a survey gave it. */
    private final boolean assumed;

    private final boolean doubtsPoint;

    Target(Column column, int index, @Nullable Notation surveyed) {
      Type type = column.type();
      this.column = column;
      this.index = index;
      this.isText = Targets.isText(type);
      CsvOptions options = layout.options();
      Notation stated =
          new Notation(
              options.decimalMark().orElse('.'), options.dateOrder().orElse(DateOrder.NONE));
      this.notation = surveyed == null ? stated : surveyed;
      this.isNumber = Survey.spellings(type.kind()) == Traits.NUMBERS;
      this.decimalComma = isNumber && notation.decimalMark() == ',';
      this.assumed =
          surveyed == null && (isNumber ? options.decimalMark() : options.dateOrder()).isEmpty();
      this.doubtsPoint = isNumber && assumed && layout.suggestsDecimalComma();
      this.maxTextBytes = type.precision() == Type.UNBOUNDED ? Integer.MAX_VALUE : type.precision();
      this.maxInteger =
          switch (type.kind()) {
            case SMALLINT -> Short.MAX_VALUE;
            case INTEGER -> Integer.MAX_VALUE;
            case BIGINT -> Long.MAX_VALUE;
            default -> 0;
          };
    }

    long word(Fields fields, int field) {
      if (fields.isNull(field)) {
        return missing(fields, field);
      }
      if (maxInteger > 0) {
        long integer = fields.smallInteger(field);
        if (integer >= -maxInteger && integer <= maxInteger) {
          return integer;
        }
      } else if (isText && !fields.isEscaped(field) && fields.length(field) <= maxTextBytes) {
        return dictionary.encodeUtf8(fields.bytes(), fields.start(field), fields.length(field));
      }
      if (doubtsPoint && Traits.has(Traits.of(fields, field), Traits.OPEN_POINT)) {
        throw new NotationNeeded();
      }
      long word =
          decimalComma
              ? plainWithComma(fields.bytes(), fields.start(field), fields.length(field))
              : plain(fields.bytes(), fields.start(field), fields.end(field));
      return word != Words.NONE && !fields.isEscaped(field) ? word : parse(fields, field);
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

    private long parse(Fields fields, int field) {
      String text = fields.text(field);
      if (!isText && text.isBlank()) {
        return missing(fields, field);
      }
      Type.Kind kind = column.type().kind();
      if (assumed
          && mayBeLocal(text)
          && Traits.has(Traits.of(text.strip()), LOCAL_SPELLINGS & Survey.spellings(kind))) {
        throw new NotationNeeded();
      }
      try {
        if (decimalComma && notation.hasStrayPoint(text)) {
          throw new HerbrandException(
                  ErrorCode.INVALID_VALUE,
                  "this number has a decimal point, but the decimal separator is a comma")
              .withHint("write all numbers of the column alike, or change DECIMAL_SEPARATOR");
        }
        return dictionary.encode(Coercion.parse(notation.literal(text, kind), column.type()));
      } catch (HerbrandException e) {
        throw new HerbrandException(e.code(), "column " + column.name() + ": " + e.problem())
            .at(fields.locate(field))
            .withHint(hint(e, text, fields.locate(field)));
      }
    }

    /** A cheap test that spares most values a closer look. */
    private boolean mayBeLocal(String text) {
      return isNumber || (Survey.spellings(column.type().kind()) != 0 && text.indexOf('-') != 4);
    }

    private String hint(HerbrandException failure, String text, Location place) {
      int line = place.line();
      long skipped = layout.skippedIn(place.source());
      int traits = Traits.of(text.strip());
      boolean first =
          line == skipped + 1 && layout.options().header() == CsvOptions.Header.UNSTATED;
      if (Traits.isMissing(text)) {
        return "add NULL '" + text + "' if it stands for no value";
      } else if (isNumber && !Traits.isTyped(traits) && Sums.isAmount(text)) {
        return "save the column as plain numbers, without a currency or a percent sign, or load it as text";
      } else if (text.strip().equalsIgnoreCase(column.name()) && line > skipped + 1) {
        return "this line seems to be a header: remove it if it is a second one, or add SKIP "
            + line
            + " if no rows are above it";
      } else if (text.strip().equalsIgnoreCase(column.name())
          || (first && !Traits.isTyped(traits))) {
        return "if this line names the columns, add the option HEADER";
      } else if (!isNumber
          && Traits.has(traits, Traits.NEEDS_ORDER & Survey.spellings(column.type().kind()))
          && !Traits.has(traits, Traits.ZONED)) {
        return "write day and month in the same order in all rows, or change DATE_ORDER";
      } else if (isNumber
          && !decimalComma
          && Traits.has(traits, Traits.NEEDS_COMMA | (maxInteger > 0 ? Traits.OPEN_POINT : 0))) {
        return "write all numbers of the column alike, or set DECIMAL_SEPARATOR ','";
      }
      return Objects.requireNonNullElse(
          failure.hint(),
          "correct the value or the column's type; the option NULL names a text that stands for"
              + " no value");
    }

    private long missing(Fields fields, int field) {
      try {
        column.checkNullable();
        return Words.NULL;
      } catch (HerbrandException e) {
        throw e.at(fields.locate(field)).withHint("fill in the field, or remove the row");
      }
    }
  }
}
