package io.herbrand.sql.function.operator;

import io.herbrand.sql.type.CalciteTypes;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** Gives a number the type VARCHAR and leaves its value alone. Only a query over facts has one. */
public final class AsTermOperator extends OwnOperator {
  public static final AsTermOperator OPERATOR = new AsTermOperator();

  private AsTermOperator() {
    super(
        "AS TERM",
        binding ->
            CalciteTypes.toCalcite(CalciteTypes.TEXT, binding.getOperandType(0).isNullable()),
        List.of(CalciteTypes.TEXT),
        OperandTypes.ANY);
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return deriveWithoutLookup(validator, scope, call);
  }
}
