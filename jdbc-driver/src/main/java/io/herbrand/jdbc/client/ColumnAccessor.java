package io.herbrand.jdbc.client;

import io.herbrand.jdbc.value.ColumnTypes;
import io.herbrand.jdbc.value.JavaValues;
import io.herbrand.jdbc.value.JdbcType;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.util.Cursor;
import org.joou.UByte;
import org.joou.UInteger;
import org.joou.ULong;
import org.joou.UShort;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column of a result set's current row, as the Java type that JDBC asks for. Avatica's
 * own accessors wrap numbers around, drop microseconds, know no {@code java.time} and refuse most
 * of the conversions that JDBC asks for.
 */
final class ColumnAccessor implements Cursor.Accessor {
  private final RowCursor cursor;
  private final int ordinal;
  private final Type column;
  private final Class<?> standardClass;
  private final JavaValues.ClientSettings local;

  ColumnAccessor(RowCursor cursor, ColumnMetaData column, JavaValues.ClientSettings local) {
    this.cursor = cursor;
    this.ordinal = column.ordinal;
    this.column = ColumnTypes.of(column);
    this.standardClass = JdbcType.of(this.column).javaClass();
    this.local = local;
  }

  private <T> @Nullable T read(Class<T> type, @Nullable Calendar calendar) throws SQLException {
    Value value = cursor.read(ordinal);
    if (value instanceof Value.Null) {
      return null;
    }
    try {
      return JavaValues.toJava(
          value,
          type,
          column,
          calendar == null
              ? local
              : new JavaValues.ClientSettings(calendar.getTimeZone(), local.lister()));
    } catch (RuntimeException e) {
      throw SqlErrors.translate(e);
    }
  }

  private <T> T readOr(T ifNull, Class<T> type) throws SQLException {
    T value = read(type, null);
    return value == null ? ifNull : value;
  }

  @Override
  public boolean wasNull() {
    return cursor.wasNull();
  }

  @Override
  public @Nullable Object getObject() throws SQLException {
    return read(standardClass, null);
  }

  @Override
  public @Nullable Object getObject(Map<String, Class<?>> userTypes) throws SQLException {
    return getObject();
  }

  @Override
  public <T> @Nullable T getObject(Class<T> type) throws SQLException {
    return type.isAssignableFrom(standardClass) ? type.cast(getObject()) : read(type, null);
  }

  @Override
  public @Nullable String getString() throws SQLException {
    return read(String.class, null);
  }

  @Override
  public @Nullable String getNString() throws SQLException {
    return getString();
  }

  @Override
  public @Nullable Reader getCharacterStream() throws SQLException {
    String text = getString();
    return text == null ? null : new StringReader(text);
  }

  @Override
  public @Nullable Reader getNCharacterStream() throws SQLException {
    return getCharacterStream();
  }

  @Override
  public boolean getBoolean() throws SQLException {
    return readOr(false, Boolean.class);
  }

  @Override
  public byte getByte() throws SQLException {
    return readOr((byte) 0, Byte.class);
  }

  @Override
  public short getShort() throws SQLException {
    return readOr((short) 0, Short.class);
  }

  @Override
  public int getInt() throws SQLException {
    return readOr(0, Integer.class);
  }

  @Override
  public long getLong() throws SQLException {
    return readOr(0L, Long.class);
  }

  @Override
  public float getFloat() throws SQLException {
    return readOr(0f, Float.class);
  }

  @Override
  public double getDouble() throws SQLException {
    return readOr(0d, Double.class);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal() throws SQLException {
    return read(BigDecimal.class, null);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int digits) throws SQLException {
    BigDecimal number = getBigDecimal();
    return number == null ? null : number.setScale(digits, RoundingMode.HALF_UP);
  }

  @Override
  public @Nullable Date getDate(@Nullable Calendar calendar) throws SQLException {
    return read(Date.class, calendar);
  }

  @Override
  public @Nullable Time getTime(@Nullable Calendar calendar) throws SQLException {
    return read(Time.class, calendar);
  }

  @Override
  public @Nullable Timestamp getTimestamp(@Nullable Calendar calendar) throws SQLException {
    return read(Timestamp.class, calendar);
  }

  @Override
  public byte @Nullable [] getBytes() throws SQLException {
    return read(byte[].class, null);
  }

  @Override
  public @Nullable Array getArray() throws SQLException {
    return read(Array.class, null);
  }

  @Override
  public @Nullable Struct getStruct() throws SQLException {
    return read(Struct.class, null);
  }

  @Override
  public @Nullable InputStream getBinaryStream() throws SQLException {
    byte[] bytes = getBytes();
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  // No value converts to the types below: these return NULL or name the type in an error.

  @Override
  public @Nullable InputStream getAsciiStream() throws SQLException {
    return read(InputStream.class, null);
  }

  @Override
  public @Nullable InputStream getUnicodeStream() throws SQLException {
    return read(InputStream.class, null);
  }

  @Override
  public @Nullable UInteger getUInt() throws SQLException {
    return read(UInteger.class, null);
  }

  @Override
  public @Nullable UByte getUByte() throws SQLException {
    return read(UByte.class, null);
  }

  @Override
  public @Nullable UShort getUShort() throws SQLException {
    return read(UShort.class, null);
  }

  @Override
  public @Nullable ULong getULong() throws SQLException {
    return read(ULong.class, null);
  }

  @Override
  public @Nullable Ref getRef() throws SQLException {
    return read(Ref.class, null);
  }

  @Override
  public @Nullable Blob getBlob() throws SQLException {
    return read(Blob.class, null);
  }

  @Override
  public @Nullable Clob getClob() throws SQLException {
    return read(Clob.class, null);
  }

  @Override
  public @Nullable NClob getNClob() throws SQLException {
    return read(NClob.class, null);
  }

  @Override
  public @Nullable URL getURL() throws SQLException {
    return read(URL.class, null);
  }

  @Override
  public @Nullable SQLXML getSQLXML() throws SQLException {
    return read(SQLXML.class, null);
  }
}
