package io.herbrand.sql.validate;

import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * Qualifies the input columns within an ORDER BY expression. Only a bare name there means an output
 * column first, but Calcite lets an alias hide an input column anywhere.
 */
final class InputColumns extends SqlShuttle {
  private final SqlValidatorScope input;

  private InputColumns(SqlValidatorScope input) {
    this.input = input;
  }

  static SqlNode qualify(SqlNode orderItem, SqlValidatorScope input) {
    return SortKey.of(orderItem).value() instanceof SqlCall
        ? Objects.requireNonNull(orderItem.accept(new InputColumns(input)))
        : orderItem;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    return call.isA(SqlKind.QUERY) ? call : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    if (!name.isSimple() || !(input instanceof ListScope tables)) {
      return name;
    }
    long holders =
        tables.getChildren().stream()
            .filter(table -> table.getRowType().getFieldNames().contains(name.getSimple()))
            .count();
    return holders == 1 ? input.fullyQualify(name).identifier : name;
  }
}
