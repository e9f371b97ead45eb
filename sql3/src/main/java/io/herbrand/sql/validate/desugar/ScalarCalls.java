package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.function.operator.FieldOperator;
import io.herbrand.sql.function.operator.LibraryOperator;
import io.herbrand.sql.parse.IntervalText;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.parse.TypeNames;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlJdbcDataTypeName;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlMonotonicity;

/** Desugars the many spellings of scalar functions and operators into calls of the library. */
record ScalarCalls(StatementText source) {
  private static final String ESCAPE_START = "{fn ";

  /** Calcite's own {@code *} and {@code /} look into a literal, and fail on one in quotes. */
  private static final class Product extends SqlBinaryOperator {
    Product(SqlOperator standard) {
      super(standard.getName(), standard.getKind(), standard.getLeftPrec(), true, null, null, null);
    }

    @Override
    public SqlMonotonicity getMonotonicity(SqlOperatorBinding call) {
      return SqlMonotonicity.NOT_MONOTONIC;
    }
  }

  /** A literal with a type's name becomes a cast of its text. */
  Optional<SqlNode> literal(SqlLiteral literal) {
    if (literal instanceof SqlUnknownLiteral tagged) {
      return Optional.of(
          cast(text(tagged.getValue(), tagged), TypeNames.ofLiteral(tagged, source), tagged));
    }
    if (literal instanceof SqlIntervalLiteral interval) {
      return Optional.of(interval(IntervalText.of(interval), literal));
    }
    if (literal instanceof SqlNumericLiteral number) {
      // Calcite takes 1e3 for a DOUBLE, and has no type for the longest numbers.
      String digits = number.getValueAs(BigDecimal.class).toString();
      if (!number.isExact() || digits.length() > TypeNames.MAX_DECIMAL_PRECISION) {
        return Optional.of(cast(text(digits, number), CalciteTypes.ofDigits(digits), number));
      }
    }
    return Optional.empty();
  }

  /** The call, whose operands are done already, in its plain form. */
  SqlNode call(SqlCall call) {
    SqlOperator operator = call.getOperator();
    List<SqlNode> operands = call.getOperandList();
    String name = operator.getName().toLowerCase(Locale.ROOT);
    if (operator instanceof SqlQuantifyOperator quantifier
        && operands.get(1) instanceof SqlNodeList list
        && list.size() == 1) {
      String quantity = operator.getKind() == SqlKind.SOME ? " any" : " all";
      return library(quantifier.comparisonKind.sql + quantity, call, operands.get(0), list.get(0));
    } else if (operator instanceof SqlLikeOperator like && !name.contains("rlike")) {
      return SyntaxNodes.negatedIf(
          like.isNegated(), library(name.replace("not ", ""), call, operands));
    } else if (operator instanceof SqlJdbcFunctionCall) {
      return escape(name.substring(ESCAPE_START.length(), name.length() - 1), call);
    }
    return switch (operator.getKind()) {
      case CAST -> cast(call);
      case ARGUMENT_ASSIGNMENT -> throw source.notSupported(call, "a named argument");
      case TIMES, DIVIDE -> new Product(operator).createCall(call.getParserPosition(), operands);
      case DOT -> field(call);
      case ARRAY_VALUE_CONSTRUCTOR -> library("array", call, operands);
      case EXTRACT -> library("extract", call, unit(operands.get(0)), operands.get(1));
      case TRIM -> trim(call);
      case INTERVAL ->
          library("*", call, operands.get(0), interval("1 " + unitName(operands.get(1)), call));
      case OTHER -> operator instanceof SqlBinaryOperator ? named(name, call, operands) : call;
      default ->
          operator instanceof SqlFunction && call.getFunctionQuantifier() == null
              ? named(name, call, operands)
              : call;
    };
  }

  private SqlNode named(String name, SqlCall call, List<SqlNode> operands) {
    SqlParserPos position = call.getParserPosition();
    return switch (name + "/" + operands.size()) {
      case "date/1" -> cast(operands.get(0), Type.of(Kind.DATE), call);
      case "age/1" ->
          library(
              name, call, SqlStdOperatorTable.CURRENT_DATE.createCall(position), operands.get(0));
      case "floor/2" -> library("date_trunc", call, unit(operands.get(1)), operands.get(0));
      case "translate3/3" -> library("translate", call, operands);
      case "timestampadd/3", "timestampdiff/3" ->
          library(name, call, unit(operands.get(0)), operands.get(1), operands.get(2));
      default ->
          LibraryOperator.find(name)
              .<SqlNode>map(operator -> operator.createCall(position, operands))
              .orElse(call);
    };
  }

  /** JDBC's {@code {fn name(...)}}. Most have the same name in the library. */
  private SqlNode escape(String name, SqlCall call) {
    List<SqlNode> operands = call.getOperandList();
    SqlParserPos position = call.getParserPosition();
    return switch (name + "/" + operands.size()) {
      case "ucase/1" -> library("upper", call, operands);
      case "lcase/1" -> library("lower", call, operands);
      case "length/1" -> library("length", call, library("rtrim", call, operands));
      case "char/1" -> library("chr", call, operands);
      case "log/1" -> library("ln", call, operands);
      case "concat/2" -> library("||", call, operands);
      case "locate/2", "locate/3" -> library("position", call, operands);
      case "space/1" -> library("repeat", call, text(" ", call), operands.get(0));
      case "dayname/1" -> library("to_char", call, operands.get(0), text("FMDay", call));
      case "monthname/1" -> library("to_char", call, operands.get(0), text("FMMonth", call));
      case "insert/4" ->
          library(
              "overlay", call, operands.get(0), operands.get(3), operands.get(1), operands.get(2));
      case "ifnull/2" -> ChoiceOperator.COALESCE.createCall(position, operands);
      case "mod/2" -> SqlStdOperatorTable.MOD.createCall(position, operands);
      case "abs/1" -> SqlStdOperatorTable.ABS.createCall(position, operands);
      case "curdate/0" -> SqlStdOperatorTable.CURRENT_DATE.createCall(position);
      case "curtime/0" -> SqlStdOperatorTable.LOCALTIME.createCall(position);
      case "now/0" -> SqlStdOperatorTable.LOCALTIMESTAMP.createCall(position);
      case "convert/2" -> cast(operands.get(0), TypeNames.resolve(jdbcType(call), source), call);
      default -> named(name, call, operands);
    };
  }

  private SqlDataTypeSpec jdbcType(SqlCall call) {
    SqlJdbcDataTypeName name = call.<SqlLiteral>operand(1).getValueAs(SqlJdbcDataTypeName.class);
    if (name.createDataType(call.getParserPosition()) instanceof SqlDataTypeSpec type) {
      return type;
    }
    throw source.notSupported(call, "a conversion to " + name);
  }

  private SqlNode cast(SqlCall call) {
    if (call.operandCount() != 2 || !(call.operand(1) instanceof SqlDataTypeSpec type)) {
      throw source.notSupported(call, "CAST with a format");
    }
    return cast(call.operand(0), TypeNames.resolve(type, source), call);
  }

  private SqlNode field(SqlCall call) {
    if (!(call.operand(1) instanceof SqlIdentifier field) || !field.isSimple()) {
      throw source.notSupported(call, "this use of a row").withHint("name one field");
    }
    return new FieldOperator(field.getSimple())
        .createCall(call.getParserPosition(), call.<SqlNode>operand(0));
  }

  private static SqlNode trim(SqlCall call) {
    String function =
        switch (call.<SqlLiteral>operand(0).getValueAs(SqlTrimFunction.Flag.class)) {
          case BOTH -> "btrim";
          case LEADING -> "ltrim";
          case TRAILING -> "rtrim";
        };
    return library(function, call, call.<SqlNode>operand(2), call.operand(1));
  }

  private static SqlNode unit(SqlNode unit) {
    return unit instanceof SqlIntervalQualifier ? text(unitName(unit), unit) : unit;
  }

  private static String unitName(SqlNode qualifier) {
    SqlIntervalQualifier unit = (SqlIntervalQualifier) qualifier;
    String name = unit.timeFrameName != null ? unit.timeFrameName : unit.getUnit().name();
    return name.toUpperCase(Locale.ROOT).replace("SQL_TSI_", "");
  }

  private static SqlCall library(String name, SqlCall place, SqlNode... operands) {
    return library(name, place, List.of(operands));
  }

  private static SqlCall library(String name, SqlCall place, List<SqlNode> operands) {
    return LibraryOperator.get(name).createCall(place.getParserPosition(), operands);
  }

  private static SqlNode interval(String text, SqlNode place) {
    return cast(text(text, place), Type.of(Kind.INTERVAL), place);
  }

  private static SqlNode cast(SqlNode operand, Type type, SqlNode place) {
    return new CastOperator(type).createCall(place.getParserPosition(), operand);
  }

  private static SqlNode text(String text, SqlNode place) {
    return SqlLiteral.createCharString(text, place.getParserPosition());
  }
}
