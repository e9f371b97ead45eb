package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.MemoizedCall;
import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;

/** Shorthands with which lowering builds terms, and folds calls of constants. */
final class Terms {
  static final Term FALSE = new Term.Constant(Value.FALSE);

  private static final int MAX_FOLDED_SIZE = 100_000;

  private Terms() {}

  static Term integer(long value) {
    return new Term.Constant(new Value.Int(value));
  }

  /** Our value for a literal of Calcite's algebra. */
  static Value valueOf(RexLiteral literal) {
    if (literal.isNull()) {
      return Value.NULL;
    }
    Type ours = CalciteTypes.fromCalcite(literal.getType());
    return switch (ours.kind()) {
      case BOOLEAN -> new Value.Bool(literal.isAlwaysTrue());
      case SMALLINT, INTEGER, BIGINT, DECIMAL -> Value.exact(as(literal, BigDecimal.class));
      case DOUBLE -> new Value.Real(as(literal, Double.class));
      case VARCHAR, TERM -> new Value.Text(as(literal, String.class));
      case DATE -> Coercion.parse(as(literal, DateString.class).toString(), ours);
      case TIME -> Coercion.parse(as(literal, TimeString.class).toString(), ours);
      case TIMESTAMP, TIMESTAMPTZ ->
          Coercion.parse(as(literal, TimestampString.class).toString(), ours);
      case BYTEA -> new Value.Binary(as(literal, byte[].class));
      case UUID -> new Value.Uuid(as(literal, UUID.class));
      case INTERVAL, ARRAY, ROW ->
          throw StatementText.notSupported("this constant of type " + ours)
              .withHint("cast it, as in CAST('...' AS " + ours + ")");
    };
  }

  private static <T> T as(RexLiteral literal, Class<T> form) {
    return Objects.requireNonNull(literal.getValueAs(form));
  }

  static Term and(List<Term> conditions) {
    if (conditions.size() < 2) {
      return conditions.isEmpty() ? Term.TRUE : conditions.get(0);
    }
    return new Term.Call(Builtin.AND, conditions);
  }

  static Term or(List<Term> conditions) {
    return conditions.size() == 1 ? conditions.get(0) : new Term.Call(Builtin.OR, conditions);
  }

  static Term not(Term condition) {
    return Term.call(Builtin.NOT, condition);
  }

  static Term isNull(Term term) {
    return Term.call(Builtin.IS_NULL, term);
  }

  static Term isPositive(Term count) {
    return Term.call(Builtin.GREATER, count, integer(0));
  }

  /** A call, or its value if all arguments are constants, since only those guide magic sets. */
  static Term apply(ScalarFunction function, List<Term> arguments) {
    Term call = new Term.Call(function, arguments);
    List<Value> values = new ArrayList<>();
    for (Term argument : arguments) {
      if (!(argument instanceof Term.Constant constant)) {
        return memoizedIfPossible(function, arguments);
      }
      values.add(constant.value());
    }
    values.forEach(Parameters::requireValue);
    if (values.stream().anyMatch(Terms::isLarge)) {
      return call;
    }
    try {
      Value value = evaluate(function, values);
      return isLarge(value) ? call : new Term.Constant(value);
    } catch (HerbrandException e) {
      // It is an error only if a row comes to need it, which a CASE may prevent.
      return call;
    }
  }

  /** A constant is hashed and copied at each step of planning, and no memory limit counts it. */
  private static boolean isLarge(Value value) {
    return (value instanceof Value.Text text && text.value().length() > MAX_FOLDED_SIZE)
        || (value instanceof Value.Sequence array && array.elements().size() > MAX_FOLDED_SIZE);
  }

  private static Term memoizedIfPossible(ScalarFunction function, List<Term> arguments) {
    List<Term> varying = new ArrayList<>(arguments);
    varying.removeIf(Term.Constant.class::isInstance);
    return function instanceof ValueFunction decoding && varying.size() == 1
        ? new Term.Call(new MemoizedCall(decoding, arguments.indexOf(varying.get(0))), arguments)
        : new Term.Call(function, arguments);
  }

  private static Value evaluate(ScalarFunction function, List<Value> values) {
    if (function instanceof ValueFunction direct) {
      return direct.evaluate(values);
    }
    Dictionary scratch = new Dictionary();
    return scratch.decode(
        function.apply(values.stream().mapToLong(scratch::encode).toArray(), scratch));
  }
}
