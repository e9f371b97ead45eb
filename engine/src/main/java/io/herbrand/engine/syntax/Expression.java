package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.List;

/** A term as it was written. */
public sealed interface Expression {
  Location location();

  /** The terms directly inside this one. */
  default List<Expression> parts() {
    return List.of();
  }

  /** A variable. Each {@code _} is one of its own. */
  record Variable(String name, Location location) implements Expression {
    public boolean isAnonymous() {
      return name.equals("_");
    }
  }

  /** An unquoted constant. */
  record Name(String name, Location location) implements Expression {}

  /** A string. */
  record Quoted(String text, Location location) implements Expression {}

  /**
   * A number with its sign.
   *
   * @param hasPoint tells 2.0 from 2, which are one value but divide differently
   */
  record Numeral(Value value, boolean hasPoint, Location location) implements Expression {}

  /** {@code #maxint}. */
  record MaxInt(Location location) implements Expression {}

  /** {@code f(a,X)}. */
  record Compound(String functor, List<Expression> parts, Location location)
      implements Expression {}

  /**
   * {@code [a,b]} or {@code [a,b|T]}.
   *
   * @param hasTail whether the last part is the rest of the list, and not an element
   */
  record Sequence(List<Expression> parts, boolean hasTail, Location location)
      implements Expression {}

  /** {@code X+1}. */
  record Arithmetic(
      ArithmeticOperator operator, Expression left, Expression right, Location location)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(left, right);
    }
  }

  /** {@code -X}. */
  record Negative(Expression operand, Location location) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(operand);
    }
  }

  /** {@code #min(X)} or {@code #max(X)}, as an argument of a head. */
  record Best(AggregateFunction function, Expression operand, Location location)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(operand);
    }
  }

  /** {@code 1..7}. */
  record Range(Expression low, Expression high, Location location) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(low, high);
    }
  }
}
