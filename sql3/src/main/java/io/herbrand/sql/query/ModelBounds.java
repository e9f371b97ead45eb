package io.herbrand.sql.query;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Finds how many answer sets a query on {@code models} needs: the greatest integer in a column that
 * can matter to the outputs, as the conditions of its readers show. It finds the 3 in {@code WHERE
 * model <= 3}, also through views, joins and groups.
 */
final class ModelBounds {
  static final long NONE = Long.MAX_VALUE;

  private final Map<Predicate, List<Rule>> rulesByHead = new HashMap<>();
  private final Map<Predicate, long[]> bounds = new HashMap<>();

  ModelBounds(CompiledProgram compiled, List<Value> parameters) {
    visit(compiled, parameters);
    // A subquery with a LIMIT is a program of its own, which may read models too.
    compiled.limitedInputs().forEach(limited -> visit(limited.source(), parameters));
  }

  private void visit(CompiledProgram compiled, List<Value> parameters) {
    Program program = Parameters.bind(compiled.normalForm(), parameters);
    rulesByHead.putAll(program.rulesByHead());
    compiled.outputs().forEach(this::needWhole);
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

  /** The greatest number of a model whose rows of this predicate can matter. */
  long lastModelOf(Predicate models) {
    return models.arity() == 0 ? NONE : of(models, 0);
  }

  private long of(Predicate predicate, int column) {
    long[] known = bounds.get(predicate);
    return known == null ? 0 : known[column];
  }

  private void needWhole(Predicate predicate) {
    predicate.columns().forEach(column -> need(predicate, column, NONE));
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
      if (literal instanceof Literal.Equal equal) {
        atMost(equal.left(), boundOf(equal.right(), known), known);
        atMost(equal.right(), boundOf(equal.left(), known), known);
      }
    }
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
    if (literal instanceof Literal.Test test) {
      for (Term variable : Variables.of(test)) {
        atMost(variable, implied(test.condition(), variable), known);
      }
    } else if (literal instanceof Atom atom && atom.arguments().size() == 1) {
      atMost(atom.arguments().get(0), greatestFact(atom.predicate()), known);
    }
  }

  /** The bound that a variable keeps wherever the condition is true. */
  private static long implied(Term condition, Term variable) {
    if (!(condition instanceof Term.Call call && call.operator() instanceof Builtin operator)) {
      return NONE;
    }
    List<Term> sides = call.arguments();
    LongStream parts = sides.stream().mapToLong(part -> implied(part, variable));
    return switch (operator) {
      case AND -> parts.min().orElse(NONE);
      case OR -> parts.max().orElse(NONE);
      case EQUAL -> Math.min(opposite(sides, 0, variable), opposite(sides, 1, variable));
      case LESS_OR_EQUAL -> opposite(sides, 0, variable);
      case GREATER_OR_EQUAL -> opposite(sides, 1, variable);
      case LESS -> below(opposite(sides, 0, variable));
      case GREATER -> below(opposite(sides, 1, variable));
      default -> NONE;
    };
  }

  /** The number on the other side of a comparison, if the variable is on this one. */
  private static long opposite(List<Term> sides, int side, Term variable) {
    return sides.get(side).equals(variable) ? integer(sides.get(1 - side)) : NONE;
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

  /**
   * The least integer that a constant expression does not exceed. Pages of models are often written
   * as sums and products of parameters.
   */
  private static long integer(Term term) {
    if (ConstantFolding.fold(term) instanceof Term.Constant constant
        && (constant.value() instanceof Value.Int || constant.value() instanceof Value.Decimal)) {
      BigDecimal ceiling = Decimals.of(constant.value()).setScale(0, RoundingMode.CEILING);
      return ceiling.max(BigDecimal.ZERO).min(BigDecimal.valueOf(NONE)).longValue();
    }
    return NONE;
  }
}
