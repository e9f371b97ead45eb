package io.herbrand.jdbc.client;

import io.herbrand.jdbc.backend.ExecutionRequest;
import io.herbrand.jdbc.backend.Signatures;
import io.herbrand.jdbc.value.ArrayValue;
import io.herbrand.jdbc.value.BoundValues;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.StatementDescription;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLWarning;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaSite;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** The driver's JDBC prepared statement. Each value goes to the database with its own type. */
final class HerbrandPreparedStatement extends AvaticaPreparedStatement {
  private static final TypedValue UNSUPPORTED = TypedValue.ofSerial(ColumnMetaData.Rep.OBJECT, "");

  private static final int MAX_DESCRIBED = 32;

  private final HerbrandConnection owner;
  private final StatementRunner runner;
  private final TimeZone zone;

  /** The type that each parameter's place wants, where the statement alone tells that. */
  private final List<Type> places;

  /** By the index of a parameter: a date that means one thing here and another in UTC. */
  private final Map<Integer, Readings> dates = new HashMap<>();

  /** By the types that are bound. It spares each entry of a batch a call to the server. */
  private final Map<List<Type>, StatementDescription> described = new HashMap<>();

  /** A {@code java.util.Date} as what a clock shows, and as an instant. */
  private record Readings(BoundValue local, BoundValue instant) {}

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
    this.updateCount = -1;
    this.zone = owner.getTimeZone();
    this.places = describe(boundTypes()).parameterTypes();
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
    settleInstants();
    return run(ExecutionRequest.Expecting.EITHER, super::execute);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    settleInstants();
    return run(ExecutionRequest.Expecting.ROWS, super::executeQuery);
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    settleInstants();
    return run(ExecutionRequest.Expecting.COUNT, super::executeLargeUpdate);
  }

  @Override
  public void addBatch() throws SQLException {
    settleInstants();
    super.addBatch();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    return run(ExecutionRequest.Expecting.COUNT, super::executeLargeBatch);
  }

  /**
   * Avatica's setters for streams and large objects do nothing, which would run the statement with
   * the value before. The mark that they leave in place makes it fail instead.
   */
  @Override
  protected AvaticaSite getSite(int index) throws SQLException {
    AvaticaSite site = super.getSite(index);
    slots[index - 1] = UNSUPPORTED;
    dates.remove(index);
    return site;
  }

  /** None for a query whose columns depend on a value that is not bound yet. */
  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    settleInstants();
    List<ResultColumn> columns = describe(boundTypes()).columns();
    return columns.isEmpty() && getStatementType() == Meta.StatementType.SELECT
        ? null
        : new HerbrandFactory().newResultSetMetaData(this, Signatures.ofRows(columns));
  }

  @Override
  public void clearParameters() throws SQLException {
    super.clearParameters();
    dates.clear();
  }

  @Override
  public void setNull(int index, int sqlType) throws SQLException {
    setObject(index, null, sqlType);
  }

  @Override
  public void setNull(int index, int sqlType, String typeName) throws SQLException {
    setNull(index, sqlType);
  }

  @Override
  public void setBoolean(int index, boolean truth) throws SQLException {
    setObject(index, truth);
  }

  @Override
  public void setByte(int index, byte number) throws SQLException {
    setObject(index, number);
  }

  @Override
  public void setShort(int index, short number) throws SQLException {
    setObject(index, number);
  }

  @Override
  public void setInt(int index, int number) throws SQLException {
    setObject(index, number);
  }

  @Override
  public void setLong(int index, long number) throws SQLException {
    setObject(index, number);
  }

  @Override
  public void setFloat(int index, float number) throws SQLException {
    setObject(index, number);
  }

  @Override
  public void setDouble(int index, double number) throws SQLException {
    setObject(index, number);
  }

  @Override
  public void setString(int index, @Nullable String text) throws SQLException {
    setObject(index, text);
  }

  @Override
  public void setNString(int index, @Nullable String text) throws SQLException {
    setObject(index, text);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal number) throws SQLException {
    setObject(index, number, Types.DECIMAL);
  }

  @Override
  public void setBytes(int index, byte @Nullable [] bytes) throws SQLException {
    setObject(index, bytes, Types.VARBINARY);
  }

  @Override
  public void setArray(int index, @Nullable Array array) throws SQLException {
    setObject(index, array);
  }

  @Override
  public void setDate(int index, @Nullable Date date, @Nullable Calendar calendar)
      throws SQLException {
    set(index, date, Types.DATE, calendar == null ? zone : calendar.getTimeZone());
  }

  @Override
  public void setTime(int index, @Nullable Time time, @Nullable Calendar calendar)
      throws SQLException {
    set(index, time, Types.TIME, calendar == null ? zone : calendar.getTimeZone());
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp timestamp, @Nullable Calendar calendar)
      throws SQLException {
    set(index, timestamp, Types.TIMESTAMP, calendar == null ? zone : calendar.getTimeZone());
  }

  @Override
  public void setObject(int index, @Nullable Object object) throws SQLException {
    setObject(index, object, Types.OTHER);
  }

  @Override
  public void setObject(int index, @Nullable Object object, int sqlType) throws SQLException {
    set(
        index,
        object instanceof Array array && !(array instanceof ArrayValue) ? array.getArray() : object,
        sqlType,
        zone);
  }

  @Override
  public void setObject(int index, @Nullable Object object, SQLType sqlType) throws SQLException {
    setObject(index, object, sqlType.getVendorTypeNumber());
  }

  /** JDBC applies the scale to a DECIMAL or NUMERIC alone. */
  @Override
  public void setObject(int index, @Nullable Object object, int sqlType, int scale)
      throws SQLException {
    if (object == null || scale < 0 || (sqlType != Types.DECIMAL && sqlType != Types.NUMERIC)) {
      setObject(index, object, sqlType);
    } else {
      setObject(index, SqlErrors.unwrapping(() -> BoundValues.rounded(object, scale)));
    }
  }

  @Override
  public void setObject(int index, @Nullable Object object, SQLType sqlType, int scale)
      throws SQLException {
    setObject(index, object, sqlType.getVendorTypeNumber(), scale);
  }

  @SuppressWarnings("NullAway") // To Avatica, a null slot is a parameter without a value.
  private void set(int index, @Nullable Object object, int sqlType, TimeZone clock)
      throws SQLException {
    checkOpen();
    getParameter(index);
    Type place = places.get(index - 1);
    // After a failure, the statement must not run with the value before.
    slots[index - 1] = null;
    if (!dates.isEmpty()) {
      dates.remove(index);
    }
    try {
      BoundValue value = BoundValues.as(sqlType, object, clock, place);
      bind(index, value);
      if (BoundValues.dependsOnZone(object, clock)) {
        Type instant = Type.of(Kind.TIMESTAMPTZ);
        Type zonedPlace = object instanceof Object[] ? Type.arrayOf(instant) : instant;
        BoundValue zoned = BoundValues.as(sqlType, object, clock, zonedPlace);
        if (!zoned.type().equals(value.type())) {
          dates.put(index, new Readings(value, zoned));
        }
      }
    } catch (RuntimeException e) {
      throw SqlErrors.translate(e);
    }
  }

  private void bind(int index, BoundValue value) {
    slots[index - 1] = TypedValue.ofSerial(ColumnMetaData.Rep.OBJECT, value);
  }

  /** Binds as an instant each date whose value reaches a TIMESTAMPTZ. */
  private void settleInstants() throws SQLException {
    checkOpen();
    if (dates.isEmpty()) {
      return;
    }
    dates.forEach((index, date) -> bind(index, date.local()));
    List<Type> types = boundTypes();
    StatementDescription description = described.get(types);
    if (description == null) {
      if (described.size() == MAX_DESCRIBED) {
        described.clear();
      }
      description = describe(types);
      described.put(types, description);
    }
    for (int fromZero : description.instants()) {
      int index = fromZero + 1;
      Readings date = dates.get(index);
      if (date == null) {
        continue;
      }
      if (!description.instantsFit()) {
        throw SqlErrors.unsupported(
            "parameter "
                + index
                + " is a java.sql date or timestamp outside UTC, and the statement uses such a value both with and without a time zone"
                + "\nhint: bind an OffsetDateTime for an instant, or a LocalDateTime or LocalDate for none");
      }
      bind(index, date.instant());
    }
  }

  private List<Type> boundTypes() {
    List<Type> types = new ArrayList<>();
    for (TypedValue slot : slots) {
      types.add(
          slot != null && slot.value instanceof BoundValue bound
              ? bound.type()
              : BoundValue.UNTYPED);
    }
    return types;
  }

  private StatementDescription describe(List<Type> boundTypes) throws SQLException {
    return SqlErrors.unwrapping(() -> owner.backend().describe(handle, boundTypes));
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

  /** Avatica would keep the count of the execution before, after a batch or a failure. */
  private <T> T run(ExecutionRequest.Expecting expecting, SqlErrors.Call<T> call)
      throws SQLException {
    updateCount = -1;
    return runner.run(this, expecting, call);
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
