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
import io.herbrand.sql.function.operator.OwnOperator;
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
final class ScalarLowering {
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

  private final SubqueryLowering subqueries;
  private final StatementText source;
  private final List<Value> parameters;
  private final Catalog catalog;
  private final Instant statementStart = Instant.now();

  ScalarLowering(
      SubqueryLowering subqueries, StatementText source, List<Value> parameters, Catalog catalog) {
    this.catalog = catalog;
    this.subqueries = subqueries;
    this.source = source;
    this.parameters = parameters;
  }

  SubqueryLowering subqueries() {
    return subqueries;
  }

  /** The value of an expression whose columns are those of the row. */
  Term lower(RexNode expression, List<Term> row, Body body) {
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
      RexNode whole = access.getReferenceExpr();
      return RowLowering.field(
          new TypedTerm(lower(whole, row, body), whole.getType()), access.getField().getIndex());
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

  List<TypedTerm> operands(RexCall call, List<Term> row, Body body) {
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
    List<Term> sides = List.of(left.alignedWith(right).term(), right.alignedWith(left).term());
    // As in PostgreSQL, the other side is then not computed, and so cannot fail.
    boolean unknown = operator != Builtin.IDENTICAL && sides.contains(Term.NULL);
    return unknown ? Term.NULL : new Term.Call(operator, sides);
  }

  private Value constant(RexNode expression) {
    return expression instanceof RexDynamicParam parameter
        ? parameters.get(parameter.getIndex())
        : LiteralValues.valueOf((RexLiteral) expression);
  }

  private Term call(RexCall call, List<Term> row, Body body) {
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
        return RowLowering.compare(
            call.getKind(),
            TypedTerm.named(operands((RexCall) sides.get(0), row, body), body),
            TypedTerm.named(operands((RexCall) sides.get(1), row, body), body));
      }
    }
    List<TypedTerm> operands =
        ShortCircuit.applies(call)
            ? ShortCircuit.operands(call, (operand, guarded) -> lower(operand, row, guarded), body)
            : operands(call, row, body);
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
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL,
          IS_NOT_DISTINCT_FROM ->
          compare(call.getKind(), operands.get(0), operands.get(1));
      case IS_DISTINCT_FROM ->
          Terms.not(compare(SqlKind.IS_NOT_DISTINCT_FROM, operands.get(0), operands.get(1)));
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

  private Term function(RexCall call, List<TypedTerm> operands, Body body) {
    if (call.getOperator() instanceof CastOperator cast) {
      return cast.converts() ? cast(operands.get(0), cast.target()) : operands.get(0).term();
    }
    if (call.getOperator().equals(OwnOperator.AS_TERM)) {
      return operands.get(0).term();
    }
    if (call.getOperator() instanceof FieldOperator access) {
      TypedTerm whole = operands.get(0);
      return RowLowering.field(
          whole, FieldOperator.position(CalciteTypes.fromCalcite(whole.type()), access.field()));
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
      Term argument = operand.castTo(type);
      arguments.add(
          searches ? new TypedTerm(argument, CalciteTypes.toCalcite(type, true)).key() : argument);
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
