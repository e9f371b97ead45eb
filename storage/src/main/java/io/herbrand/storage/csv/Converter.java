package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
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

/** Turns fields into the rows of a table. It holds those of the last call. */
final class Converter implements Relation {
  private final Dictionary dictionary;
  private final long[][] words;
  private final Target[] sinks;
  private int size;

  /** The targets are the columns that a record's fields go to. All others get NULL. */
  Converter(List<Column> columns, List<Integer> targets, Dictionary dictionary) {
    this.dictionary = dictionary;
    this.words = new long[columns.size()][0];
    this.sinks = new Target[targets.size()];
    for (int position = 0; position < sinks.length; position++) {
      sinks[position] = new Target(columns.get(targets.get(position)), targets.get(position));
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

    Target(Column column, int index) {
      Type type = column.type();
      this.column = column;
      this.index = index;
      this.isText = type.kind() == Type.Kind.VARCHAR || type.kind() == Type.Kind.TERM;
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
      long word = plain(fields.bytes(), fields.start(field), fields.end(field));
      return word != Words.NONE && !fields.isEscaped(field) ? word : parse(fields, field);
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
      try {
        return dictionary.encode(Coercion.parse(text, column.type()));
      } catch (HerbrandException e) {
        String hint =
            text.strip().equalsIgnoreCase(column.name()) || fields.locate(field).line() == 1
                ? "if this line names the columns, add the option HEADER"
                : Objects.requireNonNullElse(
                    e.hint(),
                    "correct the value or the column's type; the option NULL names a text that"
                        + " stands for no value");
        throw new HerbrandException(e.code(), "column " + column.name() + ": " + e.problem())
            .at(fields.locate(field))
            .withHint(hint);
      }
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
