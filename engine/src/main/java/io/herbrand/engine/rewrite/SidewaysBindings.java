package io.herbrand.engine.rewrite;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Constant;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Sideways information passing: the variables of a body that constants restrict so far, and the
 * literals that restrict them. No computed value counts as bound, so magic rules invent no values
 * and cannot make a finite program infinite.
 */
public final class SidewaysBindings {
  /** The score of an atom that is taken without looking at those after it. */
  static final int AT_ONCE = Integer.MAX_VALUE;

  private final Set<Variable> bound = new HashSet<>();

  /** A safe body whose solutions include every value that the bound variables can take. */
  private final List<Literal> prefix = new ArrayList<>();

  SidewaysBindings copy() {
    SidewaysBindings copy = new SidewaysBindings();
    copy.bound.addAll(bound);
    copy.prefix.addAll(prefix);
    return copy;
  }

  public void add(Literal literal) {
    prefix.add(literal);
    bound.addAll(Variables.of(literal));
  }

  /**
   * The position of the literal to pass the bindings through next, or -1 if none is worth it. That
   * is a check that can run, or else the first atom with the highest score above 0.
   */
  public int next(List<Literal> waiting, ToIntFunction<Atom> scores) {
    int best = -1;
    int bestScore = 0;
    for (int i = 0; i < waiting.size(); i++) {
      Literal literal = waiting.get(i);
      int score =
          literal instanceof Atom atom ? scores.applyAsInt(atom) : accepts(literal) ? AT_ONCE : 0;
      if (score == AT_ONCE) {
        return i;
      }
      if (score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  /** Adds the rule that derives a magic atom from the prefix, unless that would only copy it. */
  public void demand(Atom magic, @Nullable Location location, List<Rule> rules) {
    if (!prefix.contains(magic)) {
      rules.add(new Rule(magic, prefix, location));
    }
  }

  /** Whether a literal other than an atom can join the prefix now. */
  private boolean accepts(Literal literal) {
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
    return atom.columnsBoundBy(bound);
  }

  private boolean isBound(Term term) {
    return term instanceof Constant || bound.contains(term);
  }
}
