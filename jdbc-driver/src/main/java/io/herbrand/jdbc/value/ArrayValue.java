package io.herbrand.jdbc.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An ARRAY as JDBC passes it. It holds all its elements, and so outlives its result set. */
public final class ArrayValue implements Array {
  /** Makes the result set of {@link #getResultSet()}: a row of index and value for each element. */
  public interface ResultSetFactory {
    ResultSet list(Type element, List<List<Value>> rows) throws SQLException;
  }

  private final Value.Sequence value;
  private final Type type;
  private final JavaValues.ClientSettings settings;

  public ArrayValue(Value.Sequence value, Type type, JavaValues.ClientSettings settings) {
    this.value = value;
    this.type = type;
    this.settings = settings;
  }

  Type type() {
    return type;
  }

  Value value() {
    return value;
  }

  @Override
  public String getBaseTypeName() {
    return JdbcType.of(type.element()).name();
  }

  @Override
  public int getBaseType() {
    return JdbcType.of(type.element()).id();
  }

  @Override
  public Object getArray() throws SQLException {
    return getArray(1, value.elements().size());
  }

  @Override
  public Object getArray(Map<String, Class<?>> userTypes) throws SQLException {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    Value part = new Value.Sequence(part(index, count));
    return JavaValues.toJava(part, javaClass(type), type, settings);
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> userTypes)
      throws SQLException {
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, value.elements().size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> userTypes) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<List<Value>> rows = new ArrayList<>();
    for (Value element : part(index, count)) {
      rows.add(List.of(new Value.Int(index + rows.size()), element));
    }
    return settings.lister().list(type.element(), rows);
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> userTypes)
      throws SQLException {
    return getResultSet(index, count);
  }

  @Override
  public void free() {
    // It holds nothing but heap.
  }

  @Override
  public String toString() {
    return Coercion.toText(value, type);
  }

  /** Such as {@code Integer[][]}. */
  private static Class<?> javaClass(Type type) {
    return type.kind() == Kind.ARRAY
        ? javaClass(type.element()).arrayType()
        : JdbcType.of(type).javaClass();
  }

  private List<Value> part(long index, int count) throws SQLException {
    int size = value.elements().size();
    if (index < 1 || index > size + 1L || count < 0) {
      throw SqlErrors.translate(
          new HerbrandException(
              ErrorCode.INVALID_ARGUMENT, "an array of " + size + " elements has no such part"));
    }
    return value.elements().subList((int) index - 1, (int) Math.min(index - 1 + count, size));
  }
}
