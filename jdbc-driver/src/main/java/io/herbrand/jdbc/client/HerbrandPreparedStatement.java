package io.herbrand.jdbc.client;

import io.herbrand.jdbc.backend.Request;
import io.herbrand.jdbc.value.ArrayValue;
import io.herbrand.jdbc.value.JavaValues;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLWarning;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaSite;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** A prepared statement. The database converts each value to the type of its parameter. */
final class HerbrandPreparedStatement extends AvaticaPreparedStatement {
  private static final TypedValue UNSUPPORTED = TypedValue.ofSerial(ColumnMetaData.Rep.OBJECT, "");

  private final HerbrandConnection owner;
  private final StatementRunner runner;

  HerbrandPreparedStatement(
      HerbrandConnection owner,
      Meta.StatementHandle handle,
      Meta.Signature signature,
      int holdability)
      throws SQLException {
    super(
        owner,
        handle,
        signature,
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        holdability);
    this.owner = owner;
    this.runner = new StatementRunner(owner.backend());
  }

  @Override
  protected AvaticaParameter getParameter(int index) throws SQLException {
    if (index < 1 || index > slots.length) {
      throw SqlErrors.of(SqlErrors.BAD_INDEX, "there is no parameter " + index);
    }
    return super.getParameter(index);
  }

  @Override
  public boolean execute() throws SQLException {
    return runner.run(this, Request.Expecting.EITHER, super::execute);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return runner.run(this, Request.Expecting.ROWS, super::executeQuery);
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return runner.run(this, Request.Expecting.COUNT, super::executeLargeUpdate);
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    return runner.run(this, Request.Expecting.COUNT, super::executeLargeBatch);
  }

  /**
   * Avatica's setters for streams and large objects do nothing, which would run the statement with
   * the value before. The mark that they leave in place makes it fail instead.
   */
  @Override
  protected AvaticaSite getSite(int index) throws SQLException {
    AvaticaSite site = super.getSite(index);
    slots[index - 1] = UNSUPPORTED;
    return site;
  }

  @Override
  public void setNull(int index, int sqlType, String typeName) throws SQLException {
    setNull(index, sqlType);
  }

  // The commonest setters go round Avatica's, which cost more than the insert of their row.

  @Override
  public void setInt(int index, int number) throws SQLException {
    set(index, new Value.Int(number));
  }

  @Override
  public void setLong(int index, long number) throws SQLException {
    set(index, new Value.Int(number));
  }

  @Override
  public void setDouble(int index, double number) throws SQLException {
    set(index, new Value.Real(number));
  }

  @Override
  public void setString(int index, @Nullable String text) throws SQLException {
    set(index, text == null ? Value.NULL : new Value.Text(text));
  }

  @Override
  public void setBytes(int index, byte @Nullable [] bytes) throws SQLException {
    setObject(index, bytes);
  }

  @Override
  public void setArray(int index, @Nullable Array array) throws SQLException {
    setObject(index, array == null || array instanceof ArrayValue ? array : array.getArray());
  }

  @Override
  public void setDate(int index, @Nullable Date date, @Nullable Calendar calendar)
      throws SQLException {
    set(index, date, calendar);
  }

  @Override
  public void setTime(int index, @Nullable Time time, @Nullable Calendar calendar)
      throws SQLException {
    set(index, time, calendar);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp timestamp, @Nullable Calendar calendar)
      throws SQLException {
    set(index, timestamp, calendar);
  }

  @Override
  public void setObject(int index, @Nullable Object object) throws SQLException {
    set(index, object, null);
  }

  @Override
  public void setObject(int index, @Nullable Object object, int sqlType) throws SQLException {
    setObject(index, object);
  }

  @Override
  public void setObject(int index, @Nullable Object object, SQLType sqlType) throws SQLException {
    setObject(index, object);
  }

  @Override
  public void setObject(int index, @Nullable Object object, int sqlType, int scale)
      throws SQLException {
    setObject(
        index,
        object instanceof BigDecimal number
            ? number.setScale(scale, RoundingMode.HALF_UP)
            : object);
  }

  private void set(int index, @Nullable Object object, @Nullable Calendar calendar)
      throws SQLException {
    getSite(index);
    boolean instant =
        object instanceof Timestamp
            && getParameterMetaData().getParameterType(index) == Types.TIMESTAMP_WITH_TIMEZONE;
    TimeZone zone =
        instant
            ? TimeZone.getTimeZone(ZoneOffset.UTC)
            : (calendar == null ? getCalendar() : calendar).getTimeZone();
    set(index, SqlErrors.unwrapping(() -> JavaValues.toValue(object, zone)));
  }

  private void set(int index, Value value) throws SQLException {
    checkOpen();
    getParameter(index);
    slots[index - 1] = TypedValue.ofSerial(ColumnMetaData.Rep.OBJECT, value);
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    ResultSet result = super.getResultSet();
    return result == null || result.isClosed() ? null : result;
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It must not wait for an execution.
  public void cancel() {
    owner.backend().cancel(handle);
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It must not wait for an execution.
  public void close() throws SQLException {
    cancel();
    super.close();
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return runner.timeoutSeconds();
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    runner.setTimeoutSeconds(seconds);
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return runner.warnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    runner.clearWarnings();
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return ResultSet.FETCH_FORWARD;
  }

  @Override
  public void setPoolable(boolean hint) throws SQLException {
    checkOpen();
  }
}
