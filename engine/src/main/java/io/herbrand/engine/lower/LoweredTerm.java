package io.herbrand.engine.lower;

import io.herbrand.engine.builtin.PlainFunction;
import io.herbrand.engine.builtin.RuleCast;
import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;

/**
 * A term of the IR with the type that lowering has inferred for it.
 *
 * @param partial whether NULL means that it is undefined, as {@code 1-2} is in the classic dialect,
 *     so that the body must fail. Otherwise NULL is a value that may pass into a head.
 */
record LoweredTerm(Term term, Type type, boolean partial) {
  static LoweredTerm of(Term term, Type type) {
    return new LoweredTerm(term, type, false);
  }

  static LoweredTerm partial(Term term, Type type) {
    return new LoweredTerm(term, type, true);
  }

  static LoweredTerm integer(long value) {
    return of(new Term.Constant(new Value.Int(value)), TypeLattice.BIGINT);
  }

  boolean isConstant() {
    return term instanceof Term.Constant;
  }

  /** This as a value of another type. A constant is converted at once. */
  LoweredTerm convertedTo(Type target) {
    if (term instanceof Term.Constant constant) {
      return of(new Term.Constant(Coercion.toType(constant.value(), target)), target);
    }
    return new LoweredTerm(Term.call(new RuleCast(target), term), target, partial);
  }

  /** A term that has just been built, which becomes undefined beyond the limits. */
  LoweredTerm within(TermLimits limits) {
    return limits.equals(TermLimits.NONE) ? this : partial(Term.call(limits, term), type);
  }

  /** What tells this apart from the values that it does not equal. */
  LoweredTerm key() {
    return Equality.hasSpellings(type)
        ? new LoweredTerm(Term.call(PlainFunction.EQUALITY_KEY, term), type, partial)
        : this;
  }

  /** This as it is stored in a column whose type is the union of its own and others. */
  LoweredTerm storedAs(Type column) {
    return column.kind() == Type.Kind.DOUBLE && TypeLattice.isExact(type)
        ? convertedTo(column)
        : this;
  }
}
