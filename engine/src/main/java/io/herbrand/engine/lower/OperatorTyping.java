package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.ArithmeticOperator;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Chooses operators and conversions by the types of the operands while a rule is lowered. A type
 * error is kept and not thrown, because it may go away when the types of the columns widen.
 */
final class OperatorTyping {
  private final Dialect dialect;
  private @Nullable HerbrandException firstError;

  /** Two operands that are ready to be compared. */
  record Pair(LoweredTerm left, LoweredTerm right) {
    /** Otherwise one side may hold 5 and the other the double 5.0, or 1 day and 24 hours. */
    boolean equalOnlyIfIdentical() {
      return !mayMix(left.type(), right.type()) && !mayMix(right.type(), left.type());
    }

    private static boolean mayMix(Type one, Type other) {
      return Equality.hasSpellings(one) || (one.kind() == Kind.DOUBLE && other.kind() == Kind.TERM);
    }
  }

  OperatorTyping(Dialect dialect) {
    this.dialect = dialect;
  }

  @Nullable HerbrandException firstError() {
    return firstError;
  }

  /** Converts one side to the type of the other if their values would otherwise never meet. */
  Pair align(LoweredTerm left, Builtin operator, LoweredTerm right, Location location) {
    Type leftType = left.type();
    Type rightType = right.type();
    boolean untyped = leftType.kind() == Kind.TERM || rightType.kind() == Kind.TERM;
    boolean classic = dialect == Dialect.CLASSIC && isClassic(leftType) && isClassic(rightType);
    if (untyped || classic || TypeLattice.joinDirectly(leftType, rightType)) {
      return new Pair(left, right);
    }
    if (converts(right, leftType, operator)) {
      return new Pair(left, convert(right, leftType, location));
    }
    if (converts(left, rightType, operator)) {
      return new Pair(convert(left, rightType, location), right);
    }
    mismatch("cannot compare or join " + leftType.kind() + " with " + rightType.kind(), location);
    return new Pair(left, right);
  }

  /** The type loses its bounds, as a comparison must not round or cut a value to make it fit. */
  private LoweredTerm convert(LoweredTerm operand, Type type, Location location) {
    try {
      return operand.convertedTo(
          TypeLattice.isExact(type) ? TypeLattice.DECIMAL : Type.of(type.kind()));
    } catch (HerbrandException badConstant) {
      keep(
          new HerbrandException(
                  badConstant.code(), operand.term() + " is not a valid " + type.kind())
              .at(location)
              .withHint("a constant is read as the type that it is compared or joined with"));
      return operand;
    }
  }

  /** Arithmetic in the database dialect. */
  LoweredTerm arithmetic(
      ArithmeticOperator operator, LoweredTerm left, LoweredTerm right, Location location) {
    requireNumber(left, "arithmetic", location);
    requireNumber(right, "arithmetic", location);
    Type type =
        TypeLattice.isNone(left.type()) || TypeLattice.isNone(right.type())
            ? TypeLattice.NONE
            : TypeLattice.union(TypeLattice.BIGINT, TypeLattice.union(left.type(), right.type()));
    Term result = apply(operator, type.kind() == Kind.DECIMAL, left.term(), right.term());
    return LoweredTerm.of(result, type);
  }

  void requireNumber(LoweredTerm operand, String user, Location location) {
    Type type = operand.type();
    if (dialect == Dialect.DATABASE && type.kind() != Kind.TERM && !TypeLattice.isNumber(type)) {
      mismatch(user + " needs numbers, not " + type.kind(), location);
    }
  }

  private static Term apply(ArithmeticOperator operator, boolean decimal, Term left, Term right) {
    return switch (operator) {
      case ADD -> Term.call(decimal ? Builtin.DECIMAL_ADD : Builtin.ADD, left, right);
      case SUBTRACT ->
          Term.call(decimal ? Builtin.DECIMAL_SUBTRACT : Builtin.SUBTRACT, left, right);
      case MULTIPLY ->
          Term.call(decimal ? Builtin.DECIMAL_MULTIPLY : Builtin.MULTIPLY, left, right);
      case DIVIDE -> Term.call(decimal ? Builtin.DECIMAL_DIVIDE : Builtin.DIVIDE, left, right);
      case MODULO -> Term.call(Builtin.MODULO, left, right);
      case ABSOLUTE_DIFFERENCE ->
          Term.call(
              Builtin.CASE,
              Term.call(Builtin.LESS, left, right),
              apply(ArithmeticOperator.SUBTRACT, decimal, right, left),
              apply(ArithmeticOperator.SUBTRACT, decimal, left, right));
    };
  }

  /** Rules have no literals for dates and truth values, so a text is read as one. */
  private static boolean converts(LoweredTerm operand, Type target, Builtin operator) {
    Type type = operand.type();
    boolean text = type.kind() == Kind.VARCHAR;
    boolean equality = operator == Builtin.EQUAL || operator == Builtin.NOT_EQUAL;
    return switch (target.kind()) {
      case SMALLINT, INTEGER, BIGINT, DECIMAL -> text && operand.isConstant();
      case DOUBLE -> TypeLattice.isExact(type) || (text && operand.isConstant());
      case BOOLEAN, DATE, TIME, INTERVAL, UUID, BYTEA -> text;
      case TIMESTAMPTZ -> text || type.kind() == Kind.DATE || type.kind() == Kind.TIMESTAMP;
      case TIMESTAMP -> text || type.kind() == Kind.DATE;
      case VARCHAR -> equality && operand.isConstant() && TypeLattice.isExact(type);
      case ARRAY, ROW, TERM -> false;
    };
  }

  private static boolean isClassic(Type type) {
    return TypeLattice.isExact(type) || type.kind() == Kind.VARCHAR;
  }

  private void mismatch(String problem, Location location) {
    keep(
        new HerbrandException(ErrorCode.TYPE_MISMATCH, problem)
            .at(location)
            .withHint("check the order of the arguments, and the types of their columns"));
  }

  private void keep(HerbrandException error) {
    if (firstError == null) {
      firstError = error;
    }
  }
}
