package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Turns fields into the rows of a table. Any number of threads may use it. */
final class Converter {
  private final List<Column> columns;
  private final List<Integer> targets;
  private final Dictionary dictionary;

  /** The targets are the columns that a record's fields go to. All others get NULL. */
  Converter(List<Column> columns, List<Integer> targets, Dictionary dictionary) {
    this.columns = columns;
    this.targets = targets;
    this.dictionary = dictionary;
  }

  private record Batch(long[][] words, int size) implements Relation {
    @Override
    public int arity() {
      return words.length;
    }

    @Override
    public void read(int column, int from, int count, long[] into) {
      System.arraycopy(words[column], from, into, 0, count);
    }
  }

  /** Goes row by row, so that of several faults the first in the file is reported. */
  Relation convert(Fields fields) {
    int width = targets.size();
    int size = fields.count() / width;
    long[][] words = new long[columns.size()][size];
    Target[] sinks = new Target[width];
    for (int column = 0; column < words.length; column++) {
      int position = targets.indexOf(column);
      if (position < 0) {
        Arrays.fill(words[column], Words.NULL);
      } else {
        sinks[position] = new Target(columns.get(column), words[column]);
      }
    }
    for (int row = 0; row < size; row++) {
      for (int position = 0; position < width; position++) {
        sinks[position].set(row, fields, row * width + position);
      }
    }
    return new Batch(words, size);
  }

  /** One column's words, with short cuts for plain integers and texts. */
  private final class Target {
    private final Column column;
    private final long[] words;
    private final boolean isText;
    private final int maxTextBytes;
    private final long maxInteger;

    Target(Column column, long[] words) {
      Type type = column.type();
      this.column = column;
      this.words = words;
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

    void set(int row, Fields fields, int field) {
      words[row] = word(fields, field);
    }

    private long word(Fields fields, int field) {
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
      return parse(fields, field);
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
