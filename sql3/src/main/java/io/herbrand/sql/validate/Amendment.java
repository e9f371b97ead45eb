package io.herbrand.sql.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.jspecify.annotations.Nullable;

/** Stops a validation that has learned how the query must be written for Calcite to accept it. */
final class Amendment extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient UnaryOperator<SqlNode> change;

  /** The change finds its place by position, since validation works on a copy of the query. */
  Amendment(UnaryOperator<SqlNode> change) {
    super(null, null, false, false);
    this.change = change;
  }

  /** Completes {@code item AS t (a)} with the names of the item's further columns. */
  static void completeAliases(@Nullable SqlNode item, SqlValidator validator) {
    // The aliases that we write ourselves are meant to fit, and their count is a check.
    if (item instanceof SqlCall as
        && as.getKind() == SqlKind.AS
        && as.operandCount() > 2
        && !as.<SqlIdentifier>operand(1).getSimple().startsWith("#")) {
      SqlValidatorNamespace rows = Objects.requireNonNull(validator.getNamespace(as.operand(0)));
      List<String> columns = rows.getRowType().getFieldNames();
      if (columns.size() > as.operandCount() - 2) {
        throw withAliases(as, columns);
      }
    }
  }

  private static Amendment withAliases(SqlCall as, List<String> columns) {
    String item = FromItem.idOf(as);
    List<String> names =
        new ArrayList<>(
            SqlIdentifier.simpleNames(as.getOperandList().subList(2, as.operandCount())));
    for (String column : columns.subList(names.size(), columns.size())) {
      names.add(column.startsWith("EXPR$") ? "column" + (names.size() + 1) : column);
    }
    CopyingShuttle completion =
        new CopyingShuttle() {
          @Override
          public SqlNode visit(SqlCall original) {
            SqlCall call = (SqlCall) super.visit(original);
            if (call.getKind() != SqlKind.AS
                || call.operandCount() <= 2
                || !FromItem.idOf(call).equals(item)) {
              return call;
            }
            List<SqlNode> operands = new ArrayList<>(call.getOperandList().subList(0, 2));
            names.forEach(name -> operands.add(Syntax.name(call, name)));
            return call.getOperator().createCall(call.getParserPosition(), operands);
          }
        };
    return new Amendment(completion::rewrite);
  }

  SqlNode appliedTo(SqlNode query) {
    return change.apply(query);
  }
}
