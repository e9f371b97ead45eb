package io.herbrand.engine.ir;

import io.herbrand.storage.diagnostic.Location;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Derives the head for each solution of the body. It must be safe: the body binds every variable.
 *
 * @param location where the user wrote it, for errors at run time
 */
public record Rule(Literal.Atom head, List<Literal> body, @Nullable Location location)
    implements Serializable {
  public Rule {
    body = List.copyOf(body);
  }

  /** A rule that takes the place of this one. */
  public Rule with(Literal.Atom newHead, List<Literal> newBody) {
    return new Rule(newHead, newBody, location);
  }

  /** The body, with new variables that are equated with the arguments of an atom of the head. */
  public List<Literal> unfoldedAt(Literal.Atom atom, Supplier<Term.Variable> newVariables) {
    Map<Term.Variable, Term> fresh = new HashMap<>();
    addFreshNames(body, fresh, newVariables);
    Substitution renaming = new Substitution(fresh);
    List<Literal> unfolded = renaming.applyToBody(body);
    List<Term> row = renaming.apply(head).arguments();
    for (int column = 0; column < row.size(); column++) {
      unfolded.add(new Literal.Equal(row.get(column), atom.arguments().get(column)));
    }
    return unfolded;
  }

  private static void addFreshNames(
      List<Literal> body, Map<Term.Variable, Term> fresh, Supplier<Term.Variable> newVariables) {
    for (Term.Variable variable : Variables.ofBody(body)) {
      fresh.computeIfAbsent(variable, key -> newVariables.get());
    }
    for (Literal literal : body) {
      if (literal instanceof Literal.Nested nested) {
        addFreshNames(nested.body(), fresh, newVariables);
      }
    }
  }

  @Override
  public String toString() {
    return head + (body.isEmpty() ? "" : " :- " + Printing.join(body, ", ")) + ".";
  }
}
