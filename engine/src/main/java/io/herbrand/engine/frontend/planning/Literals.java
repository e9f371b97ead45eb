package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.engine.syntax.Expression;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes literals of the syntax tree apart, and builds others in their place. */
final class Literals {
  private Literals() {}

  static Atom atom(String predicate, List<Expression> arguments, Location location) {
    return new Atom(predicate, arguments, List.of(), location);
  }

  static Atom withArguments(Atom atom, List<Expression> arguments) {
    return new Atom(atom.predicate(), arguments, atom.columns(), atom.location());
  }

  /** The atom of a literal, with or without {@code not}. Null for a built-in. */
  static @Nullable Atom atomOf(Condition literal) {
    Condition positive = literal instanceof Condition.Not not ? not.condition() : literal;
    return positive instanceof Atom atom ? atom : null;
  }

  static Condition not(Atom atom) {
    return new Condition.Not(atom, atom.location());
  }

  static boolean isStronglyNegated(Atom atom) {
    return atom.predicate().startsWith("-");
  }

  static String unsigned(Atom atom) {
    return atom.predicate().substring(isStronglyNegated(atom) ? 1 : 0);
  }

  static Atom complement(Atom atom) {
    String name = isStronglyNegated(atom) ? unsigned(atom) : "-" + atom.predicate();
    return new Atom(name, atom.arguments(), atom.columns(), atom.location());
  }

  /** Applies a change to each term of a literal that is no aggregate, innermost first. */
  static Condition replace(Condition literal, UnaryOperator<Expression> change) {
    Location location = literal.location();
    if (literal instanceof Condition.Not not) {
      return new Condition.Not(replace(not.condition(), change), location);
    }
    if (literal instanceof Condition.Comparison comparison) {
      Expression left = replace(comparison.left(), change);
      Expression right = replace(comparison.right(), change);
      return new Condition.Comparison(comparison.operator(), left, right, location);
    }
    if (literal instanceof Condition.Call call) {
      return new Condition.Call(call.predicate(), replace(call.arguments(), change), location);
    }
    Atom atom = (Atom) literal;
    return withArguments(atom, replace(atom.arguments(), change));
  }

  static List<Expression> replace(List<Expression> terms, UnaryOperator<Expression> change) {
    List<Expression> replaced = new ArrayList<>();
    for (Expression term : terms) {
      replaced.add(replace(term, change));
    }
    return replaced;
  }

  static Expression replace(Expression term, UnaryOperator<Expression> change) {
    return change.apply(withParts(term, replace(term.parts(), change)));
  }

  private static Expression withParts(Expression term, List<Expression> parts) {
    Location location = term.location();
    if (term instanceof Expression.Compound compound) {
      return new Expression.Compound(compound.functor(), parts, location);
    }
    if (term instanceof Expression.Sequence list) {
      return new Expression.Sequence(parts, list.hasTail(), location);
    }
    if (term instanceof Expression.Arithmetic arithmetic) {
      return new Expression.Arithmetic(arithmetic.operator(), parts.get(0), parts.get(1), location);
    }
    if (term instanceof Expression.Range) {
      return new Expression.Range(parts.get(0), parts.get(1), location);
    }
    return term instanceof Expression.Negative
        ? new Expression.Negative(parts.get(0), location)
        : term;
  }
}
