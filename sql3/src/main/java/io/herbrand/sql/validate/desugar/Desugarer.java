package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;

/**
 * Rewrites a query's syntax tree from the leaves up, and puts our operators in the place of those
 * of Calcite's that mean something else.
 */
public final class Desugarer extends CopyingShuttle {
  private final StatementText source;
  private final ScalarCalls scalars;

  public Desugarer(StatementText source) {
    this.source = source;
    this.scalars = new ScalarCalls(source);
  }

  @Override
  public SqlNode visit(SqlLiteral literal) {
    return scalars.literal(literal).orElseGet(() -> super.visit(literal));
  }

  @Override
  public SqlNode visit(SqlCall original) {
    switch (original.getKind()) {
      case SAFE_CAST -> throw source.notSupported(original, "TRY_CAST");
      case TABLESAMPLE, MATCH_RECOGNIZE, SNAPSHOT, PIVOT, UNPIVOT ->
          throw source.notSupported(original, original.getKind().name());
      default -> {}
    }
    SqlCall call = QueryForms.rewrite((SqlCall) super.visit(original), source);
    if (call instanceof SqlSelect select) {
      ColumnNaming.addAliases(select);
      GroupingSetCalls.separate(select);
    }
    SqlCall choice = ChoiceCalls.rewrite(call, source);
    if (choice != call) {
      return choice;
    }
    if (call.getKind() == SqlKind.PLUS_PREFIX && !(call.operand(0) instanceof SqlLiteral)) {
      // It changes no value, and Calcite would refuse it before a text.
      return call.operand(0);
    }
    if (call.getKind() == SqlKind.STRING_AGG || call.getKind() == SqlKind.ARRAY_AGG) {
      return OrderedSetCalls.collecting(call);
    }
    if (call.getKind() == SqlKind.WITHIN_GROUP) {
      return OrderedSetCalls.rewrite(call, source);
    }
    return scalars.call(call);
  }
}
