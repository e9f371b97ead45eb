package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Replaces terms within the literals of the syntax tree, for the translation of K. */
final class SyntaxLiterals {
  private SyntaxLiterals() {}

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
    return atom.withArguments(replace(atom.arguments(), change));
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
