package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.algebra.VolatileCall;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.function.FunctionTrait;
import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.function.operator.FieldOperator;
import io.herbrand.sql.function.operator.LibraryOperator;
import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.function.scalar.RowFunctions;
import io.herbrand.sql.function.scalar.TimestampResolution;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.TypeNames;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Lowers expressions to terms. A subquery in one also adds literals to the body. */
record ScalarLowering(
    SubqueryLowering subqueries,
    StatementText source,
    List<Value> parameters,
    Catalog catalog,
    Instant statementStart) {
  /** The names of the functions that read the clock. Their type says how much of it they show. */
  private static final Set<String> CLOCK =
      Set.of(
          "NOW",
          "STATEMENT_TIMESTAMP",
          "TRANSACTION_TIMESTAMP",
          "CURRENT_DATE",
          "CURRENT_TIME",
          "CURRENT_TIMESTAMP",
          "LOCALTIME",
          "LOCALTIMESTAMP");

  /** The value of an expression whose columns are those of the row. */
  Term lower(RexNode expression, List<Term> row, RuleBody body) {
    if (expression instanceof RexInputRef column) {
      return row.get(column.getIndex());
    } else if (expression instanceof RexLiteral || expression instanceof RexDynamicParam) {
      return new Term.Constant(constant(expression));
    } else if (expression instanceof RexCall call
        && call.getOperator() instanceof OuterColumn outer) {
      return body.outerColumn(outer);
    } else if (expression instanceof RexCall call
        && call.getOperator() instanceof VolatileCall draw) {
      return body.draw(draw);
    } else if (expression instanceof RexFieldAccess access) {
      return typed(access.getReferenceExpr(), row, body).field(access.getField().getIndex());
    } else if (expression instanceof RexSubQuery subquery) {
      return subqueries.value(subquery, operands(subquery, row, body), body);
    } else if (expression instanceof RexCall call) {
      try {
        return call(call, row, body);
      } catch (HerbrandException e) {
        SqlParserPos position = call.getParserPosition();
        throw position.getLineNum() > 0 ? e.at(source.locate(position)) : e;
      }
    }
    throw StatementText.notSupported("the expression " + expression);
  }

  TypedTerm typed(RexNode expression, List<Term> row, RuleBody body) {
    return new TypedTerm(lower(expression, row, body), expression.getType());
  }

  List<TypedTerm> operands(RexCall call, List<Term> row, RuleBody body) {
    List<TypedTerm> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      // A symbol is a part of the syntax, such as the DAY in FLOOR(t TO DAY).
      if (operand.getType().getSqlTypeName() != SqlTypeName.SYMBOL) {
        operands.add(new TypedTerm(lower(operand, row, body), operand.getType()));
      }
    }
    return operands;
  }

  /** The number after LIMIT or OFFSET. */
  long rowCount(@Nullable RexNode count, long ifAbsent) {
    Value value = count == null ? Value.NULL : constant(count);
    Parameters.requireValue(value);
    if (!(Coercion.toType(value, Type.of(Kind.BIGINT)) instanceof Value.Int number)) {
      return ifAbsent;
    }
    if (number.value() < 0) {
      throw new HerbrandException(
          ErrorCode.INVALID_ARGUMENT, "LIMIT and OFFSET cannot be negative");
    }
    return number.value();
  }

  static Term compare(SqlKind comparison, TypedTerm left, TypedTerm right) {
    if (comparison == SqlKind.IS_DISTINCT_FROM) {
      return Terms.not(compare(SqlKind.IS_NOT_DISTINCT_FROM, left, right));
    }
    Builtin operator =
        switch (comparison) {
          case EQUALS -> Builtin.EQUAL;
          case NOT_EQUALS -> Builtin.NOT_EQUAL;
          case LESS_THAN -> Builtin.LESS;
          case LESS_THAN_OR_EQUAL -> Builtin.LESS_OR_EQUAL;
          case GREATER_THAN -> Builtin.GREATER;
          case GREATER_THAN_OR_EQUAL -> Builtin.GREATER_OR_EQUAL;
          case IS_NOT_DISTINCT_FROM -> Builtin.IDENTICAL;
          default -> throw new IllegalArgumentException(comparison + " is no comparison");
        };
    List<Term> sides = List.of(left.alignedWith(right), right.alignedWith(left));
    // As in PostgreSQL, the other side is then not computed, and so cannot fail.
    boolean unknown = operator != Builtin.IDENTICAL && sides.contains(Term.NULL);
    return unknown ? Term.NULL : new Term.Call(operator, sides);
  }

  /**
   * Compares two written rows field by field, so that a NULL makes the outcome unknown unless other
   * fields decide it. In any other comparison of rows, NULLs are equal and come last.
   */
  static Term compareRows(SqlKind comparison, List<TypedTerm> left, List<TypedTerm> right) {
    if (left.size() != right.size()) {
      throw new HerbrandException(
          ErrorCode.TYPE_MISMATCH, "these rows differ in their number of fields");
    }
    if (left.size() == 1) {
      return compare(comparison, left.get(0), right.get(0));
    }
    Term rest =
        compareRows(comparison, left.subList(1, left.size()), right.subList(1, right.size()));
    Term first = compare(comparison, left.get(0), right.get(0));
    if (comparison == SqlKind.EQUALS || comparison == SqlKind.NOT_EQUALS) {
      return Term.call(comparison == SqlKind.EQUALS ? Builtin.AND : Builtin.OR, first, rest);
    }
    return Term.call(Builtin.CASE, compare(SqlKind.EQUALS, left.get(0), right.get(0)), rest, first);
  }

  private Value constant(RexNode expression) {
    return expression instanceof RexDynamicParam parameter
        ? parameters.get(parameter.getIndex())
        : Terms.valueOf((RexLiteral) expression);
  }

  private Term call(RexCall call, List<Term> row, RuleBody body) {
    Polling.check();
    if (call.getOperator() instanceof ChoiceOperator) {
      ChoiceExpansion.Expanded plain = ChoiceExpansion.expand(call, row, this, body);
      return lower(plain.expression(), plain.row(), body);
    }
    if (call.isA(SqlKind.ORDER_COMPARISON)
        || call.isA(SqlKind.EQUALS)
        || call.isA(SqlKind.NOT_EQUALS)) {
      List<RexNode> sides = call.getOperands();
      if (sides.stream().allMatch(side -> side.isA(SqlKind.ROW))) {
        return compareRows(
            call.getKind(),
            TypedTerm.named(operands((RexCall) sides.get(0), row, body), body),
            TypedTerm.named(operands((RexCall) sides.get(1), row, body), body));
      }
    }
    List<TypedTerm> operands =
        ShortCircuit.applies(call)
            ? ShortCircuit.operands(call, (operand, guarded) -> lower(operand, row, guarded), body)
            : operands(call, row, body);
    if (call.isA(SqlKind.BINARY_COMPARISON)) {
      return compare(call.getKind(), operands.get(0), operands.get(1));
    }
    List<Term> terms = operands.stream().map(TypedTerm::term).toList();
    return switch (call.getKind()) {
      case AND -> new Term.Call(Builtin.AND, terms);
      case OR -> new Term.Call(Builtin.OR, terms);
      case NOT -> Terms.not(terms.get(0));
      case IS_NULL, IS_UNKNOWN -> Terms.isNull(terms.get(0));
      case IS_NOT_NULL -> Term.call(Builtin.IS_NOT_NULL, terms.get(0));
      case ROW -> Terms.apply(RowFunctions.ROW, terms);
      case IS_TRUE -> Term.call(Builtin.IDENTICAL, terms.get(0), Term.TRUE);
      case IS_FALSE -> Term.call(Builtin.IDENTICAL, terms.get(0), Terms.FALSE);
      case IS_NOT_TRUE -> Terms.not(Term.call(Builtin.IDENTICAL, terms.get(0), Term.TRUE));
      case IS_NOT_FALSE -> Terms.not(Term.call(Builtin.IDENTICAL, terms.get(0), Terms.FALSE));
      case CASE -> choice(operands, call.getType());
      case COALESCE ->
          new Term.Call(
              Builtin.COALESCE,
              operands.stream().map(each -> each.widenTo(call.getType())).toList());
      case CAST, PLUS_PREFIX -> operands.get(0).widenTo(call.getType());
      case PLUS, MINUS, TIMES, DIVIDE, MOD ->
          ArithmeticLowering.binary(
              call.getKind(), operands.get(0), operands.get(1), call.getType());
      case MINUS_PREFIX -> ArithmeticLowering.negate(operands.get(0));
      default -> function(call, operands, body);
    };
  }

  private static Term choice(List<TypedTerm> operands, RelDataType type) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      boolean isResult = i % 2 == 1 || i == operands.size() - 1;
      terms.add(isResult ? operands.get(i).widenTo(type) : operands.get(i).term());
    }
    return new Term.Call(Builtin.CASE, terms);
  }

  /** A cast of text to text is kept where it may turn an attached enum into a text to order by. */
  private Term cast(TypedTerm operand, Type target) {
    Term converted = operand.castTo(target);
    boolean kept =
        target.kind() == Type.Kind.VARCHAR
            && converted.equals(operand.term())
            && !(converted instanceof Term.Constant)
            && catalog.hasForeignOrder();
    return kept ? Term.call(Casts.cast(target, target), converted) : converted;
  }

  private Term function(RexCall call, List<TypedTerm> operands, RuleBody body) {
    if (call.getOperator() instanceof CastOperator cast) {
      return cast.converts() ? cast(operands.get(0), cast.target()) : operands.get(0).term();
    }

    if (call.getOperator() instanceof FieldOperator access) {
      TypedTerm whole = operands.get(0);
      return whole.field(
          FieldOperator.position(CalciteTypes.fromCalcite(whole.type()), access.field()));
    }
    if (call.getOperator() instanceof LibraryOperator library) {
      return library(library.implement(call), operands);
    }
    String name = call.getOperator().getName();
    if (CLOCK.contains(name)) {
      Type type = CalciteTypes.fromCalcite(call.getType());
      if (!operands.isEmpty() && constant(call.getOperands().get(0)) instanceof Value.Int digits) {
        type = TypeNames.time(type.kind(), (int) digits.value());
      }
      Instant now =
          name.equals("STATEMENT_TIMESTAMP") ? statementStart : catalog.transactionStart();
      return new Term.Constant(Coercion.toType(new Value.TimestampTz(now), type));
    }
    if (name.equals("ABS")) {
      return ArithmeticLowering.absolute(TypedTerm.named(operands, body).get(0));
    }
    throw StatementText.notSupported("the function " + name.toLowerCase(Locale.ROOT));
  }

  private static Term library(LibraryOperator.Implementation code, List<TypedTerm> operands) {
    boolean searches = FunctionTrait.COMPARES_KEYS.isOf(code.function());
    List<Term> arguments = new ArrayList<>();
    for (TypedTerm operand : operands) {
      Type type = code.parameters().get(arguments.size()).unbounded();
      arguments.add(searches ? operand.keyAs(type) : operand.castTo(type));
    }
    int last = arguments.size() - 1;
    if (last >= 0 && code.parameters().get(last).kind() == Kind.TIMESTAMP) {
      resolution(code.function(), arguments)
          .ifPresent(
              coarse -> arguments.set(last, Terms.apply(coarse, List.of(arguments.get(last)))));
    }
    return Terms.apply(code.function(), arguments);
  }

  /** How much of a timestamp, its last argument, a function looks at. */
  private static Optional<TimestampResolution> resolution(
      ScalarFunction function, List<Term> arguments) {
    if (arguments.size() == 1) {
      return TimestampResolution.forUnit(function.symbol());
    }
    return FunctionTrait.READS_UNIT.isOf(function)
            && arguments.get(0) instanceof Term.Constant constant
            && constant.value() instanceof Value.Text unit
        ? TimestampResolution.forUnit(unit.value())
        : Optional.empty();
  }
}
