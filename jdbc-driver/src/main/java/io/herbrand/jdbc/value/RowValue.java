package io.herbrand.jdbc.value;

import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.sql.Struct;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A ROW as JDBC passes it. */
@SuppressWarnings("NullAway") // JDBC gives a NULL field as null, but has no annotations.
record RowValue(Value.Compound value, Type type, JavaValues.ClientSettings settings)
    implements Struct {
  @Override
  public String getSQLTypeName() {
    return type.toString();
  }

  @Override
  public @Nullable Object[] getAttributes() {
    @Nullable Object[] attributes = new Object[type.fields().size()];
    for (int i = 0; i < attributes.length; i++) {
      Value field = value.arguments().get(i);
      Type fieldType = type.fields().get(i).type();
      if (!field.equals(Value.NULL)) {
        attributes[i] =
            JavaValues.toJava(field, JdbcType.of(fieldType).javaClass(), fieldType, settings);
      }
    }
    return attributes;
  }

  @Override
  public @Nullable Object[] getAttributes(Map<String, Class<?>> userTypes) {
    return getAttributes();
  }

  @Override
  public String toString() {
    return Coercion.toText(value, type);
  }
}
