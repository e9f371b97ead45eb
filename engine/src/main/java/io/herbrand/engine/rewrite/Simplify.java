package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Literal.Equal;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Substitution;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Constant;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Brings rules to a normal form: calls move out of atoms, semi-joins become joins where duplicates
 * do not count, and equalities are substituted away, which carries constants into atoms.
 */
final class Simplify {
  private final FreshNames names;

  Simplify(FreshNames names) {
    this.names = names;
  }

  Program apply(Program program) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : program.rules()) {
      Polling.check();
      apply(rule).ifPresent(rules::add);
    }
    return program.withRules(rules);
  }

  /** Empty if the body is plainly false. */
  Optional<Rule> apply(Rule rule) {
    List<Literal> body = new ArrayList<>();
    Atom head = Atoms.withoutCalls(rule.head(), names::variable, body);
    boolean duplicatesCount = DuplicateAnalysis.countIn(rule);
    int ofHead = body.size();
    flatten(rule.body(), duplicatesCount, body);
    if (!Effects.isDeterministic(rule.head())) {
      // A draw in the head is made for each solution of the whole body.
      Collections.rotate(body, -ofHead);
    }
    for (Substitution substitution : unify(body, Set.of())) {
      head = substitution.apply(head);
    }
    for (Literal literal : body) {
      if (literal instanceof Equal equal
          && Parameters.isKnown(equal.left())
          && Parameters.isKnown(equal.right())) {
        return Optional.empty();
      }
    }
    return Optional.of(rule.with(head, simplifyNested(body, duplicatesCount)));
  }

  private List<Literal> simplifyNested(List<Literal> body, boolean duplicatesCount) {
    List<Literal> result = new ArrayList<>();
    for (Literal literal : body) {
      if (literal instanceof Literal.Nested nested) {
        boolean countInside = DuplicateAnalysis.countIn(nested, duplicatesCount);
        List<Literal> inner = new ArrayList<>();
        flatten(nested.body(), countInside, inner);
        unify(inner, Variables.visibleIn(nested));
        result.add(nested.withBody(simplifyNested(inner, countInside)));
      } else {
        result.add(literal);
      }
    }
    return result;
  }

  private void flatten(List<Literal> body, boolean duplicatesCount, List<Literal> into) {
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        into.add(Atoms.withoutCalls(atom, names::variable, into));
      } else if (literal instanceof Literal.Exists exists
          && !exists.negated()
          && !duplicatesCount) {
        flatten(exists.body(), false, into);
      } else {
        into.add(literal);
      }
    }
  }

  /**
   * Substitutes equalities away, in place.
   *
   * @param visible variables that are used outside of this body, and so must stay
   * @return the substitutions made, in order
   */
  private static List<Substitution> unify(List<Literal> body, Set<Variable> visible) {
    List<Substitution> made = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      if (!(body.get(i) instanceof Equal equal)) {
        continue;
      }
      Polling.check();
      Substitution substitution = elimination(equal.left(), equal.right(), body, visible);
      if (substitution == null) {
        substitution = elimination(equal.right(), equal.left(), body, visible);
      }
      if (substitution != null) {
        body.replaceAll(substitution::apply);
        made.add(substitution);
        i = -1;
      }
    }
    body.removeIf(Simplify::isPlainlyTrue);
    for (Literal literal : List.copyOf(body)) {
      if (literal instanceof Equal equal) {
        spreadConstant(equal.left(), equal.right(), body);
        spreadConstant(equal.right(), equal.left(), body);
      }
    }
    return made;
  }

  private static @Nullable Substitution elimination(
      Term left, Term right, List<Literal> body, Set<Variable> visible) {
    if (!(left instanceof Variable variable)
        || right instanceof Term.Call
        || left.equals(right)
        || visible.contains(variable)) {
      return null;
    }
    for (Literal literal : body) {
      List<Variable> outputs = literal.outputs();
      // The second case would make one variable both an input and an output of the literal.
      if (outputs.contains(variable)
          || (outputs.contains(right) && Variables.of(literal).contains(variable))) {
        return null;
      }
    }
    return Substitution.of(variable, right);
  }

  /** Gives the constant of a variable that has to stay to the atoms and groups that can use it. */
  private static void spreadConstant(Term left, Term right, List<Literal> body) {
    if (!(left instanceof Variable variable && right instanceof Constant)) {
      return;
    }
    Equal equal = new Equal(variable, right);
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i) instanceof Atom atom) {
        body.set(i, Substitution.of(variable, right).apply(atom));
      } else if (body.get(i) instanceof Literal.Aggregate aggregate
          && aggregate.groups().contains(variable)
          && !aggregate.body().contains(equal)) {
        List<Literal> inner = new ArrayList<>(aggregate.body());
        inner.add(equal);
        body.set(i, aggregate.withBody(inner));
      }
    }
  }

  private static boolean isPlainlyTrue(Literal literal) {
    if (literal instanceof Equal equal) {
      return !(equal.left() instanceof Term.Call) && equal.left().equals(equal.right());
    }
    if (!(literal instanceof Literal.Test test)) {
      return false;
    }
    if (test.condition() instanceof Term.Call call && call.operator() == Builtin.IS_NOT_NULL) {
      return call.arguments().get(0) instanceof Constant constant && !constant.equals(Term.NULL);
    }
    return test.condition().equals(Term.TRUE);
  }
}
