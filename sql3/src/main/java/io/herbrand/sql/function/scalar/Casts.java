package io.herbrand.sql.function.scalar;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.sql.function.DoubleFunction;
import io.herbrand.sql.function.FunctionTrait;
import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CommonType;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Says which types convert to which, and converts values for CAST and for writes to a column. */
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
      checkDimensions(from, to);
      return partsAgree(from, to, Casts::isAssignable);
    }
    return source == Kind.VARCHAR
        || target == Kind.VARCHAR
        || CommonType.widens(source, target)
        || CommonType.widens(target, source)
        || (target == Kind.TIME && (source == Kind.TIMESTAMP || source == Kind.TIMESTAMPTZ));
  }

  /** Whether CAST can go from one type to another. */
  public static boolean isCastable(Type from, Type to) {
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
    ValueFunction.Body body = arguments -> convert(arguments.get(0), from, to, true);
    ValueFunction general = new ValueFunction("cast<" + to + ">", true, traits(from, to), body);
    return to.kind() == Kind.DOUBLE && EXACT.contains(from.kind())
        ? new DoubleFunction(number -> number, general)
        : general;
  }

  private static Set<FunctionTrait> traits(Type from, Type to) {
    if (isNumber(from) && isNumber(to)) {
      return Set.of(FunctionTrait.SUM);
    } else if (hasRows(to)) {
      return Set.of(FunctionTrait.GIVES_BACK);
    }
    return isLocalMoment(from) && isLocalMoment(to) ? Set.of(FunctionTrait.RISING) : Set.of();
  }

  private static boolean hasRows(Type type) {
    return type.kind() == Kind.ARRAY ? hasRows(type.element()) : type.kind() == Kind.ROW;
  }

  private static boolean isLocalMoment(Type type) {
    return type.kind() == Kind.DATE || type.kind() == Kind.TIMESTAMP;
  }

  private static boolean isNumber(Type type) {
    return type.kind() == Kind.DOUBLE || EXACT.contains(type.kind());
  }

  /** The value as a column holds it. */
  public static Value assign(Value value, Type from, Type to) {
    return convert(value, from, to, false);
  }

  private static Value convert(Value value, Type from, Type to, boolean isWritten) {
    if (value.equals(Value.NULL)) {
      return value;
    } else if (to.kind() == Kind.VARCHAR) {
      // A number has no trailing zeros of its own: they come from its type.
      String text = Coercion.toText(value, from);
      boolean cuts = isWritten && to.precision() != Type.UNBOUNDED;
      return Coercion.parse(cuts ? TextFunctions.slice(text, 0, to.precision()) : text, to);
    } else if (to.kind() == Kind.ARRAY
        && from.kind() == Kind.VARCHAR
        && value instanceof Value.Text) {
      return convert(Coercion.toType(value, to.unbounded()), to.unbounded(), to, isWritten);
    } else if (value instanceof Value.Sequence array
        && from.kind() == Kind.ARRAY
        && to.kind() == Kind.ARRAY) {
      List<Value> elements = new ArrayList<>(array.elements().size());
      for (Value element : array.elements()) {
        Polling.atStep(elements.size());
        elements.add(convert(element, from.element(), to.element(), isWritten));
      }
      return new Value.Sequence(elements);
    } else if (isWritten && value instanceof Value.Bool truth && isInteger(to.kind())) {
      return new Value.Int(truth.value() ? 1 : 0);
    } else if (isWritten && value instanceof Value.Int number && to.kind() == Kind.BOOLEAN) {
      return new Value.Bool(number.value() != 0);
    } else if (to.kind() == Kind.TIME && to.precision() != Type.UNBOUNDED) {
      checkBeforeMidnight(value, to);
    }
    return Coercion.toType(value, to);
  }

  private static void checkBeforeMidnight(Value value, Type rounded) {
    LocalTime time = ((Value.Time) Coercion.toType(value, rounded.unbounded())).value();
    if (time.plusNanos((long) (0.5e9 / Math.pow(10, rounded.precision()))).isBefore(time)) {
      throw TimeFunctions.endOfDay();
    }
  }

  /** PostgreSQL would keep the dimensions, which here are a part of the type. */
  private static void checkDimensions(Type from, Type to) {
    if (from.kind() == Kind.ARRAY && to.kind() == Kind.ARRAY) {
      if (from.element().kind() == Kind.ARRAY && to.element().kind() == Kind.VARCHAR) {
        throw StatementText.notSupported("a cast of an array to fewer dimensions")
            .withHint("write a pair of brackets for each dimension, as in TEXT[][]");
      }
      checkDimensions(from.element(), to.element());
    }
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
