package io.herbrand.sql.link;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The greatest integer in a column that can matter to the outputs, as the conditions of its readers
 * show. It finds the 3 in {@code WHERE model <= 3}, also through views, joins and groups.
 */
final class UpperBounds {
  static final long NONE = Long.MAX_VALUE;

  private final Map<Predicate, List<Rule>> rulesByHead;
  private final Map<Predicate, long[]> bounds = new HashMap<>();

  /** The program must be simplified, so that columns which are equal share their variable. */
  UpperBounds(Program program, List<Predicate> outputs) {
    this.rulesByHead = program.rulesByHead();
    outputs.forEach(this::needWhole);
    List<Component> readersFirst = new ArrayList<>(DependencyGraph.of(program).components());
    readersFirst.sort(Comparator.comparingInt(Component::level).reversed());
    for (Component component : readersFirst) {
      component.transforms().forEach(transform -> transform.inputs().forEach(this::needWhole));
      if (component.isRecursive()) {
        component.predicates().forEach(this::needWhole);
      }
      component.rules().forEach(this::visit);
    }
  }

  long of(Predicate predicate, int column) {
    long[] known = bounds.get(predicate);
    return known == null ? NONE : known[column];
  }

  private void needWhole(Predicate predicate) {
    for (int column = 0; column < predicate.arity(); column++) {
      need(predicate, column, NONE);
    }
  }

  /** Models count from 1, so no bound needs to be lower than 0. */
  private void need(Predicate predicate, int column, long bound) {
    long[] known = bounds.computeIfAbsent(predicate, unread -> new long[predicate.arity()]);
    known[column] = Math.max(known[column], bound);
  }

  private void visit(Rule rule) {
    Map<Term, Long> known = new HashMap<>();
    List<Term> head = rule.head().arguments();
    for (int column = 0; column < head.size(); column++) {
      known.merge(head.get(column), of(rule.head().predicate(), column), Math::min);
    }
    visit(rule.body(), known);
  }

  private void visit(List<Literal> body, Map<Term, Long> outer) {
    Map<Term, Long> known = new HashMap<>(outer);
    body.forEach(literal -> learn(literal, known));
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        for (int column = 0; column < atom.arguments().size(); column++) {
          need(atom.predicate(), column, boundOf(atom.arguments().get(column), known));
        }
      } else if (literal instanceof Literal.Nested nested) {
        Map<Term, Long> inherited = new HashMap<>(known);
        if (nested instanceof Literal.Outer) {
          // Without the matches that lie beyond a bound, a row would come out with NULLs.
          nested.outputs().forEach(inherited::remove);
        }
        visit(nested.body(), inherited);
      }
    }
  }

  private void learn(Literal literal, Map<Term, Long> known) {
    if (literal instanceof Literal.Equal equal) {
      atMost(equal.left(), integer(equal.right()), known);
      atMost(equal.right(), integer(equal.left()), known);
    } else if (literal instanceof Literal.Test test
        && test.condition() instanceof Term.Call call
        && call.arguments().size() == 2) {
      Term left = call.arguments().get(0);
      Term right = call.arguments().get(1);
      if (call.operator() == Builtin.LESS_OR_EQUAL) {
        atMost(left, integer(right), known);
      } else if (call.operator() == Builtin.GREATER_OR_EQUAL) {
        atMost(right, integer(left), known);
      } else if (call.operator() == Builtin.LESS) {
        atMost(left, below(integer(right)), known);
      } else if (call.operator() == Builtin.GREATER) {
        atMost(right, below(integer(left)), known);
      }
    } else if (literal instanceof Atom atom && atom.arguments().size() == 1) {
      atMost(atom.arguments().get(0), greatestFact(atom.predicate()), known);
    }
  }

  /** The list after IN is a predicate that has only facts. */
  private long greatestFact(Predicate predicate) {
    return rulesByHead.getOrDefault(predicate, List.of()).stream()
        .mapToLong(rule -> integer(rule.head().arguments().get(0)))
        .max()
        .orElse(NONE);
  }

  private static void atMost(Term term, long bound, Map<Term, Long> known) {
    known.merge(term, bound, Math::min);
  }

  private static long boundOf(Term term, Map<Term, Long> known) {
    return term instanceof Term.Variable ? known.getOrDefault(term, NONE) : integer(term);
  }

  private static long below(long bound) {
    return bound == NONE ? NONE : bound - 1;
  }

  private static long integer(Term term) {
    return term instanceof Term.Constant constant && constant.value() instanceof Value.Int number
        ? Math.max(number.value(), 0)
        : NONE;
  }
}
