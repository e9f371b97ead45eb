package io.herbrand.engine.lower;

import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;

/** The types that lowering infers for columns, from {@link #NONE} up to {@link #TERM}. */
public final class TypeLattice {
  /** The type of a column that nothing fills, or nothing yet. It never leaves this package. */
  static final Type NONE = new Type(Kind.TERM, 0, 0);

  public static final Type TERM = Type.of(Kind.TERM);
  public static final Type BIGINT = Type.of(Kind.BIGINT);
  public static final Type DECIMAL = Type.of(Kind.DECIMAL);
  static final Type DOUBLE = Type.of(Kind.DOUBLE);
  public static final Type VARCHAR = Type.of(Kind.VARCHAR);

  private TypeLattice() {}

  /** The type of a value that a program can spell. */
  static Type ofConstant(Value value) {
    if (value instanceof Value.Int) {
      return BIGINT;
    }
    if (value instanceof Value.Decimal) {
      return DECIMAL;
    }
    return value instanceof Value.Text ? VARCHAR : TERM;
  }

  static boolean isNone(Type type) {
    return type.kind() == Kind.TERM && type.precision() == 0;
  }

  public static boolean isExact(Type type) {
    return switch (type.kind()) {
      case SMALLINT, INTEGER, BIGINT, DECIMAL -> true;
      default -> false;
    };
  }

  static boolean isNumber(Type type) {
    return isExact(type) || type.kind() == Kind.DOUBLE;
  }

  /** Whether equal values of the two types are the same word. */
  static boolean joinDirectly(Type left, Type right) {
    if (left.kind() == Kind.ARRAY && right.kind() == Kind.ARRAY) {
      return joinDirectly(left.element(), right.element());
    }
    return left.kind() == right.kind() || (isExact(left) && isExact(right));
  }

  /** The type of a column that gets values of both types. */
  static Type union(Type left, Type right) {
    if (isNone(left)) {
      return right;
    }
    if (isNone(right) || left.equals(right)) {
      return left;
    }
    if (left.kind() == Kind.ARRAY && right.kind() == Kind.ARRAY && joinDirectly(left, right)) {
      return Type.arrayOf(union(left.element(), right.element()));
    }
    if (left.kind() == Kind.ARRAY || left.kind() == Kind.ROW) {
      return left.unbounded().equals(right.unbounded()) ? left.unbounded() : TERM;
    }
    if (left.kind() == right.kind() || (isNumber(left) && isNumber(right))) {
      // The kinds of numbers are declared from the narrowest to the widest.
      return Type.of(left.kind().compareTo(right.kind()) > 0 ? left.kind() : right.kind());
    }
    return TERM;
  }

  /** The type of a variable that has a value of both types, whichever atom is written first. */
  static Type ofJoin(Type left, Type right) {
    if (isNone(left) || isNone(right)) {
      return NONE;
    }
    if (left.kind() == Kind.TERM) {
      return right;
    }
    return joinDirectly(left, right) ? union(left, right) : left;
  }
}
