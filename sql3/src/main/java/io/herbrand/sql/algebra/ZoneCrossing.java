package io.herbrand.sql.algebra;

import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.type.CalciteTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexVariable;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * A place in a valid query where a DATE or TIMESTAMP meets a TIMESTAMPTZ, and so is taken to be in
 * UTC.
 *
 * @param place a description that does not change with the types of the parameters
 * @param operand which of the values that meet there has no zone
 * @param field which part of it, if it is a row
 */
public record ZoneCrossing(String place, int operand, int field) {
  private static final SqlTypeName ZONED = SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE;

  /** Those of a query, its subqueries and its CTEs. */
  public static List<ZoneCrossing> in(ValidQuery query) {
    Search search = new Search();
    search.search(query.root().rel);
    query.ctes().values().forEach(cte -> search.search(cte.definition()));
    return search.found;
  }

  /** Those among values of these types that are compared, or converted to one another. */
  public static List<ZoneCrossing> among(List<RelDataType> types, Supplier<String> place) {
    List<List<SqlTypeName>> operands = types.stream().map(type -> kindsIn(type).toList()).toList();
    List<ZoneCrossing> found = new ArrayList<>();
    int width = operands.stream().mapToInt(List::size).max().orElse(0);
    for (int field = 0; field < width; field++) {
      List<SqlTypeName> kinds = new ArrayList<>();
      for (List<SqlTypeName> operand : operands) {
        kinds.add(field < operand.size() ? operand.get(field) : SqlTypeName.NULL);
      }
      if (kinds.contains(ZONED) && kinds.stream().anyMatch(ZoneCrossing::lacksZone)) {
        String described = place.get();
        for (int operand = 0; operand < kinds.size(); operand++) {
          if (lacksZone(kinds.get(operand))) {
            found.add(new ZoneCrossing(described, operand, field));
          }
        }
      }
    }
    return found;
  }

  private static boolean lacksZone(SqlTypeName kind) {
    return kind == SqlTypeName.DATE || kind == SqlTypeName.TIMESTAMP;
  }

  /** These are Calcite's types, since an operand such as TRIM's BOTH has none of ours. */
  private static Stream<SqlTypeName> kindsIn(RelDataType type) {
    RelDataType element = type.getComponentType();
    if (element != null) {
      return kindsIn(element);
    }
    return type.isStruct()
        ? type.getFieldList().stream().flatMap(field -> kindsIn(field.getType()))
        : Stream.of(type.getSqlTypeName());
  }

  private static final class Search extends RexShuttle {
    private final List<ZoneCrossing> found = new ArrayList<>();

    void search(RelNode rel) {
      if (rel instanceof SetOp) {
        List<RelDataType> rows = rel.getInputs().stream().map(RelNode::getRowType).toList();
        found.addAll(among(rows, () -> rel.getRowType().getFieldNames().toString()));
      }
      rel.accept(this);
      rel.getInputs().forEach(this::search);
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery subquery) {
      search(subquery.rel);
      for (int i = 0; i < subquery.getOperands().size(); i++) {
        RelDataType column = subquery.rel.getRowType().getFieldList().get(i).getType();
        note(subquery, List.of(typeOf(subquery.getOperands().get(i)), column));
      }
      return super.visitSubQuery(subquery);
    }

    /** The values that make up a row or a text stand side by side, and do not meet. */
    @Override
    public RexNode visitCall(RexCall call) {
      RelDataType result = call.getType();
      if (call.getOperator() instanceof CastOperator || call.isA(SqlKind.CAST)) {
        if (kindsIn(result).anyMatch(ZONED::equals)) {
          note(call, List.of(typeOf(call.getOperands().get(0)), result));
        }
      } else if (!SqlTypeUtil.isCharacter(result) && !call.isA(SqlKind.ROW)) {

        note(call, call.getOperands().stream().map(Search::typeOf).toList());
      }
      return super.visitCall(call);
    }

    private void note(RexCall call, List<RelDataType> types) {
      found.addAll(among(types, () -> call.getKind() + " " + variablesIn(call).toList()));
    }

    /** A constant such as {@code current_date} is in UTC already, so it crosses nothing. */
    private static RelDataType typeOf(RexNode operand) {
      return lacksZone(operand.getType().getSqlTypeName()) && isConstant(operand)
          ? CalciteTypes.FACTORY.createSqlType(SqlTypeName.NULL)
          : operand.getType();
    }

    private static boolean isConstant(RexNode node) {
      return node instanceof RexCall call
          ? !(call instanceof RexSubQuery)
              && OuterColumn.of(call).isEmpty()
              && call.getOperands().stream().allMatch(Search::isConstant)
          : node instanceof RexLiteral;
    }

    private static Stream<String> variablesIn(RexNode node) {
      if (node instanceof RexCall call) {
        return call.getOperands().stream().flatMap(Search::variablesIn);
      }
      return node instanceof RexVariable variable ? Stream.of(variable.getName()) : Stream.empty();
    }
  }
}
