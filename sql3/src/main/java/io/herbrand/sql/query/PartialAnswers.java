package io.herbrand.sql.query;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.order.Slice;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds, while a query is planned, whether the rows derived from only the first answer sets are
 * part of its full answer. If so, a LIMIT can stop their enumeration.
 */
final class PartialAnswers {
  /** The predicates that depend on the models. */
  private final Set<Predicate> partial = new HashSet<>();

  /** Those of them that can have rows which the full answer lacks. */
  private final Set<Predicate> unsound = new HashSet<>();

  /** Those that have exactly the rows of the enumerated models, with the column of the number. */
  private final Map<Predicate, Integer> modelColumns = new HashMap<>();

  /** The program must be simplified, so that columns which are equal share their variable. */
  PartialAnswers(Program program, Set<Predicate> models) {
    partial.addAll(models);
    models.forEach(predicate -> modelColumns.put(predicate, 0));
    for (Component component : DependencyGraph.of(program).components()) {
      if (!Collections.disjoint(component.reads(), partial)) {
        classify(component);
      }
    }
  }

  /** Whether the first rows, in the slice's order, stay right however many models follow. */
  boolean suffice(Predicate output, Slice slice) {
    List<RowOrder.Key> keys = slice.ordering().keys();
    return keys.isEmpty()
        ? !unsound.contains(output)
        : !keys.get(0).descending()
            && modelColumns.getOrDefault(output, -1) == keys.get(0).column();
  }

  private void classify(Component component) {
    partial.addAll(component.predicates());
    boolean sound = component.transforms().isEmpty();
    Set<Integer> columns = new HashSet<>();
    for (Rule rule : component.rules()) {
      Optional<Term> model = soleModel(rule.body());
      sound &= model.isPresent() || isMonotone(rule.body());
      columns.add(model.map(rule.head().arguments()::indexOf).orElse(-1));
    }
    if (!sound) {
      unsound.addAll(component.predicates());
    } else if (!component.isRecursive() && columns.size() == 1 && !columns.contains(-1)) {
      modelColumns.put(component.predicates().iterator().next(), columns.iterator().next());
    }
  }

  private boolean isMonotone(List<Literal> body) {
    for (Literal literal : body) {
      if (literal instanceof Literal.Exists exists && !exists.negated()) {
        if (!isMonotone(exists.body())) {
          return false;
        }
      } else if (!Atoms.in(List.of(literal), literal instanceof Atom ? unsound : partial)
          .isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** The number of the one model that each solution of the body looks at, if that is so. */
  private Optional<Term> soleModel(List<Literal> body) {
    Set<Term> numbers = new HashSet<>();
    for (Atom atom : Atoms.in(body, partial)) {
      Integer column = modelColumns.get(atom.predicate());
      if (column == null) {
        return Optional.empty();
      }
      numbers.add(atom.arguments().get(column));
    }
    return numbers.size() == 1
        ? numbers.stream().filter(n -> binds(body, n)).findAny()
        : Optional.empty();
  }

  /** Whether the body has no solution unless the number is that of an enumerated model. */
  private boolean binds(List<Literal> body, Term number) {
    for (Literal literal : body) {
      if (literal instanceof Atom atom && partial.contains(atom.predicate())) {
        return true;
      }
      if (literal instanceof Literal.Aggregate aggregate
          && aggregate.groups().contains(number)
          && binds(aggregate.body(), number)) {
        return true;
      }
    }
    return false;
  }
}
