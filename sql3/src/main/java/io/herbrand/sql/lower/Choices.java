package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.Choice;
import io.herbrand.sql.type.Types;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Expands a {@link Choice} that compares one subject several times into plain comparisons. The
 * subject becomes one more column of the row, so that it is lowered only once.
 */
final class Choices {
  private static final RexBuilder BUILDER = new RexBuilder(Types.FACTORY);

  /** An expression over a row that ends in the subject. */
  record Expanded(RexNode expression, List<Term> row) {}

  private Choices() {}

  static Expanded expand(RexCall call, List<Term> row, Scalars scalars, Body body) {
    List<RexNode> operands = call.getOperands();
    Term value = scalars.lower(operands.get(0), row, body);
    RexNode subject = new RexInputRef(row.size(), operands.get(0).getType());
    return new Expanded(
        comparisons(call, subject, operands.subList(1, operands.size())),
        Body.concat(row, List.of(value)));
  }

  private static RexNode comparisons(RexCall call, RexNode subject, List<RexNode> others) {
    SqlOperator choice = call.getOperator();
    List<RexNode> parts = new ArrayList<>();
    if (choice.equals(Choice.IN)) {
      others.forEach(other -> parts.add(test(SqlStdOperatorTable.EQUALS, subject, other)));
      return parts.size() == 1 ? parts.get(0) : test(SqlStdOperatorTable.OR, parts);
    } else if (choice.equals(Choice.BETWEEN)) {
      return between(subject, others.get(0), others.get(1));
    } else if (choice.equals(Choice.BETWEEN_SYMMETRIC)) {
      return test(
          SqlStdOperatorTable.OR,
          between(subject, others.get(0), others.get(1)),
          between(subject, others.get(1), others.get(0)));
    } else if (choice.equals(Choice.NULLIF)) {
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

  private static RexNode test(SqlOperator operator, RexNode left, RexNode right) {
    return test(operator, List.of(left, right));
  }

  private static RexNode test(SqlOperator operator, List<RexNode> operands) {
    return BUILDER.makeCall(Types.toCalcite(Type.of(Type.Kind.BOOLEAN), true), operator, operands);
  }
}
