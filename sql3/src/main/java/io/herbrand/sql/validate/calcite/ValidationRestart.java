package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.algebra.FromItem;
import io.herbrand.sql.function.operator.SetReturningOperator;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.validate.desugar.ColumnNaming;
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
final class ValidationRestart extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient UnaryOperator<SqlNode> change;

  /** The change finds its place by position, since validation works on a copy of the query. */
  ValidationRestart(UnaryOperator<SqlNode> change) {
    super(null, null, false, false);
    this.change = change;
  }

  /**
   * Completes {@code item AS t (a)} with the names of the item's further columns, and hides the
   * names that a subquery has twice.
   */
  static void completeAliases(@Nullable SqlNode item, SqlValidator validator) {
    if (!(item instanceof SqlCall as) || as.getKind() != SqlKind.AS) {
      return;
    }
    List<String> given =
        SqlIdentifier.simpleNames(as.getOperandList().subList(2, as.operandCount()));
    // The aliases that we write ourselves are meant to fit, and their count is a check.
    String alias = as.<SqlIdentifier>operand(1).getSimple();
    boolean ours = !given.isEmpty() && alias.startsWith("#");
    // Those that Calcite writes are not in the query that would be amended.
    boolean calcites = ColumnNaming.isGenerated(alias);
    if (ours || calcites || (given.isEmpty() && as.operand(0) instanceof SqlIdentifier)) {
      return;
    }
    SqlValidatorNamespace rows = Objects.requireNonNull(validator.getNamespace(as.operand(0)));
    List<String> columns = ColumnNaming.of(as.operand(0), rows.getRowType());
    List<String> names = new ArrayList<>(given);
    names.addAll(columns.subList(Math.min(given.size(), columns.size()), columns.size()));
    List<String> distinct = ColumnNaming.hideRepeated(names);
    boolean isValues = as.operand(0).getKind() == SqlKind.VALUES;
    if (!distinct.equals(given.isEmpty() && !isValues ? columns : given)) {
      throw withAliases(as, distinct);
    }
  }

  private static ValidationRestart withAliases(SqlCall as, List<String> names) {
    String item = FromItem.idOf(as);
    CopyingShuttle completion =
        new CopyingShuttle() {
          @Override
          public SqlNode visit(SqlCall original) {
            SqlCall call = (SqlCall) super.visit(original);
            if (call.getKind() != SqlKind.AS
                || namesColumn(call)
                || !FromItem.idOf(call).equals(item)) {
              return call;
            }
            List<SqlNode> operands = new ArrayList<>(call.getOperandList().subList(0, 2));
            names.forEach(name -> operands.add(SyntaxNodes.name(call, name)));
            return call.getOperator().createCall(call.getParserPosition(), operands);
          }
        };
    return new ValidationRestart(completion::rewrite);
  }

  /** A function in FROM and its first column have the same place. */
  private static boolean namesColumn(SqlCall as) {
    return as.operand(0) instanceof SqlCall value
        && value.getOperator() instanceof SetReturningOperator;
  }

  SqlNode appliedTo(SqlNode query) {
    return change.apply(query);
  }
}
