package io.herbrand.sql.lower;

import io.herbrand.engine.analysis.UnusedValues;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The rows that reach a point of a body, from which lowering derives the outer values that a
 * correlated relation there is needed for. A condition that comes later guards that point too, if
 * it needs nothing that is computed from there on. So a WHERE keeps a row from a LATERAL subquery,
 * although it is lowered after it.
 *
 * @param levels from the outermost body inwards
 */
record SubqueryDomain(List<Level> levels) {
  /** The literals {@code [start, end)} of a body, which goes on growing. */
  record Level(List<Literal> literals, int start, int end) {
    List<Literal> before() {
      return literals.subList(start, end);
    }

    List<Literal> after() {
      return literals.subList(end, literals.size());
    }
  }

  /** The literals before the point. */
  List<Literal> literals() {
    List<Literal> literals = new ArrayList<>();
    levels.forEach(level -> literals.addAll(level.before()));
    return literals;
  }

  /** Only the first literal, which the others can then guard. */
  SubqueryDomain firstLiteral() {
    Level first =
        levels.stream().filter(level -> level.end > level.start).findFirst().orElseThrow();
    return new SubqueryDomain(List.of(new Level(first.literals, first.start, first.start + 1)));
  }

  /**
   * The literals before the point, and the guards after it. The bodies must be complete.
   *
   * @param unreadable the predicates that would make the rule recursive
   * @param singleRows those that have exactly one row
   */
  List<Literal> guarded(Set<Predicate> unreadable, Set<Predicate> singleRows) {
    List<Literal> result = new ArrayList<>();
    Set<Variable> bound = new HashSet<>();
    for (Level level : levels) {
      result.addAll(level.before());
      bound.addAll(Variables.ofBody(level.before()));
      // Later tables and their conditions are one semi-join, as a guard must not multiply rows.
      List<Literal> joined = new ArrayList<>();
      Set<Variable> ofJoined = new HashSet<>();
      Set<Variable> unknown = new HashSet<>();
      for (Literal literal : level.after()) {
        Set<Variable> fresh = Variables.of(literal);
        fresh.removeIf(bound::contains);
        boolean readsJoined = fresh.removeIf(ofJoined::contains);
        boolean isTable = literal instanceof Atom atom && !singleRows.contains(atom.predicate());
        if (!Collections.disjoint(unknown, fresh)
            || !(isTable || definesOnly(literal, fresh))
            || !Effects.isDeterministic(literal)
            || !Atoms.in(List.of(literal), unreadable).isEmpty()) {
          unknown.addAll(fresh);
        } else if (isTable || readsJoined) {
          joined.add(literal);
          ofJoined.addAll(fresh);
        } else {
          result.add(literal);
          bound.addAll(fresh);
        }
      }
      Set<Variable> inputs = Variables.ofBody(joined);
      inputs.removeAll(ofJoined);
      if (!inputs.isEmpty()) {
        result.add(
            new Literal.Exists(false, List.copyOf(inputs), UnusedValues.drop(joined, inputs)));
      }
    }
    return result;
  }

  /**
   * Whether it gives a row at most one value for each of these variables, and needs none of them.
   */
  private static boolean definesOnly(Literal literal, Set<Variable> variables) {
    if (literal instanceof Literal.Aggregate aggregate) {
      return aggregate.groups().isEmpty() && aggregate.outputs().containsAll(variables);
    } else if (literal instanceof Literal.Equal equal) {
      return Set.of(equal.left()).containsAll(variables);
    }
    return literal instanceof Atom
        || (variables.isEmpty()
            && (literal instanceof Literal.Test || literal instanceof Literal.Exists));
  }
}
