package io.herbrand.sql.function.operator;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The operators of CASE, COALESCE, NULLIF, IN with a list, and BETWEEN, which are each one call
 * from validation to lowering. Calcite would expand them into copies of an operand, which must be
 * evaluated only once.
 */
public final class ChoiceOperator extends OwnOperator {
  /** Conditions and results by turns, and then the result of ELSE. */
  public static final ChoiceOperator CASE = new ChoiceOperator("case when");

  /** The subject, then values and results by turns, and then the result of ELSE. */
  public static final ChoiceOperator SIMPLE_CASE = new ChoiceOperator("case of");

  public static final ChoiceOperator COALESCE = new ChoiceOperator("coalesce");
  public static final ChoiceOperator NULLIF = new ChoiceOperator("nullif");

  /** The subject, and then the list. */
  public static final ChoiceOperator IN = new ChoiceOperator("in list");

  public static final ChoiceOperator BETWEEN = new ChoiceOperator("between and");
  public static final ChoiceOperator BETWEEN_SYMMETRIC = new ChoiceOperator("between symmetric");

  private ChoiceOperator(String name) {
    super(name);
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
