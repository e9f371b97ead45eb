package io.herbrand.sql.validate;

import io.herbrand.sql.type.Types;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/** Calcite's implicit casts, apart from those that it gets wrong in a set operation. */
sealed class Coercions extends TypeCoercionImpl permits TermCoercions {
  Coercions(RelDataTypeFactory factory, SqlValidator validator) {
    super(factory, validator);
  }

  /** Lowering widens the inputs of a set operation in any case. */
  @Override
  public boolean rowTypeCoercion(
      @Nullable SqlValidatorScope scope, SqlNode query, int column, RelDataType target) {
    return !Types.isForeignToCalcite(target) && super.rowTypeCoercion(scope, query, column, target);
  }
}
