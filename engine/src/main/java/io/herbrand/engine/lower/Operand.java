package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;

/**
 * A lowered term.
 *
 * @param partial whether NULL means that it is undefined, as {@code 1-2} is in the classic dialect,
 *     so that the body must fail. Otherwise NULL is a value that may pass into a head.
 */
record Operand(Term term, Type type, boolean partial) {
  static Operand of(Term term, Type type) {
    return new Operand(term, type, false);
  }

  static Operand partial(Term term, Type type) {
    return new Operand(term, type, true);
  }

  static Operand integer(long value) {
    return of(new Term.Constant(new Value.Int(value)), Types.BIGINT);
  }

  boolean isConstant() {
    return term instanceof Term.Constant;
  }

  /** This as a value of another type. A constant is converted at once. */
  Operand convertedTo(Type target) {
    if (term instanceof Term.Constant constant) {
      return of(new Term.Constant(Coercion.toType(constant.value(), target)), target);
    }
    return new Operand(Term.call(new Conversion(target), term), target, partial);
  }

  /** What tells this apart from the values that it does not equal. */
  Operand key() {
    return Equality.hasSpellings(type)
        ? new Operand(Term.call(new EqualityKey(), term), type, partial)
        : this;
  }

  /** This as it is stored in a column whose type is the union of its own and others. */
  Operand storedAs(Type column) {
    return column.kind() == Type.Kind.DOUBLE && Types.isExact(type) ? convertedTo(column) : this;
  }
}
