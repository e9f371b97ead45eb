package io.herbrand.spark.query;

import io.herbrand.engine.builtin.IntegerRanges;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.FormedColumn;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Translates the body of a rule to DataFrame operations, which extend its solutions by one literal
 * after another.
 */
final class BodyQuery {
  /** Spark holds a range as one array, so a long one is made in blocks. */
  private static final long RANGE_BLOCK = 1 << 16;

  /** Spark walks a plan by recursion, and all of it for each step, so a long body is cut. */
  private static final int MAX_STEPS = 24;

  private final RuleScope scope;
  private final boolean duplicatesCount;
  private Solutions solutions;

  /** Whether a join since the last removal of duplicates has lost a variable. */
  private boolean mayRepeat;

  BodyQuery(Solutions start, boolean duplicatesCount) {
    this.scope = start.scope();
    this.duplicatesCount = duplicatesCount;
    this.solutions = start;
  }

  /** The literals must be in an order in which each finds its inputs bound. */
  Solutions solve(List<Literal> order, Set<Variable> wanted) {
    int steps = 0;
    for (int i = 0; i < order.size(); i++) {
      Set<Variable> later = Variables.ofBody(order.subList(i + 1, order.size()));
      later.addAll(wanted);
      Literal literal = order.get(i);
      if (literal instanceof Atom atom) {
        join(atom, later);
      } else if (literal instanceof Literal.Test test) {
        test(test.condition());
      } else if (literal instanceof Literal.Equal equal) {
        equate(equal.left(), equal.right());
      } else if (literal instanceof Literal.Generate generate) {
        generate(generate);
      } else {
        solutions = NestedQuery.apply((Literal.Nested) literal, solutions);
      }
      // Spark merges tests into one filter.
      if (!(literal instanceof Literal.Test) && ++steps % MAX_STEPS == 0) {
        List<Variable> live = solutions.slots().keySet().stream().filter(later::contains).toList();
        solutions = solutions.project(live).computed();
      }
    }
    return solutions;
  }

  private void join(Atom atom, Set<Variable> later) {
    Set<Variable> fresh = Variables.of(atom);
    fresh.removeAll(solutions.slots().keySet());
    boolean onlyTests = !duplicatesCount && Collections.disjoint(fresh, later);
    SolutionJoin join = onlyTests ? SolutionJoin.LEFT_SEMI : SolutionJoin.INNER;
    if (join == SolutionJoin.INNER) {
      dropRepeats(atom, later);
    }
    mayRepeat |= join == SolutionJoin.INNER && !solutions.isStart();
    solutions = join.apply(solutions, scope.frames().of(atom.predicate()), atom.arguments());
  }

  /** Solutions that differ only in dead variables would each be multiplied by the next join. */
  private void dropRepeats(Atom next, Set<Variable> later) {
    Set<Variable> live = new LinkedHashSet<>(solutions.slots().keySet());
    live.removeIf(variable -> !later.contains(variable) && !next.arguments().contains(variable));
    if (!duplicatesCount && mayRepeat && live.size() < solutions.slots().size()) {
      solutions = solutions.project(live).distinct();
      mayRepeat = false;
    }
  }

  private void test(Term condition) {
    if (condition instanceof Term.Call call
        && call.operator() == Builtin.IS_NOT_NULL
        && call.arguments().get(0) instanceof Variable variable) {
      solutions = solutions.whereNotNull(variable);
    } else {
      solutions = solutions.where(solutions.terms().condition(condition));
    }
  }

  private void equate(Term left, Term right) {
    if (!solutions.binds(left)) {
      solutions = solutions.match((Variable) left, solutions.terms().value(right));
    } else if (!solutions.binds(right)) {
      solutions = solutions.match((Variable) right, solutions.terms().value(left));
    } else {
      test(Term.call(Builtin.IDENTICAL, left, right));
    }
  }

  private void generate(Literal.Generate generate) {
    if (!(generate.generator() instanceof IntegerRanges.Range)) {
      throw new IllegalArgumentException("the rule language has no " + generate);
    }
    String low = scope.freshName();
    String high = scope.freshName();
    String block = scope.freshName();
    String each = scope.freshName();
    Column last = functions.col(high);
    Column first = functions.col(block);
    Column blockEnd =
        functions.least(last, functions.try_add(first, functions.lit(RANGE_BLOCK - 1)));
    Dataset<Row> rows =
        solutions
            .rows()
            .withColumn(low, integer(generate.arguments().get(0)))
            .withColumn(high, integer(generate.arguments().get(1)))
            .withColumn(block, range(functions.col(low), last, RANGE_BLOCK))
            .withColumn(each, range(first, blockEnd, 1));
    solutions =
        new Solutions(scope, rows, solutions.slots(), Solutions.UNKNOWN_SIZE)
            .match(
                generate.outputs().get(0),
                new FormedColumn(functions.col(each), ColumnForm.INTEGER));
    mayRepeat = true;
  }

  private Column integer(Term term) {
    return solutions.terms().value(term).as(ColumnForm.INTEGER).column();
  }

  private static Column range(Column low, Column high, long step) {
    return functions.explode(
        functions.when(low.leq(high), functions.sequence(low, high, functions.lit(step))));
  }
}
