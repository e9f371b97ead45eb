package io.herbrand.spark.query;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.FiniteFactor;
import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.EngineTerm;
import io.herbrand.spark.value.FormedColumn;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the terms of a rule to Spark's column expressions. Spark computes what it computes
 * exactly as the engine does, and the engine is called for the rest.
 */
public record TermColumns(Function<Variable, FormedColumn> variables, @Nullable Location location) {
  private static final Set<ScalarOperator> PLAIN_ARITHMETIC =
      Set.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY, Builtin.DIVIDE, Builtin.MODULO);

  /** One of the six comparisons. */
  public static Column compare(Builtin comparison, FormedColumn left, FormedColumn right) {
    if (left.form() == ColumnForm.NOTHING || right.form() == ColumnForm.NOTHING) {
      return FormedColumn.nullIn(ColumnForm.BOOLEAN).column();
    }
    if (left.form().union(right.form()) == ColumnForm.TERM) {
      List<Variable> sides = List.of(new Variable("Left"), new Variable("Right"));
      Term call = Term.call(comparison, sides.get(0), sides.get(1));
      return new EngineTerm(call, sides, null)
          .over(List.of(left, right), ColumnForm.BOOLEAN)
          .column();
    }
    return switch (comparison) {
      case EQUAL -> left.column().equalTo(right.column());
      case NOT_EQUAL -> left.column().notEqual(right.column());
      case LESS -> left.column().lt(right.column());
      case LESS_OR_EQUAL -> left.column().leq(right.column());
      case GREATER -> left.column().gt(right.column());
      case GREATER_OR_EQUAL -> left.column().geq(right.column());
      default -> throw new IllegalArgumentException(comparison + " is no comparison");
    };
  }

  Column condition(Term term) {
    if (term instanceof Term.Call call && call.operator() instanceof ScalarFunction) {
      return byEngine(call, ColumnForm.BOOLEAN).column();
    }
    return value(term).as(ColumnForm.BOOLEAN).column();
  }

  FormedColumn value(Term term) {
    if (term instanceof Variable variable) {
      return variables.apply(variable);
    }
    if (term instanceof Term.Constant constant) {
      return FormedColumn.of(constant.value());
    }
    Term.Call call = (Term.Call) term;
    if (call.operator() instanceof ScalarFunction function) {
      return byEngine(call, ColumnForm.of(function.resultKind()));
    }
    Builtin builtin = (Builtin) call.operator();
    List<Term> arguments = call.arguments();
    return switch (builtin) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO -> arithmetic(call);
      case DECIMAL_ADD, DECIMAL_SUBTRACT, DECIMAL_MULTIPLY, DECIMAL_DIVIDE ->
          byEngine(call, ColumnForm.TERM);
      case CHECK_RANGE -> byEngine(call, ColumnForm.INTEGER);
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          truth(compare(builtin, value(arguments.get(0)), value(arguments.get(1))));
      case IDENTICAL -> truth(value(arguments.get(0)).identicalTo(value(arguments.get(1)), true));
      case IS_NULL -> truth(value(arguments.get(0)).column().isNull());
      case IS_NOT_NULL -> truth(value(arguments.get(0)).column().isNotNull());
      case NOT -> truth(functions.not(condition(arguments.get(0))));
      case AND -> truth(arguments.stream().map(this::condition).reduce(Column::and).orElseThrow());
      case OR -> truth(arguments.stream().map(this::condition).reduce(Column::or).orElseThrow());
      case CASE -> choice(arguments);
      case COALESCE -> {
        List<FormedColumn> values = inOneForm(arguments);

        yield new FormedColumn(
            functions.coalesce(FormedColumn.expressions(values)), values.get(0).form());
      }
    };
  }

  private static FormedColumn truth(Column condition) {
    return new FormedColumn(condition, ColumnForm.BOOLEAN);
  }

  private FormedColumn choice(List<Term> arguments) {
    List<Term> results = new ArrayList<>();
    for (int i = 1; i < arguments.size(); i += 2) {
      results.add(arguments.get(i));
    }
    results.add(arguments.get(arguments.size() - 1));
    List<FormedColumn> values = inOneForm(results);
    Column chosen = values.get(values.size() - 1).column();
    for (int i = values.size() - 2; i >= 0; i--) {
      chosen =
          functions.when(condition(arguments.get(2 * i)), values.get(i).column()).otherwise(chosen);
    }
    return new FormedColumn(chosen, values.get(0).form());
  }

  private List<FormedColumn> inOneForm(List<Term> terms) {
    List<FormedColumn> values = terms.stream().map(this::value).toList();
    ColumnForm common =
        values.stream().map(FormedColumn::form).reduce(ColumnForm.NOTHING, ColumnForm::union);
    return values.stream().map(value -> value.as(common)).toList();
  }

  /** Spark tries first. Wherever it gives NULL, the engine gives the result or raises its error. */
  private FormedColumn arithmetic(Term.Call call) {
    FormedColumn attempt = attempt(call);
    if (attempt.form() == ColumnForm.NOTHING) {
      return byEngine(call, ColumnForm.NOTHING);
    }
    if (attempt.form() != ColumnForm.INTEGER && attempt.form() != ColumnForm.DOUBLE) {
      return byEngine(call, ColumnForm.TERM);
    }
    Column result = attempt.column();
    if (attempt.form() == ColumnForm.DOUBLE) {
      // Adding zero turns -0.0 into 0.0.
      result = finite(result).plus(0.0);
    }
    Column fallback = byEngine(call, attempt.form()).column();
    return new FormedColumn(functions.coalesce(result, fallback), attempt.form());
  }

  /** Arithmetic that gives NULL, an infinity or NaN where the engine might fail. */
  private FormedColumn attempt(Term term) {
    if (term instanceof Term.Call factor && factor.operator() instanceof FiniteFactor) {
      // An infinite factor gives no finite product, so the engine gets to check it.
      return attempt(factor.arguments().get(0));
    }
    if (!(term instanceof Term.Call call && PLAIN_ARITHMETIC.contains(call.operator()))) {
      return value(term);
    }
    FormedColumn left = attempt(call.arguments().get(0));
    FormedColumn right = attempt(call.arguments().get(1));
    if (left.form() == ColumnForm.NOTHING || right.form() == ColumnForm.NOTHING) {
      return FormedColumn.of(Value.NULL);
    }
    if (left.form() == ColumnForm.DOUBLE || right.form() == ColumnForm.DOUBLE) {
      left = asDouble(left);
      right = asDouble(right);
    } else if (left.form() != ColumnForm.INTEGER || right.form() != ColumnForm.INTEGER) {
      return FormedColumn.nullIn(ColumnForm.TERM);
    }
    boolean whole = left.form() == ColumnForm.INTEGER;
    boolean divides = call.operator() == Builtin.DIVIDE || call.operator() == Builtin.MODULO;
    if (divides && call.arguments().get(1) instanceof Term.Call) {
      // The checks below repeat the divisor in the plan, which would multiply at each level.
      return FormedColumn.nullIn(left.form());
    }
    Column x = left.column();
    Column y = right.column();
    Column result =
        switch ((Builtin) call.operator()) {
          case ADD -> functions.try_add(x, y);
          case SUBTRACT -> functions.try_subtract(x, y);
          case MULTIPLY -> functions.try_multiply(x, y);
          // Spark lets the least integer divided by -1 wrap around.
          case DIVIDE ->
              whole
                  ? functions.call_function("div", x, functions.nullif(y, functions.lit(-1L)))
                  : x.divide(finite(y));
          default -> x.mod(whole ? y : finite(y));
        };
    if (!whole && (call.operator() == Builtin.MULTIPLY || call.operator() == Builtin.DIVIDE)) {
      // A zero may be an underflow, which is an error.
      result = functions.nullif(result, functions.lit(0.0));
    }
    return new FormedColumn(result, whole ? ColumnForm.INTEGER : ColumnForm.DOUBLE);
  }

  /** NULL where only the engine can tell. */
  private static FormedColumn asDouble(FormedColumn operand) {
    if (operand.constant() instanceof Value.Decimal decimal) {
      return FormedColumn.of(new Value.Real(Double.parseDouble(decimal.value().toString())));
    }
    return operand.form() == ColumnForm.INTEGER || operand.form() == ColumnForm.DOUBLE
        ? new FormedColumn(operand.column().cast(DataTypes.DoubleType), ColumnForm.DOUBLE)
        : FormedColumn.nullIn(ColumnForm.DOUBLE);
  }

  /** NULL in the place of an infinity or NaN. */
  private static Column finite(Column number) {
    Column notNan = functions.nanvl(number, functions.lit(null));
    Column notAbove = functions.nullif(notNan, functions.lit(Double.POSITIVE_INFINITY));
    return functions.nullif(notAbove, functions.lit(Double.NEGATIVE_INFINITY));
  }

  private FormedColumn byEngine(Term.Call call, ColumnForm result) {
    List<Variable> read = List.copyOf(Variables.of(call));
    return new EngineTerm(call, read, location).over(read.stream().map(variables).toList(), result);
  }
}
