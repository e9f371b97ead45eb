package io.herbrand.sql.function;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;

/**
 * CASE, COALESCE, NULLIF, IN with a list, and BETWEEN, each as one call of its operands. Calcite
 * would expand them into copies of an operand, which must be evaluated only once.
 */
public final class Choice extends SqlFunction {
  /** Conditions and results by turns, and then the result of ELSE. */
  public static final Choice CASE = new Choice("case when");

  /** The subject, then values and results by turns, and then the result of ELSE. */
  public static final Choice SIMPLE_CASE = new Choice("case of");

  public static final Choice COALESCE = new Choice("coalesce");
  public static final Choice NULLIF = new Choice("nullif");

  /** The subject, and then the list. */
  public static final Choice IN = new Choice("in list");

  public static final Choice BETWEEN = new Choice("between and");
  public static final Choice BETWEEN_SYMMETRIC = new Choice("between symmetric");

  private Choice(String name) {
    super(
        name,
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM);
  }

  /** The operands that can become the call's value, or anything that is listed as they are. */
  public <T> List<T> results(List<T> operands) {
    return select(operands, true);
  }

  /** The other operands: the conditions of a CASE, or else what is compared. */
  public <T> List<T> tested(List<T> operands) {
    return equals(NULLIF) ? operands : select(operands, false);
  }

  private <T> List<T> select(List<T> operands, boolean results) {
    return IntStream.range(0, operands.size())
        .filter(i -> isResult(i, operands.size()) == results)
        .mapToObj(operands::get)
        .toList();
  }

  private boolean isResult(int operand, int count) {
    if (equals(CASE) || equals(SIMPLE_CASE)) {
      // Counted from the end, the subject makes no difference.
      return operand == count - 1 || (operand > 0 && (count - operand) % 2 == 0);
    }
    return equals(COALESCE) || (equals(NULLIF) && operand == 0);
  }
}
