package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.BoundValues;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.util.Arrays;
import java.util.List;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * A call of a {@code DatabaseMetaData} method that gives a result set, in the form that travels to
 * a server. The arguments are in JDBC's order, and may have come from the network.
 */
public record MetadataCall(String name, List<Value> arguments) {
  /** The call of a method, with its arguments as a proxy gets them. */
  public static MetadataCall of(String name, Object @Nullable [] arguments) {
    if (arguments == null) {
      // getSchemas() is short for getSchemas(null, null).
      return new MetadataCall(
          name, name.equals("getSchemas") ? List.of(Value.NULL, Value.NULL) : List.of());
    }
    return new MetadataCall(name, Arrays.stream(arguments).map(MetadataCall::valueOf).toList());
  }

  /** No argument is a date, so the zone has no effect. */
  private static Value valueOf(@Nullable Object argument) {
    return BoundValues.of(argument, TimeZone.getDefault(), BoundValue.UNTYPED).value();
  }

  @Nullable String text(int index) {
    Value text = argument(index);
    return text instanceof Value.Null ? null : as(Value.Text.class, text).value();
  }

  NamePattern pattern(int index) {
    return new NamePattern(text(index));
  }

  boolean truth(int index) {
    return as(Value.Bool.class, argument(index)).value();
  }

  /** Whether an argument that lists names has this one. NULL stands for all names. */
  boolean includes(int index, String wanted) {
    Value names = argument(index);
    return names instanceof Value.Null
        || as(Value.Sequence.class, names).elements().contains(new Value.Text(wanted));
  }

  private Value argument(int index) {
    if (index >= arguments.size()) {
      throw malformed("a listing lacks an argument");
    }
    return arguments.get(index);
  }

  private static <T extends Value> T as(Class<T> kind, Value value) {
    if (!kind.isInstance(value)) {
      throw malformed("an argument of a listing has the wrong type");
    }
    return kind.cast(value);
  }

  static HerbrandException malformed(String problem) {
    return new HerbrandException(ErrorCode.PROTOCOL_VIOLATION, "malformed message: " + problem);
  }
}
