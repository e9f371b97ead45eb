package io.herbrand.sql.function;

import io.herbrand.sql.type.Types;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/** The functions that a query can name: ours, the standard's, and some of PostgreSQL's. */
public final class Operators implements SqlOperatorTable {
  private static final Type INTEGER = Type.of(Kind.INTEGER);
  private static final Type DATE = Type.of(Kind.DATE);
  private static final Type TIMESTAMP = Type.of(Kind.TIMESTAMP);
  private static final List<Type> TEXTS = List.of(Types.TEXT);
  private static final SqlOperandTypeChecker UNIT_AND_MOMENT =
      OperandTypes.family(SqlTypeFamily.CHARACTER, SqlTypeFamily.DATETIME);

  /** The operator {@code ||}, which takes operands of any type. */
  public static final SqlOperator APPEND =
      new OwnOperator("||", strictly(Types.TEXT), TEXTS, OperandTypes.ANY_ANY);

  /** EXTRACT, with the unit as a text. */
  public static final SqlOperator DATE_PART =
      new OwnOperator(
          "DATE_PART", Operators::datePartType, List.of(Types.TEXT, TIMESTAMP), UNIT_AND_MOMENT);

  /** Dates and whole days. Calcite knows only dates and intervals. */
  public static final SqlOperator DATE_PLUS_DAYS = dateArithmetic("date + days", DATE);

  public static final SqlOperator DATE_MINUS_DAYS = dateArithmetic("date - days", DATE);
  public static final SqlOperator DATE_MINUS_DATE = dateArithmetic("date - date", INTEGER);

  /** The three forms of TRIM, as functions of the text and the characters. */
  public static final SqlOperator BTRIM = trimming("BTRIM");

  public static final SqlOperator LTRIM = trimming("LTRIM");
  public static final SqlOperator RTRIM = trimming("RTRIM");

  private static final List<SqlOperator> BEYOND_STANDARD =
      List.of(
          APPEND,
          DATE_PART,
          DATE_PLUS_DAYS,
          DATE_MINUS_DAYS,
          DATE_MINUS_DATE,
          new OwnOperator(
              "CONCAT",
              binding -> Types.toCalcite(Types.TEXT, false),
              TEXTS,
              OperandTypes.ONE_OR_MORE),
          new OwnOperator("CONCAT_WS", strictly(Types.TEXT), TEXTS, OperandTypes.ONE_OR_MORE),
          new OwnOperator(
              "SUBSTR",
              strictly(Types.TEXT),
              List.of(Types.TEXT, INTEGER),
              OperandTypes.STRING_INTEGER_OPTIONAL_INTEGER),
          BTRIM,
          LTRIM,
          RTRIM,
          rounding("ROUND"),
          rounding("TRUNC"),
          new OwnOperator(
              "DATE_TRUNC", strictly(TIMESTAMP), List.of(Types.TEXT, TIMESTAMP), UNIT_AND_MOMENT),
          new OwnOperator(
              "NOW", binding -> Types.toCalcite(TIMESTAMP, false), TEXTS, OperandTypes.NILADIC),
          SqlLibraryOperators.ARRAY_AGG,
          SqlLibraryOperators.BOOL_AND,
          SqlLibraryOperators.BOOL_OR,
          SqlLibraryOperators.CHR,
          SqlLibraryOperators.GREATEST_PG,
          SqlLibraryOperators.ILIKE,
          SqlLibraryOperators.LEAST_PG,
          SqlLibraryOperators.LEFT,
          SqlLibraryOperators.LENGTH,
          SqlLibraryOperators.LOG_POSTGRES,
          SqlLibraryOperators.LPAD,
          SqlLibraryOperators.MD5,
          SqlLibraryOperators.NOT_ILIKE,
          SqlLibraryOperators.RANDOM,
          SqlLibraryOperators.REGEXP_REPLACE_PG_3,
          SqlLibraryOperators.REGEXP_REPLACE_PG_4,
          SqlLibraryOperators.REPEAT,
          SqlLibraryOperators.REVERSE,
          SqlLibraryOperators.RIGHT,
          SqlLibraryOperators.RPAD,
          SqlLibraryOperators.SPLIT_PART,
          SqlLibraryOperators.STARTS_WITH,
          SqlLibraryOperators.STRING_AGG,
          SqlLibraryOperators.STRPOS,
          SqlLibraryOperators.TO_CHAR_PG,
          SqlLibraryOperators.TRANSLATE3);

  public static final SqlOperatorTable TABLE = new Operators();

  private Operators() {}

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
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    List<SqlOperator> all = new ArrayList<>(BEYOND_STANDARD);
    all.addAll(SqlStdOperatorTable.instance().getOperatorList());
    return all;
  }

  /** A result that can be NULL if an operand can. */
  private static SqlReturnTypeInference strictly(Type result) {
    return ReturnTypes.explicit(Types.toCalcite(result, false))
        .andThen(SqlTypeTransforms.TO_NULLABLE);
  }

  private static SqlOperator dateArithmetic(String name, Type result) {
    return new OwnOperator(name, strictly(result), List.of(INTEGER), OperandTypes.ANY_ANY);
  }

  private static SqlOperator trimming(String name) {
    return new OwnOperator(
        name, strictly(Types.TEXT), TEXTS, OperandTypes.STRING.or(OperandTypes.STRING_STRING));
  }

  private static SqlOperator rounding(String name) {
    SqlReturnTypeInference result = Operators::roundedType;
    return new OwnOperator(
        name,
        result.andThen(SqlTypeTransforms.TO_NULLABLE),
        List.of(Type.of(Kind.DECIMAL), INTEGER),
        OperandTypes.NUMERIC.or(OperandTypes.NUMERIC_INTEGER));
  }

  private static RelDataType roundedType(SqlOperatorBinding binding) {
    if (SqlTypeUtil.isApproximateNumeric(binding.getOperandType(0))) {
      return binding.getOperandType(0);
    }
    if (binding.getOperandCount() == 1) {
      return Types.decimal(0);
    }
    BigDecimal digits =
        binding.isOperandLiteral(1, false)
            ? binding.getOperandLiteralValue(1, BigDecimal.class)
            : null;
    return Types.decimal(digits == null ? Integer.MAX_VALUE : Math.max(digits.intValue(), 0));
  }

  private static RelDataType datePartType(SqlOperatorBinding binding) {
    String unit =
        binding.isOperandLiteral(0, false) ? binding.getOperandLiteralValue(0, String.class) : null;
    Kind kind = unit == null || TimeFunctions.hasFraction(unit) ? Kind.DECIMAL : Kind.BIGINT;
    return Types.toCalcite(Type.of(kind), true);
  }
}
