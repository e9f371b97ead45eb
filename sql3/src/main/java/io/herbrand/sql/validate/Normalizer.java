package io.herbrand.sql.validate;

import io.herbrand.sql.function.CastOperator;
import io.herbrand.sql.function.Operators;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.parse.TypeNames;
import io.herbrand.storage.value.Type;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.fun.SqlDatePartFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Puts our operators in the place of those of Calcite's that mean something else. */
final class Normalizer extends CopyingShuttle {
  private final SourceText source;

  Normalizer(SourceText source) {
    this.source = source;
  }

  @Override
  public SqlNode visit(SqlLiteral literal) {
    if (literal instanceof SqlUnknownLiteral tagged) {
      return cast(text(tagged.getValue(), tagged), TypeNames.ofLiteral(tagged, source), tagged);
    }
    return super.visit(literal);
  }

  @Override
  public SqlNode visit(SqlCall original) {
    refuseUnsupported(original);
    SqlCall call = QueryForms.rewrite((SqlCall) super.visit(original), source);
    SqlOperator operator = call.getOperator();
    SqlParserPos position = call.getParserPosition();
    if (operator.getKind() == SqlKind.CAST) {
      if (call.operandCount() != 2 || !(call.operand(1) instanceof SqlDataTypeSpec type)) {
        throw source.notSupported(position, "CAST to an interval or with a format");
      }
      return cast(call.operand(0), TypeNames.resolve(type, source), call);
    }
    if (operator.equals(SqlStdOperatorTable.CONCAT)) {
      return Operators.APPEND.createCall(position, call.getOperandList());
    }
    if (operator.getKind() == SqlKind.EXTRACT) {
      SqlIntervalQualifier unit = call.operand(0);
      String name = unit.timeFrameName != null ? unit.timeFrameName : unit.getUnit().name();
      return Operators.DATE_PART.createCall(position, text(name, call), call.operand(1));
    }
    if (operator instanceof SqlDatePartFunction && call.operandCount() == 1) {
      return Operators.DATE_PART.createCall(
          position, text(operator.getName(), call), call.operand(0));
    }
    if (operator.getKind() == SqlKind.WITHIN_GROUP) {
      return OrderedSetCalls.rewrite(call, source);
    }
    if (operator.equals(SqlStdOperatorTable.TRIM)) {
      return trim(call);
    }
    return call;
  }

  private void refuseUnsupported(SqlCall call) {
    SqlParserPos position = call.getParserPosition();
    if (call.getOperator().getName().equals("^")) {
      throw source.notSupported(position, "the operator ^").withHint("use power(x, y)");
    }
    String feature =
        switch (call.getKind()) {
          case ARRAY_VALUE_CONSTRUCTOR, ARRAY_QUERY_CONSTRUCTOR, UNNEST, ITEM -> "an array";
          case SAFE_CAST -> "TRY_CAST";
          case TABLESAMPLE, MATCH_RECOGNIZE, SNAPSHOT, PIVOT, UNPIVOT -> call.getKind().name();
          default -> null;
        };
    if (feature != null) {
      throw source.notSupported(position, feature);
    }
  }

  private static SqlNode trim(SqlCall call) {
    SqlTrimFunction.Flag ends = call.<SqlLiteral>operand(0).getValueAs(SqlTrimFunction.Flag.class);
    SqlOperator function =
        switch (ends) {
          case BOTH -> Operators.BTRIM;
          case LEADING -> Operators.LTRIM;
          case TRAILING -> Operators.RTRIM;
        };
    return function.createCall(call.getParserPosition(), call.<SqlNode>operand(2), call.operand(1));
  }

  private static SqlNode cast(SqlNode operand, Type type, SqlNode place) {
    return new CastOperator(type).createCall(place.getParserPosition(), operand);
  }

  private static SqlNode text(String text, SqlNode place) {
    return SqlLiteral.createCharString(text, place.getParserPosition());
  }
}
