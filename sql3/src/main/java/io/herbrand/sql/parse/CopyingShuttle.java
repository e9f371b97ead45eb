package io.herbrand.sql.parse;

import io.herbrand.storage.limit.Polling;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.util.SqlShuttle;

/**
 * Copies a syntax tree, and is the base of the rewrites that give a changed copy. The validator
 * changes the tree that it is given, so each gets its own.
 */
public class CopyingShuttle extends SqlShuttle {
  public static SqlNode copy(SqlNode node) {
    return new CopyingShuttle().rewrite(node);
  }

  public final SqlNode rewrite(SqlNode node) {
    return Objects.requireNonNull(node.accept(this));
  }

  @Override
  public SqlNode visit(SqlCall call) {
    Polling.check();
    CallCopyingArgHandler operands = new CallCopyingArgHandler(call, true);
    call.getOperator().acceptCall(this, call, false, operands);
    return operands.result();
  }

  @Override
  public SqlNode visit(SqlNodeList list) {
    SqlNodeList copy = new SqlNodeList(list.getParserPosition());
    for (SqlNode item : list) {
      copy.add(item == null ? null : rewrite(item));
    }
    return copy;
  }

  @Override
  public SqlNode visit(SqlIdentifier identifier) {
    return SqlNode.clone(identifier);
  }

  @Override
  public SqlNode visit(SqlLiteral literal) {
    return SqlNode.clone(literal);
  }
}
