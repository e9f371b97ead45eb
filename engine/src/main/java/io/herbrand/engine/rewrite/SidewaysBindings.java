package io.herbrand.engine.rewrite;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Constant;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Sideways information passing: the variables of a body that constants restrict so far, and the
 * literals that restrict them. No computed value counts as bound, so magic rules invent no values
 * and cannot make a finite program infinite.
 */
public final class SidewaysBindings {
  private final Set<Variable> bound = new HashSet<>();
  private final List<Literal> prefix = new ArrayList<>();

  SidewaysBindings copy() {
    SidewaysBindings copy = new SidewaysBindings();
    copy.bound.addAll(bound);
    copy.prefix.addAll(prefix);
    return copy;
  }

  /** A safe body whose solutions include every value that the bound variables can take. */
  public List<Literal> prefix() {
    return prefix;
  }

  public void add(Literal literal) {
    prefix.add(literal);
    bound.addAll(Variables.of(literal));
  }

  /** Whether a literal other than an atom can join the prefix now. */
  public boolean accepts(Literal literal) {
    if (literal instanceof Literal.Equal equal
        && !(equal.left() instanceof Term.Call)
        && !(equal.right() instanceof Term.Call)) {
      return isBound(equal.left()) || isBound(equal.right());
    }
    return literal instanceof Literal.Test
        && bound.containsAll(Variables.of(literal))
        && Effects.isPure(literal);
  }

  boolean bindsAny(List<Variable> variables) {
    return !Collections.disjoint(bound, variables);
  }

  public List<Integer> boundColumns(Atom atom) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < atom.arguments().size(); column++) {
      if (isBound(atom.arguments().get(column))) {
        columns.add(column);
      }
    }
    return columns;
  }

  private boolean isBound(Term term) {
    return term instanceof Constant || bound.contains(term);
  }
}
