package io.herbrand.engine.ir;

import io.herbrand.storage.diagnostic.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A rule of the IR, which derives its head for each solution of its body. It must be safe: the body
 * binds every variable.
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

  public Rule withBody(List<Literal> newBody) {
    return with(head, newBody);
  }

  /** With each atom replaced, in the head and at any depth of the body. */
  public Rule replaceAtoms(UnaryOperator<Literal.Atom> by) {
    return with(by.apply(head), Atoms.replace(body, by));
  }

  /** The body, with new variables that are equated with the arguments of an atom of the head. */
  public List<Literal> unfoldedAt(Literal.Atom atom, Supplier<Term.Variable> newVariables) {
    Substitution renaming = Substitution.renaming(body, Map.of(), newVariables);
    List<Literal> unfolded = renaming.applyToBody(body);
    List<Term> row = renaming.apply(head).arguments();
    for (int column = 0; column < row.size(); column++) {
      unfolded.add(new Literal.Equal(row.get(column), atom.arguments().get(column)));
    }
    return unfolded;
  }

  /** The aggregate that is all of the body, if its outputs are the head's row. */
  public Literal.@Nullable Aggregate soleAggregate() {
    return body.size() == 1
            && body.get(0) instanceof Literal.Aggregate aggregate
            && head.arguments().equals(aggregate.outputs())
        ? aggregate
        : null;
  }

  @Override
  public String toString() {
    return head + (body.isEmpty() ? "" : " :- " + IrPrinting.join(body, ", ")) + ".";
  }
}
