package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlInOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Desugars CASE, COALESCE, NULLIF, IN with a list, and BETWEEN into calls of a {@link
 * ChoiceOperator}.
 */
final class ChoiceCalls {
  private ChoiceCalls() {}

  /** Rewrites one call, whose operands have been rewritten. */
  static SqlCall rewrite(SqlCall call, StatementText source) {
    SqlParserPos position = call.getParserPosition();
    List<SqlNode> operands = call.getOperandList();
    if (call instanceof SqlCase written) {
      return caseOf(written, source);
    }
    if (call.getOperator() instanceof SqlBetweenOperator between) {
      if (operands.get(0).getKind() == SqlKind.ROW) {
        return SyntaxNodes.negatedIf(between.isNegated(), rowBetween(between, operands, source));
      }
      ChoiceOperator choice =
          between.flag == SqlBetweenOperator.Flag.SYMMETRIC
              ? ChoiceOperator.BETWEEN_SYMMETRIC
              : ChoiceOperator.BETWEEN;
      return SyntaxNodes.negatedIf(between.isNegated(), choice.createCall(position, operands));
    }
    if (call.getOperator() instanceof SqlInOperator
        && operands.get(1) instanceof SqlNodeList list) {
      if (call.getOperator() instanceof SqlQuantifyOperator) {
        return call;
      }
      List<SqlNode> all = new ArrayList<>(List.of(operands.get(0)));
      all.addAll(list);
      return SyntaxNodes.negatedIf(
          call.getKind() == SqlKind.NOT_IN, ChoiceOperator.IN.createCall(position, all));
    }
    String name = call.getOperator().getName();
    if (name.equalsIgnoreCase("coalesce") && !operands.isEmpty()) {
      return ChoiceOperator.COALESCE.createCall(position, operands);
    }
    return name.equalsIgnoreCase("nullif") && operands.size() == 2
        ? ChoiceOperator.NULLIF.createCall(position, operands)
        : call;
  }

  /** Written rows compare field by field, which a row that has become one value does not. */
  private static SqlCall rowBetween(
      SqlBetweenOperator between, List<SqlNode> rows, StatementText source) {
    if (between.flag == SqlBetweenOperator.Flag.SYMMETRIC) {
      throw source.notSupported(rows.get(0), "BETWEEN SYMMETRIC on rows");
    }
    SqlNode copy = CopyingShuttle.copy(rows.get(0));
    return SyntaxNodes.call(
        SqlStdOperatorTable.AND,
        RowComparisons.expand(
            SyntaxNodes.call(SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, rows.get(0), rows.get(1)),
            source),
        RowComparisons.expand(
            SyntaxNodes.call(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, copy, rows.get(2)), source));
  }

  private static SqlCall caseOf(SqlCase written, StatementText source) {
    SqlParserPos position = written.getParserPosition();
    SqlNode subject = written.getValueOperand();
    List<SqlNode> operands = new ArrayList<>();
    if (subject != null) {
      operands.add(subject);
    }
    for (int i = 0; i < written.getWhenOperands().size(); i++) {
      SqlNode when = written.getWhenOperands().get(i);
      if (when instanceof SqlNodeList) {
        throw source.notSupported(when, "a list after WHEN").withHint("write CASE WHEN x IN (...)");
      }
      operands.add(when);
      operands.add(written.getThenOperands().get(i));
    }
    operands.add(
        Objects.requireNonNullElse(written.getElseOperand(), SqlLiteral.createNull(position)));
    return (subject == null ? ChoiceOperator.CASE : ChoiceOperator.SIMPLE_CASE)
        .createCall(position, operands);
  }
}
