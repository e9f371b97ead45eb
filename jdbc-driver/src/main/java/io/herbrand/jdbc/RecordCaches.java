package io.herbrand.jdbc;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Lets the driver be unloaded. Java 17 remembers, in static fields, the types of the last record
 * whose methods it generated. If that record was one of ours, the driver's class loader could not
 * be collected.
 */
final class RecordCaches {
  private RecordCaches() {}

  /** Generates those methods once more, for a class of the JDK. */
  static void displace() {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle component = MethodHandles.identity(String.class);
    try {
      for (String method : List.of("equals", "hashCode", "toString")) {
        ObjectMethods.bootstrap(
            lookup, method, MethodHandle.class, String.class, "text", component);
      }
    } catch (Throwable e) {
      // At worst the classes stay loaded, which is no reason to keep the driver registered.
    }
  }
}
