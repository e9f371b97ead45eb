package io.herbrand.engine.syntax;

import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.List;

/** A term in the syntax tree of a rule program, as it was written. */
public sealed interface WrittenTerm {
  Location location();

  /** The terms directly inside this one. */
  default List<WrittenTerm> parts() {
    return List.of();
  }

  /** A variable. Each {@code _} is one of its own. */
  record Variable(String name, Location location) implements WrittenTerm {
    public boolean isAnonymous() {
      return name.equals("_");
    }
  }

  /**
   * A number with its sign, a string, or an unquoted name, whose value is a symbol in both
   * dialects.
   *
   * @param hasPoint tells 2.0 from 2, which are one value but divide differently
   */
  record Constant(Value value, boolean hasPoint, Location location) implements WrittenTerm {
    public Constant(Value value, Location location) {
      this(value, false, location);
    }

    public boolean isNumber() {
      return value instanceof Value.Int || value instanceof Value.Decimal;
    }
  }

  /** {@code #maxint}. */
  record MaxInt(Location location) implements WrittenTerm {}

  /** {@code f(a,X)}. */
  record Compound(String functor, List<WrittenTerm> parts, Location location)
      implements WrittenTerm {}

  /**
   * {@code [a,b]} or {@code [a,b|T]}.
   *
   * @param hasTail whether the last part is the rest of the list, and not an element
   */
  record Sequence(List<WrittenTerm> parts, boolean hasTail, Location location)
      implements WrittenTerm {}

  /** {@code X+1}. */
  record Arithmetic(
      ArithmeticOperator operator, WrittenTerm left, WrittenTerm right, Location location)
      implements WrittenTerm {
    @Override
    public List<WrittenTerm> parts() {
      return List.of(left, right);
    }
  }

  /** {@code -X}. */
  record Negative(WrittenTerm operand, Location location) implements WrittenTerm {
    @Override
    public List<WrittenTerm> parts() {
      return List.of(operand);
    }
  }

  /** {@code #min(X)} or {@code #max(X)}, as an argument of a head. */
  record Best(Standard function, WrittenTerm operand, Location location) implements WrittenTerm {
    @Override
    public List<WrittenTerm> parts() {
      return List.of(operand);
    }
  }

  /** {@code 1..7}. */
  record Range(WrittenTerm low, WrittenTerm high, Location location) implements WrittenTerm {
    @Override
    public List<WrittenTerm> parts() {
      return List.of(low, high);
    }
  }
}
