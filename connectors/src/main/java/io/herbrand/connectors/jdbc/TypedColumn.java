package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Floats;
import io.herbrand.storage.value.SmallDecimals;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/** Makes the {@link FetchedColumn}s whose cells are read through JDBC's typed getters. */
final class TypedColumn {
  private TypedColumn() {}

  static FetchedColumn of(SourceColumn column) {
    return switch (column.type().kind()) {
      case BOOLEAN ->
          new Primitives((rows, i) -> Words.of(rows.getBoolean(i)), (word, unused) -> word);
      case SMALLINT, INTEGER, BIGINT ->
          new Primitives(ResultSet::getLong, (number, words) -> words.encodeLong(number));
      case DOUBLE ->
          new Primitives(
              (rows, i) ->
                  Double.doubleToRawLongBits(
                      column.form() == Form.SINGLE
                          ? Floats.widen(rows.getFloat(i))
                          : rows.getDouble(i)),
              (bits, words) -> words.encodeDouble(Double.longBitsToDouble(bits)));
      case DECIMAL -> new References<>(ResultSet::getBigDecimal, TypedColumn::decimal);
      case DATE -> values(LocalDate.class, Value.Date::new);
      case TIME -> values(LocalTime.class, Value.Time::new);
      case TIMESTAMP -> values(LocalDateTime.class, Value.Timestamp::new);
      case TIMESTAMPTZ ->
          values(OffsetDateTime.class, time -> new Value.TimestampTz(time.toInstant()));
      case UUID -> values(UUID.class, Value.Uuid::new);
      case BYTEA ->
          new References<byte[]>(
              ResultSet::getBytes, (bytes, words) -> words.encode(new Value.Binary(bytes)));
      case VARCHAR, INTERVAL, ARRAY, ROW, TERM ->
          new References<String>(ResultSet::getString, (text, words) -> text(text, column, words));
    };
  }

  /**
   * For a source that may not enforce its types. SQLite, for one, keeps a text in a column of
   * numbers, and {@code getLong} would give 0 for it.
   */
  static FetchedColumn checked(SourceColumn column) {
    Kind kind = column.type().kind();
    if (!kind.isInteger() && kind != Kind.DOUBLE) {
      return of(column);
    }
    return new References<Object>(
        ResultSet::getObject,
        (cell, words) -> {
          if (kind == Kind.DOUBLE && cell instanceof Double number) {
            return words.encodeDouble(number);
          } else if (kind == Kind.DOUBLE && cell instanceof Float number) {
            return words.encodeDouble(Floats.widen(number));
          } else if (kind == Kind.BIGINT && cell instanceof Long number) {
            return words.encodeLong(number);
          } else if (kind.isInteger() && kind != Kind.SMALLINT && cell instanceof Integer number) {
            return number.longValue();
          }
          return words.encode(Coercion.parse(cell.toString(), column.type()));
        });
  }

  private static <T> FetchedColumn values(Class<T> type, Function<T, Value> value) {
    return new References<T>(
        (rows, i) -> rows.getObject(i, type), (cell, words) -> words.encode(value.apply(cell)));
  }

  private static long decimal(BigDecimal number, Dictionary dictionary) {
    boolean small = number.precision() <= 15 && number.scale() >= 0 && number.scale() <= 15;
    long word =
        small ? SmallDecimals.of(number.unscaledValue().longValue(), number.scale()) : Words.NONE;
    return word == Words.NONE ? dictionary.encode(Value.exact(number)) : word;
  }

  private static long text(String text, SourceColumn column, Dictionary dictionary) {
    int end = text.length();
    while (column.form() == Form.PADDED && end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return dictionary.encode(new Value.Text(text.substring(0, end)));
  }

  private interface PrimitiveGetter {
    long get(ResultSet result, int index) throws SQLException;
  }

  private interface PrimitiveEncoder {
    long encode(long cell, Dictionary dictionary);
  }

  private interface Getter<T> {
    @Nullable T get(ResultSet result, int index) throws SQLException;
  }

  private static final class Primitives implements FetchedColumn {
    private final long[] cells = new long[BatchConsumer.MAX_ROWS];
    private final boolean[] nulls = new boolean[BatchConsumer.MAX_ROWS];
    private final PrimitiveGetter getter;
    private final PrimitiveEncoder encoder;

    Primitives(PrimitiveGetter getter, PrimitiveEncoder encoder) {
      this.getter = getter;
      this.encoder = encoder;
    }

    @Override
    public int fetch(ResultSet result, int index, int row) throws SQLException {
      cells[row] = getter.get(result, index);
      nulls[row] = result.wasNull();
      return Long.BYTES;
    }

    @Override
    public void encode(int count, Dictionary dictionary, long[] words) {
      for (int row = 0; row < count; row++) {
        words[row] = nulls[row] ? Words.NULL : encoder.encode(cells[row], dictionary);
      }
    }
  }

  private static final class References<T> implements FetchedColumn {
    private final List<@Nullable T> cells = new ArrayList<>(BatchConsumer.MAX_ROWS);
    private final Getter<T> getter;
    private final ToLongBiFunction<T, Dictionary> encoder;

    References(Getter<T> getter, ToLongBiFunction<T, Dictionary> encoder) {
      this.getter = getter;
      this.encoder = encoder;
    }

    @Override
    public int fetch(ResultSet result, int index, int row) throws SQLException {
      T cell = getter.get(result, index);
      cells.add(cell);
      if (cell instanceof String text) {
        return text.length();
      }
      return cell instanceof byte[] bytes ? bytes.length : Long.BYTES;
    }

    @Override
    public void encode(int count, Dictionary dictionary, long[] words) {
      for (int row = 0; row < count; row++) {
        T cell = cells.get(row);
        words[row] = cell == null ? Words.NULL : encoder.applyAsLong(cell, dictionary);
      }
    }
  }
}
