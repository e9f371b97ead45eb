package io.herbrand.jdbc.wire;

import io.herbrand.sql.SqlLanguage;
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
public final class WireParameters {
  private WireParameters() {}

  public static void write(MessageWriter out, List<BoundValue> values) {
    writeValues(out, values);
    writeTypes(out, List.of(values));
  }

  public static List<BoundValue> read(MessageReader in) {
    return withTypes(List.of(WireValues.readAll(in)), in).get(0);
  }

  public static void writeBatch(MessageWriter out, List<List<BoundValue>> entries) {
    writeTypes(out.list(entries, WireParameters::writeValues), entries);
  }

  public static List<List<BoundValue>> readBatch(MessageReader in) {
    return withTypes(in.list(WireValues::readAll), in);
  }

  /** A list of types that values can be bound with. */
  public static List<Type> readTypes(MessageReader in) {
    List<Type> types = in.list(WireDescriptions::readType);
    if (!types.stream().allMatch(WireParameters::isWellFormed)) {
      throw MessageReader.malformed("a parameter has no valid type");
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
        && type.scale() <= (type.kind() == Kind.DECIMAL ? SqlLanguage.MAX_DECIMAL_PRECISION : 0)
        && type.fields().stream().allMatch(field -> isWellFormed(field.type()));
  }

  private static void writeValues(MessageWriter out, List<BoundValue> values) {
    out.list(values, (same, bound) -> WireValues.write(same, bound.value()));
  }

  private static void writeTypes(MessageWriter out, List<List<BoundValue>> entries) {
    Map<Type, Integer> places = new LinkedHashMap<>();
    entries.forEach(entry -> entry.forEach(each -> places.putIfAbsent(each.type(), places.size())));
    out.list(List.copyOf(places.keySet()), WireDescriptions::writeType);
    for (List<BoundValue> entry : entries) {
      entry.forEach(each -> out.number(places.getOrDefault(each.type(), -1)));
    }
  }

  private static List<List<BoundValue>> withTypes(List<List<Value>> entries, MessageReader in) {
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

  private static Type next(List<Type> types, MessageReader in) {
    int place = in.integer();
    if (place < 0 || place >= types.size()) {
      throw MessageReader.malformed("a parameter has no valid type");
    }
    return types.get(place);
  }
}
