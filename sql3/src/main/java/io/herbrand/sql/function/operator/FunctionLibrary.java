package io.herbrand.sql.function.operator;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.Overload;
import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.function.scalar.ArrayFunctions;
import io.herbrand.sql.function.scalar.BinaryFunctions;
import io.herbrand.sql.function.scalar.ComparisonFunctions;
import io.herbrand.sql.function.scalar.MathFunctions;
import io.herbrand.sql.function.scalar.RegexFunctions;
import io.herbrand.sql.function.scalar.TextOverloads;
import io.herbrand.sql.function.scalar.TimeOverloads;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The scalar functions and operators that the engine has no built-in for, by lower-case name. Each
 * family lists its forms in a switch, so that only those that a query names are ever linked.
 */
public final class FunctionLibrary {
  /** Given the number of a scalar subquery's rows and a value from them, that value. */
  public static final ValueFunction SINGLE_VALUE =
      new ValueFunction("single_value", false, FunctionLibrary::singleValue);

  private FunctionLibrary() {}

  public static Optional<LibraryOperator> find(String name) {
    List<Overload> forms = new ArrayList<>(TextOverloads.of(name));
    forms.addAll(BinaryFunctions.forms(name));
    forms.addAll(RegexFunctions.forms(name));
    forms.addAll(MathFunctions.forms(name));
    forms.addAll(TimeOverloads.of(name));
    forms.addAll(ArrayFunctions.forms(name));
    forms.addAll(ComparisonFunctions.forms(name));
    return forms.isEmpty() ? Optional.empty() : Optional.of(new LibraryOperator(name, forms));
  }

  /** The routine of a name that is known to have one. */
  public static LibraryOperator get(String name) {
    return find(name).orElseThrow();
  }

  /** Whether an operand is part of the syntax, such as the DAY in {@code FLOOR(t TO DAY)}. */
  public static boolean isKeyword(RexNode operand) {
    return operand.getType().getSqlTypeName() == SqlTypeName.SYMBOL;
  }

  private static Value singleValue(CallArguments arguments) {
    if (arguments.integer(0) > 1) {
      throw new HerbrandException(
              ErrorCode.CARDINALITY, "a subquery that is used as a value gave more than one row")
          .withHint("use IN, an aggregate or LIMIT 1");
    }
    return arguments.get(1);
  }
}
