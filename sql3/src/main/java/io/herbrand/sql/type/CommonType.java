package io.herbrand.sql.type;

import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The type in which values of two types meet: in a comparison, an array or a choice. */
public final class CommonType {
  /** The type of a NULL or a parameter, which its place has yet to decide. */
  public static final Type UNKNOWN = Type.of(Kind.TERM);

  /** The type of a quoted text that its place may read as any type but an array. */
  public static final Type LITERAL = new Type(Kind.TERM, 0, 0);

  /** Along each of these, a type converts to the later ones without being asked. */
  private static final List<List<Kind>> LADDERS =
      List.of(
          List.of(Kind.SMALLINT, Kind.INTEGER, Kind.BIGINT, Kind.DECIMAL, Kind.DOUBLE),
          List.of(Kind.DATE, Kind.TIMESTAMP, Kind.TIMESTAMPTZ));

  private CommonType() {}

  public static boolean isOpen(Type type) {
    return type.kind() == Kind.TERM;
  }

  public static boolean widens(Kind from, Kind to) {
    return LADDERS.stream()
        .anyMatch(ladder -> ladder.contains(from) && ladder.indexOf(from) < ladder.indexOf(to));
  }

  public static Optional<Type> of(Type left, Type right) {
    if (left.equals(right)) {
      return Optional.of(left);
    } else if (isOpen(left) || widens(left.kind(), right.kind())) {
      return Optional.of(right.unbounded());
    } else if (isOpen(right) || widens(right.kind(), left.kind())) {
      return Optional.of(left.unbounded());
    } else if (left.kind() != right.kind() || left.fields().size() != right.fields().size()) {
      return Optional.empty();
    }
    List<Type.Field> fields = new ArrayList<>();
    for (Type.Field field : left.fields()) {
      Optional<Type> part = of(field.type(), right.fields().get(fields.size()).type());
      if (part.isEmpty()) {
        return part;
      }
      fields.add(new Type.Field(field.name(), part.get()));
    }
    return Optional.of(new Type(left.kind(), Type.UNBOUNDED, Type.UNBOUNDED, fields));
  }

  public static Optional<Type> of(List<Type> types) {
    Optional<Type> common = Optional.of(types.isEmpty() ? UNKNOWN : types.get(0));
    for (Type type : types) {
      common = common.flatMap(sofar -> of(sofar, type));
    }
    return common;
  }

  /** What nothing has decided is text, as in PostgreSQL. */
  public static Type settled(Type type) {
    if (isOpen(type)) {
      return CalciteTypes.TEXT;
    }
    List<Type.Field> fields =
        type.fields().stream()
            .map(field -> new Type.Field(field.name(), settled(field.type())))
            .toList();
    return new Type(type.kind(), type.precision(), type.scale(), fields);
  }
}
