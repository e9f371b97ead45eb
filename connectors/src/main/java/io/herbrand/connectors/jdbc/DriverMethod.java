package io.herbrand.connectors.jdbc;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A method that a driver has beyond JDBC, called by reflection. Drivers are found at run time, so
 * none is linked.
 */
record DriverMethod(Object target, Method method) {
  static DriverMethod of(Object target, String name, Class<?>... parameters) throws SQLException {
    try {
      return new DriverMethod(target, target.getClass().getMethod(name, parameters));
    } catch (NoSuchMethodException e) {
      throw new SQLException("this version of the driver lacks " + name, e);
    }
  }

  /** Calls a method that never returns null. */
  Object get(Object... arguments) throws SQLException {
    return Objects.requireNonNull(call(arguments));
  }

  @Nullable Object call(Object... arguments) throws SQLException {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof SQLException sql ? sql : new SQLException(e.getCause());
    } catch (IllegalAccessException e) {
      throw new SQLException("this version of the driver hides " + method.getName(), e);
    }
  }
}
