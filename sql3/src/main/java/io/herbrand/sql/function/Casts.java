package io.herbrand.sql.function;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.sql.type.CommonType;
import io.herbrand.sql.type.Types;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Conversions between types. */
public final class Casts {
  /** The exact types. Each holds every value of those before it, as the same word. */
  private static final List<Kind> EXACT =
      List.of(Kind.SMALLINT, Kind.INTEGER, Kind.BIGINT, Kind.DECIMAL);

  private Casts() {}

  /** Whether a column of one type accepts values of another. */
  public static boolean isAssignable(Type from, Type to) {
    Kind source = from.kind();
    Kind target = to.kind();
    if (source == target) {
      return partsAgree(from, to, Casts::isAssignable);
    }
    return source == Kind.VARCHAR
        || target == Kind.VARCHAR
        || CommonType.widens(source, target)
        || CommonType.widens(target, source)
        || (target == Kind.TIME && (source == Kind.TIMESTAMP || source == Kind.TIMESTAMPTZ));
  }

  /** Whether CAST can go from one type to another. */
  static boolean isCastable(Type from, Type to) {
    return isAssignable(from, to)
        || (from.kind() == Kind.BOOLEAN && isInteger(to.kind()))
        || (isInteger(from.kind()) && to.kind() == Kind.BOOLEAN);
  }

  /** Whether the conversion leaves every value as it is. */
  public static boolean isIdentity(Type from, Type to) {
    if (from.kind() == to.kind() && !to.fields().isEmpty()) {
      return from.equals(to) || partsAgree(from, to, Casts::isIdentity);
    }
    if (to.precision() != Type.UNBOUNDED) {
      return false;
    }
    int rank = EXACT.indexOf(from.kind());
    return from.kind() == to.kind() || (rank >= 0 && rank < EXACT.indexOf(to.kind()));
  }

  /** CAST. Unlike an assignment, it cuts a text that is too long. */
  public static ScalarFunction cast(Type from, Type to) {
    Slopes slopes = slopes(from, to);
    ValueFunction general =
        new ValueFunction("cast<" + to + ">", true, slopes, arguments -> cast(arguments, from, to));
    return to.kind() == Kind.DOUBLE && EXACT.contains(from.kind())
        ? new DoubleFunction(number -> number, general)
        : general;
  }

  private static Slopes slopes(Type from, Type to) {
    if (isNumber(from) && isNumber(to)) {
      return Slopes.SUM;
    }
    return isLocalMoment(from) && isLocalMoment(to) ? Slopes.RISING : Slopes.UNKNOWN;
  }

  private static boolean isLocalMoment(Type type) {
    return type.kind() == Kind.DATE || type.kind() == Kind.TIMESTAMP;
  }

  private static boolean isNumber(Type type) {
    return type.kind() == Kind.DOUBLE || EXACT.contains(type.kind());
  }

  /** The value as a column holds it. */
  public static Value assign(Value value, Type from, Type to) {
    if (to.kind() == Kind.VARCHAR && !value.equals(Value.NULL)) {
      // A number has no trailing zeros of its own: they come from its type.
      return Coercion.toType(new Value.Text(Coercion.toText(value, from)), to);
    }
    return Coercion.toType(value, to);
  }

  private static Value cast(Arguments arguments, Type from, Type to) {
    Value value = arguments.get(0);
    if (to.kind() == Kind.VARCHAR) {
      String text = Coercion.toText(assign(value, from, Types.TEXT));
      return new Value.Text(
          to.precision() == Type.UNBOUNDED ? text : TextFunctions.slice(text, 0, to.precision()));
    }
    if (value instanceof Value.Bool truth && isInteger(to.kind())) {
      return new Value.Int(truth.value() ? 1 : 0);
    }
    if (value instanceof Value.Int number && to.kind() == Kind.BOOLEAN) {
      return new Value.Bool(number.value() != 0);
    }
    return Coercion.toType(value, to);
  }

  private static boolean partsAgree(Type from, Type to, BiPredicate<Type, Type> agree) {
    return from.fields().size() == to.fields().size()
        && IntStream.range(0, to.fields().size())
            .allMatch(i -> agree.test(from.fields().get(i).type(), to.fields().get(i).type()));
  }

  private static boolean isInteger(Kind kind) {
    return kind != Kind.DECIMAL && EXACT.contains(kind);
  }
}
