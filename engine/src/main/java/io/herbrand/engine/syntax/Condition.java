package io.herbrand.engine.syntax;

import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.storage.diagnostic.Location;
import java.util.List;

/** A literal of a rule's body or head in the syntax tree, as it was written. */
public sealed interface Condition {
  Location location();

  /** The condition without its {@code not}, if it has one. */
  default Condition positive() {
    return this instanceof Not not ? not.condition() : this;
  }

  /**
   * {@code p(a,X)} or {@code p(id: X)}.
   *
   * @param predicate begins with {@code -} if the atom is strongly negated
   * @param columns the name before each argument, or empty if they go by position
   */
  record Atom(
      String predicate, List<WrittenTerm> arguments, List<String> columns, Location location)
      implements Condition {
    public Atom(String predicate, List<WrittenTerm> arguments, Location location) {
      this(predicate, arguments, List.of(), location);
    }

    public Atom withArguments(List<WrittenTerm> others) {
      return new Atom(predicate, others, columns, location);
    }

    public boolean isStronglyNegated() {
      return predicate.startsWith("-");
    }

    /** The predicate without the sign of strong negation. */
    public String unsigned() {
      return predicate.substring(isStronglyNegated() ? 1 : 0);
    }

    public Atom complement() {
      return new Atom(
          isStronglyNegated() ? unsigned() : "-" + predicate, arguments, columns, location);
    }

    public Condition not() {
      return new Not(this, location);
    }
  }

  /** {@code X < Y} or {@code <(X,Y)}. */
  record Comparison(Builtin operator, WrittenTerm left, WrittenTerm right, Location location)
      implements Condition {}

  /** {@code #succ(X,Y)} or {@code +(X,Y,Z)}. */
  record Call(Callee predicate, List<WrittenTerm> arguments, Location location)
      implements Condition {}

  /** <code>1 &lt; #sum{S,I : pay(I,S)} &lt; 9</code>, with one guard or two. */
  record Aggregate(
      Standard function,
      List<WrittenTerm> tuple,
      List<Condition> body,
      List<Guard> guards,
      Location location)
      implements Condition {}

  /** <code>#sum{&lt;3,a:p(a)&gt;, &lt;5,b:&gt;} &gt; 4</code>: its set is written out. */
  record GroundAggregate(
      Standard function, List<Element> elements, List<Guard> guards, Location location)
      implements Condition {}

  /** A tuple that is in its set if each atom or negated atom of the body holds. */
  record Element(List<WrittenTerm> tuple, List<Condition> body, Location location) {}

  /** A comparison with the aggregate's value on its left, whichever side it was written on. */
  record Guard(Builtin operator, WrittenTerm bound) {
    /** The comparison that says the same with its sides swapped. */
    static Builtin mirrored(Builtin operator) {
      return switch (operator) {
        case LESS -> Builtin.GREATER;
        case LESS_OR_EQUAL -> Builtin.GREATER_OR_EQUAL;
        case GREATER -> Builtin.LESS;
        case GREATER_OR_EQUAL -> Builtin.LESS_OR_EQUAL;
        default -> operator;
      };
    }
  }

  /** Negation as failure. */
  record Not(Condition condition, Location location) implements Condition {}
}
