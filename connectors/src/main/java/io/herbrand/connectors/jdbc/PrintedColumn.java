package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Floats;
import io.herbrand.storage.value.PlainLiterals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A {@link FetchedColumn} of cells as the server prints them. The drivers of PostgreSQL and MySQL
 * hand those bytes over as they came, which spares us their objects and their conversions between
 * time zones.
 */
final class PrintedColumn implements FetchedColumn {
  private static final int MAX_SMALL_DIGITS = 18;
  private static final int UTC_SUFFIX = "+00".length();
  private static final Pattern ZERO_DATE = Pattern.compile("0000-00-00( 00:00:00(\\.0*)?)?");

  private final byte[] @Nullable [] cells = new byte[BatchConsumer.MAX_ROWS][];
  private final SourceColumn column;
  private final Type type;
  private final boolean hasZeroDates;

  PrintedColumn(SourceColumn column, boolean hasZeroDates) {
    this.column = column;
    this.type = column.type();
    this.hasZeroDates = hasZeroDates;
  }

  @Override
  public int fetch(ResultSet result, int index, int row) throws SQLException {
    return put(result.getBytes(index), row);
  }

  /** Takes a cell, and returns how many bytes it holds. */
  int put(byte @Nullable [] bytes, int row) {
    cells[row] = bytes;
    return bytes == null ? 0 : bytes.length;
  }

  @Override
  public void encode(int count, Dictionary dictionary, long[] words) {
    if (type.kind() == Kind.VARCHAR) {
      encodeTexts(count, dictionary, words);
      return;
    }
    for (int row = 0; row < count; row++) {
      byte[] bytes = cells[row];
      long word = bytes == null ? Words.NULL : usual(bytes);
      words[row] = word == Words.NONE && bytes != null ? dictionary.encode(parse(bytes)) : word;
    }
  }

  @SuppressWarnings("NullAway") // Java 17 does not read the nullness of elements from a jar.
  private void encodeTexts(int count, Dictionary dictionary, long[] words) {
    for (int row = 0; row < count; row++) {
      byte[] bytes = cells[row];
      if (bytes != null) {
        checkEncoding(bytes);
        if (column.form() == Form.PADDED) {
          cells[row] = unpadded(bytes);
        }
      }
    }
    dictionary.encodeUtf8(cells, count, words);
  }

  /** The word of a value that needs no object, else {@link Words#NONE}. */
  private long usual(byte[] bytes) {
    int end = bytes.length;
    if (column.form() == Form.SINGLE) {
      return Words.NONE;
    }
    return switch (type.kind()) {
      // MySQL sends a stored bit as a byte and a computed one as a digit. Both end in that bit.
      case BOOLEAN ->
          Words.of(column.form() == Form.BITS ? (bytes[end - 1] & 1) != 0 : bytes[0] == 't');
      case SMALLINT, INTEGER, BIGINT -> integer(bytes);
      case DECIMAL ->
          type.scale() == 0 ? integer(bytes) : PlainLiterals.decimal(bytes, 0, end, type);
      case DOUBLE -> PlainLiterals.real(bytes, 0, end);
      case DATE -> PlainLiterals.date(bytes, 0, end);
      case TIMESTAMP -> PlainLiterals.timestamp(bytes, 0, end);
      case TIMESTAMPTZ ->
          PlainLiterals.instant(bytes, 0, endsInUtc(bytes) ? end - UTC_SUFFIX : end);
      case VARCHAR, TIME, INTERVAL, UUID, BYTEA, ARRAY, ROW, TERM -> Words.NONE;
    };
  }

  private Value parse(byte[] bytes) {
    if (type.kind() == Kind.BYTEA) {
      return new Value.Binary(bytes);
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (column.form() == Form.SINGLE) {
      return new Value.Real(Floats.widen(Float.parseFloat(text)));
    } else if (hasZeroDates && ZERO_DATE.matcher(text).matches()) {
      return Value.NULL;
    } else if (type.kind() == Kind.TIME && text.startsWith("24")) {
      throw new HerbrandException(ErrorCode.OUT_OF_RANGE, "'" + text + "' is not a valid TIME");
    }
    return Coercion.parse(text, type.unbounded());
  }

  private static byte[] unpadded(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] == ' ') {
      end--;
    }
    return Arrays.copyOf(bytes, end);
  }

  /** Servers check their UTF-8, except that MySQL lets surrogates pass, which begin with 0xED. */
  private static void checkEncoding(byte[] bytes) {
    for (int i = 0; i < bytes.length - 1; i++) {
      if (bytes[i] == (byte) 0xED && (bytes[i + 1] & 0xFF) >= 0xA0) {
        throw new HerbrandException(
            ErrorCode.BAD_ENCODING, "a text holds half of a surrogate pair");
      }
    }
  }

  private static boolean endsInUtc(byte[] bytes) {
    int end = bytes.length;
    return end > UTC_SUFFIX
        && bytes[end - 3] == '+'
        && bytes[end - 2] == '0'
        && bytes[end - 1] == '0';
  }

  private static long integer(byte[] bytes) {
    int start = bytes.length > 0 && bytes[0] == '-' ? 1 : 0;
    if (bytes.length == start || bytes.length - start > MAX_SMALL_DIGITS) {
      return Words.NONE;
    }
    long number = 0;
    for (int i = start; i < bytes.length; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return Words.NONE;
      }
      number = number * 10 + digit;
    }
    return start == 0 ? number : -number;
  }
}
