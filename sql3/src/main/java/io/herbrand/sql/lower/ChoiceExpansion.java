package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Expands a {@link ChoiceOperator} that compares one subject several times into plain comparisons.
 * The subject becomes one more column of the row, so that it is evaluated only once.
 */
final class ChoiceExpansion {
  private static final RexBuilder BUILDER = new RexBuilder(CalciteTypes.FACTORY);
  private static final RelDataType TRUTH = CalciteTypes.toCalcite(Type.Kind.BOOLEAN, true);

  /** An expression over a row that ends in the subject. */
  record Expanded(RexNode expression, List<Term> row) {}

  private ChoiceExpansion() {}

  static Expanded expand(RexCall call, List<Term> row, ScalarLowering scalars, RuleBody body) {
    List<RexNode> operands = new ArrayList<>(call.getOperands());
    List<Term> longer = new ArrayList<>(row);
    int shared = call.getOperator().equals(ChoiceOperator.BETWEEN_SYMMETRIC) ? operands.size() : 1;
    for (int i = 0; i < shared; i++) {
      RexNode operand = operands.set(i, new RexInputRef(longer.size(), operands.get(i).getType()));
      longer.add(body.name(scalars.lower(operand, row, body), ""));
    }
    return new Expanded(
        comparisons(call, operands.get(0), operands.subList(1, operands.size())), longer);
  }

  private static RexNode comparisons(RexCall call, RexNode subject, List<RexNode> others) {
    SqlOperator choice = call.getOperator();
    List<RexNode> parts = new ArrayList<>();
    if (choice.equals(ChoiceOperator.IN)) {
      others.forEach(other -> parts.add(test(SqlStdOperatorTable.EQUALS, subject, other)));
      return parts.size() == 1
          ? parts.get(0)
          : BUILDER.makeCall(TRUTH, SqlStdOperatorTable.OR, parts);
    } else if (choice.equals(ChoiceOperator.BETWEEN)) {
      return between(subject, others.get(0), others.get(1));
    } else if (choice.equals(ChoiceOperator.BETWEEN_SYMMETRIC)) {
      return test(
          SqlStdOperatorTable.OR,
          between(subject, others.get(0), others.get(1)),
          between(subject, others.get(1), others.get(0)));
    } else if (choice.equals(ChoiceOperator.NULLIF)) {
      parts.add(test(SqlStdOperatorTable.EQUALS, subject, others.get(0)));
      parts.add(BUILDER.makeNullLiteral(call.getType()));
      parts.add(subject);
    } else {
      parts.addAll(others);
      for (int i = 0; i + 1 < parts.size(); i += 2) {
        parts.set(i, test(SqlStdOperatorTable.EQUALS, subject, parts.get(i)));
      }
    }
    return BUILDER.makeCall(call.getType(), SqlStdOperatorTable.CASE, parts);
  }

  private static RexNode between(RexNode subject, RexNode low, RexNode high) {
    return test(
        SqlStdOperatorTable.AND,
        test(SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, subject, low),
        test(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, subject, high));
  }

  private static RexNode test(SqlOperator operator, RexNode... operands) {
    return BUILDER.makeCall(TRUTH, operator, List.of(operands));
  }
}
