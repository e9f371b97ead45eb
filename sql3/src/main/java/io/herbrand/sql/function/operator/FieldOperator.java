package io.herbrand.sql.function.operator;

import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.CommonType;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;

/**
 * The operator that reads a field of a ROW. Those of {@code ROW(...)} are named {@code f1}, {@code
 * f2} and so on.
 */
public final class FieldOperator extends OwnOperator {
  private final String field;

  public FieldOperator(String field) {
    super("." + field, binding -> typeOf(binding, field), CalciteTypes.TEXT, OperandTypes.ANY);
    this.field = field;
  }

  public String field() {
    return field;
  }

  /** Where the field is in a row of this type, or -1. */
  public static int position(Type row, String field) {
    return row.fields().stream().map(Type.Field::name).toList().indexOf(field);
  }

  private static RelDataType typeOf(SqlOperatorBinding binding, String field) {
    Type row = CommonType.settled(CalciteTypes.open(binding.getOperandType(0)));
    int position = position(row, field);
    if (position < 0) {
      throw placed(
          binding, new HerbrandException(ErrorCode.UNKNOWN_COLUMN, row + " has no field " + field));
    }
    return CalciteTypes.toCalcite(row.fields().get(position).type(), true);
  }
}
