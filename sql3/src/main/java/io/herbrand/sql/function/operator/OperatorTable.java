package io.herbrand.sql.function.operator;

import io.herbrand.sql.function.aggregate.AggregateFunction;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlAbstractTimeFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/**
 * The operators that Calcite's validator looks up by name: the aggregates, and the functions that
 * read the clock. Any other function is a {@link LibraryOperator} by then.
 */
public final class OperatorTable implements SqlOperatorTable {
  private static final List<SqlOperator> BEYOND_STANDARD =
      List.of(
          new SqlAbstractTimeFunction(
              "CURRENT_TIMESTAMP", SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE) {},
          clock("NOW"),
          clock("STATEMENT_TIMESTAMP"),
          clock("TRANSACTION_TIMESTAMP"),
          SqlLibraryOperators.BOOL_AND,
          SqlLibraryOperators.BOOL_OR);

  public static final SqlOperatorTable TABLE = new OperatorTable();

  private OperatorTable() {}

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    int before = found.size();
    for (SqlOperator operator : BEYOND_STANDARD) {
      if (name.isSimple()
          && operator.getSyntax().family == syntax.family
          && operator.getName().equalsIgnoreCase(name.getSimple())) {
        found.add(operator);
      }
    }
    if (found.size() == before) {
      SqlStdOperatorTable.instance()
          .lookupOperatorOverloads(name, category, syntax, found, matcher);
    }
    if (found.size() == before && name.isSimple() && syntax == SqlSyntax.FUNCTION) {
      AggregateFunction.named(name.getSimple())
          .map(OwnAggregateOperator::new)
          .ifPresent(found::add);
    }
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    List<SqlOperator> all = new ArrayList<>(BEYOND_STANDARD);
    all.addAll(SqlStdOperatorTable.instance().getOperatorList());
    return all;
  }

  private static SqlOperator clock(String name) {
    return SqlBasicFunction.create(
        name,
        binding -> CalciteTypes.toCalcite(Kind.TIMESTAMPTZ, false),
        OperandTypes.NILADIC,
        SqlFunctionCategory.SYSTEM);
  }
}
