package io.herbrand.jdbc.wire;

import io.herbrand.jdbc.value.BoundValues;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The values of parameters on the wire. Their types follow them all: the distinct ones, and then
 * for each value the place of its own among those. If they are absent, each value has the type that
 * it has as a literal.
 */
public final class Bindings {
  private Bindings() {}

  public static void write(Output out, List<BoundValue> values) {
    writeValues(out, values);
    writeTypes(out, List.of(values));
  }

  public static List<BoundValue> read(Input in) {
    return withTypes(List.of(Values.readAll(in)), in).get(0);
  }

  public static void writeBatch(Output out, List<List<BoundValue>> entries) {
    writeTypes(out.list(entries, Bindings::writeValues), entries);
  }

  public static List<List<BoundValue>> readBatch(Input in) {
    return withTypes(in.list(Values::readAll), in);
  }

  /** A list of types that values can be bound with. */
  public static List<Type> readTypes(Input in) {
    List<Type> types = in.list(Descriptions::readType);
    if (!types.stream().allMatch(Bindings::isWellFormed)) {
      throw Input.malformed("a parameter has no valid type");
    }
    return types;
  }

  private static boolean isWellFormed(Type type) {
    int parts = type.fields().size();
    boolean shaped =
        switch (type.kind()) {
          case ARRAY -> parts == 1;
          case ROW -> parts > 0;
          case DECIMAL -> parts == 0 && type.scale() <= type.precision();
          default -> parts == 0;
        };
    return shaped
        && Math.min(type.precision(), type.scale()) >= Type.UNBOUNDED
        && type.scale() <= (type.kind() == Kind.DECIMAL ? BoundValues.MAX_DECIMAL_PRECISION : 0)
        && type.fields().stream().allMatch(field -> isWellFormed(field.type()));
  }

  private static void writeValues(Output out, List<BoundValue> values) {
    out.list(values, (same, bound) -> Values.write(same, bound.value()));
  }

  private static void writeTypes(Output out, List<List<BoundValue>> entries) {
    Map<Type, Integer> places = new LinkedHashMap<>();
    entries.forEach(entry -> entry.forEach(each -> places.putIfAbsent(each.type(), places.size())));
    out.list(List.copyOf(places.keySet()), Descriptions::writeType);
    for (List<BoundValue> entry : entries) {
      entry.forEach(each -> out.number(places.getOrDefault(each.type(), -1)));
    }
  }

  private static List<List<BoundValue>> withTypes(List<List<Value>> entries, Input in) {
    List<Type> types = in.hasMore() ? readTypes(in) : List.of();
    List<List<BoundValue>> typed = new ArrayList<>(entries.size());
    for (List<Value> entry : entries) {
      List<BoundValue> values = new ArrayList<>(entry.size());
      for (Value value : entry) {
        values.add(types.isEmpty() ? BoundValue.of(value) : new BoundValue(value, next(types, in)));
      }
      typed.add(values);
    }
    return typed;
  }

  private static Type next(List<Type> types, Input in) {
    int place = in.integer();
    if (place < 0 || place >= types.size()) {
      throw Input.malformed("a parameter has no valid type");
    }
    return types.get(place);
  }
}
