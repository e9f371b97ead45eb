package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.parse.OrderByItem;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * Puts the table's name before each column that just one table of a FROM clause has, ahead of
 * Calcite's validator.
 */
final class ColumnQualifier extends SqlShuttle {
  /** From here on Calcite's own search, which is quadratic in the tables, costs more than ours. */
  private static final int MANY_TABLES = 8;

  private final ListScope from;

  private ColumnQualifier(ListScope from) {
    this.from = from;
  }

  /**
   * In ORDER BY only a bare name means an output column first, but Calcite lets an alias hide an
   * input column anywhere.
   */
  static SqlNode inOrderItem(SqlNode item, SqlValidatorScope scope) {
    return OrderByItem.of(item).value() instanceof SqlCall && scope instanceof ListScope from
        ? Objects.requireNonNull(item.accept(new ColumnQualifier(from)))
        : item;
  }

  /** Changes no meaning, and only saves time. */
  static SqlNode inWideJoin(SqlNode expression, SqlValidatorScope scope) {
    return scope instanceof ListScope from && from.getChildren().size() >= MANY_TABLES
        ? Objects.requireNonNull(expression.accept(new ColumnQualifier(from)))
        : expression;
  }

  @Override
  public SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY)) {
      return call;
    }
    CallCopyingArgHandler operands = new CallCopyingArgHandler(call, false);
    call.getOperator().acceptCall(this, call, true, operands);
    return operands.result();
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    if (!name.isSimple() || from.getValidator().makeNullaryCall(name) != null) {
      return name;
    }
    List<SqlValidatorNamespace> holders =
        from.getChildren().stream()
            .filter(table -> table.getRowType().getFieldNames().contains(name.getSimple()))
            .toList();
    if (holders.size() != 1) {
      return holders.isEmpty() && isOuter(name) ? from.fullyQualify(name).identifier : name;
    }
    return holders.get(0).getEnclosingNode() instanceof SqlCall item && item.getKind() == SqlKind.AS
        ? name.add(0, item.<SqlIdentifier>operand(1).getSimple(), name.getParserPosition())
        : from.fullyQualify(name).identifier;
  }

  private boolean isOuter(SqlIdentifier name) {
    SqlNameMatcher matcher = from.getValidator().getCatalogReader().nameMatcher();
    return from.findQualifyingTableNames(name.getSimple(), name, matcher).size() == 1;
  }
}
