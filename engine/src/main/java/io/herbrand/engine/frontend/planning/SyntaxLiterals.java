package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes literals of the syntax tree apart and builds others, for the translation of K. */
final class SyntaxLiterals {
  private SyntaxLiterals() {}

  static Atom atom(String predicate, List<WrittenTerm> arguments, Location location) {
    return new Atom(predicate, arguments, List.of(), location);
  }

  static Atom withArguments(Atom atom, List<WrittenTerm> arguments) {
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
  static Condition replace(Condition literal, UnaryOperator<WrittenTerm> change) {
    Location location = literal.location();
    if (literal instanceof Condition.Not not) {
      return new Condition.Not(replace(not.condition(), change), location);
    }
    if (literal instanceof Condition.Comparison comparison) {
      WrittenTerm left = replace(comparison.left(), change);
      WrittenTerm right = replace(comparison.right(), change);
      return new Condition.Comparison(comparison.operator(), left, right, location);
    }
    if (literal instanceof Condition.Call call) {
      return new Condition.Call(call.predicate(), replace(call.arguments(), change), location);
    }
    Atom atom = (Atom) literal;
    return withArguments(atom, replace(atom.arguments(), change));
  }

  static List<WrittenTerm> replace(List<WrittenTerm> terms, UnaryOperator<WrittenTerm> change) {
    List<WrittenTerm> replaced = new ArrayList<>();
    for (WrittenTerm term : terms) {
      replaced.add(replace(term, change));
    }
    return replaced;
  }

  static WrittenTerm replace(WrittenTerm term, UnaryOperator<WrittenTerm> change) {
    return change.apply(withParts(term, replace(term.parts(), change)));
  }

  private static WrittenTerm withParts(WrittenTerm term, List<WrittenTerm> parts) {
    Location location = term.location();
    if (term instanceof WrittenTerm.Compound compound) {
      return new WrittenTerm.Compound(compound.functor(), parts, location);
    }
    if (term instanceof WrittenTerm.Sequence list) {
      return new WrittenTerm.Sequence(parts, list.hasTail(), location);
    }
    if (term instanceof WrittenTerm.Arithmetic arithmetic) {
      return new WrittenTerm.Arithmetic(
          arithmetic.operator(), parts.get(0), parts.get(1), location);
    }
    if (term instanceof WrittenTerm.Range) {
      return new WrittenTerm.Range(parts.get(0), parts.get(1), location);
    }
    return term instanceof WrittenTerm.Negative
        ? new WrittenTerm.Negative(parts.get(0), location)
        : term;
  }
}
