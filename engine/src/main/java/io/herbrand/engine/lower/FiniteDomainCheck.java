package io.herbrand.engine.lower;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Refuses a recursion that may build ever larger terms or numbers: the program must be
 * argument-restricted (Lierler and Lifschitz). The rank of an argument bounds how much its values
 * can outgrow those that enter its component. The least ranks exist unless they grow for ever.
 */
final class FiniteDomainCheck {
  private static final int UNKNOWN = Integer.MAX_VALUE / 2;

  private final Map<Predicate, int[]> ranks = new HashMap<>();

  private FiniteDomainCheck() {}

  static void check(Program program) {
    for (Component component : DependencyGraph.of(program).components()) {
      new FiniteDomainCheck().check(component);
    }
  }

  private void check(Component component) {
    List<Rule> rules = new ArrayList<>(component.rules());
    rules.removeIf(rule -> component.recursiveAtoms(rule).isEmpty());
    int[] growth = new int[rules.size()];
    long largestGrowth = 0;
    for (int i = 0; i < growth.length; i++) {
      for (int rank : headRanks(rules.get(i))) {
        growth[i] = Math.max(growth[i], rank);
      }
      largestGrowth = Math.max(largestGrowth, growth[i]);
    }
    long limit = 0;
    for (Predicate predicate : component.predicates()) {
      limit += predicate.arity() * largestGrowth;
    }
    boolean changed = largestGrowth > 0;
    while (changed) {
      changed = false;
      for (int i = 0; i < growth.length; i++) {
        changed |= raise(rules.get(i), growth[i] > 0 ? limit : Long.MAX_VALUE);
      }
    }
  }

  private boolean raise(Rule rule, long limit) {
    Predicate predicate = rule.head().predicate();
    int[] needed = headRanks(rule);
    int[] known = ranks.computeIfAbsent(predicate, unranked -> new int[unranked.arity()]);
    boolean changed = false;
    for (int i = 0; i < needed.length; i++) {
      if (needed[i] > limit) {
        throw new HerbrandException(
                ErrorCode.INVALID_RECURSION,
                "the recursion may never end: argument "
                    + (i + 1)
                    + " of "
                    + predicate.name()
                    + " can grow without limit")
            .at(rule.location())
            .withHint("limit integers with -N or #maxint, or skip this check with -nofinitecheck");
      }
      changed |= needed[i] > known[i];
      known[i] = Math.max(known[i], needed[i]);
    }
    return changed;
  }

  /** One pass is enough, because lowering leaves a body in the order in which it binds. */
  private int[] headRanks(Rule rule) {
    Map<Term, Integer> variables = new HashMap<>();
    for (Literal literal : rule.body()) {
      if (literal instanceof Literal.Atom atom) {
        int[] columns = ranks.get(atom.predicate());
        for (int i = 0; i < atom.arguments().size(); i++) {
          restrict(atom.arguments().get(i), columns == null ? 0 : columns[i], variables);
        }
      } else if (literal instanceof Literal.Equal equal) {
        restrict(equal.left(), rank(equal.right(), variables), variables);
        restrict(equal.right(), rank(equal.left(), variables), variables);
      } else if (literal instanceof Literal.Generate generate) {
        restrict(generate.outputs().get(0), highest(generate.arguments(), variables), variables);
      } else if (literal instanceof Literal.Aggregate aggregate) {
        restrict(aggregate.outputs().get(0), 0, variables);
      }
    }
    int[] head = new int[rule.head().arguments().size()];
    for (int i = 0; i < head.length; i++) {
      head[i] = rank(rule.head().arguments().get(i), variables);
    }
    return head;
  }

  private static void restrict(Term term, int rank, Map<Term, Integer> variables) {
    if (term instanceof Term.Variable) {
      variables.put(term, Math.min(rank, variables.getOrDefault(term, UNKNOWN)));
    }
  }

  private static int rank(Term term, Map<Term, Integer> variables) {
    if (!(term instanceof Term.Call call)) {
      return term instanceof Term.Variable ? variables.getOrDefault(term, UNKNOWN) : 0;
    }
    ScalarOperator operator = call.operator();
    if (operator instanceof Shape.Build build) {
      int rank = 0;
      for (int i = 0; i < call.arguments().size(); i++) {
        rank = Math.max(rank, rank(call.arguments().get(i), variables) + build.shape().depthOf(i));
      }
      return rank;
    }
    int highest = highest(call.arguments(), variables);
    if (operator instanceof Shape.Part part) {
      return Math.max(0, highest - part.shape().depthOf(part.index()));
    }
    if (operator instanceof NaturalArithmetic arithmetic) {
      return arithmetic.limit().isPresent() ? 0 : highest + (arithmetic.isUnbounded() ? 1 : 0);
    }
    return highest + (operator instanceof ListFunction list && list.lengthens() ? 1 : 0);
  }

  private static int highest(List<Term> terms, Map<Term, Integer> variables) {
    int highest = 0;
    for (Term term : terms) {
      highest = Math.max(highest, rank(term, variables));
    }
    return highest;
  }
}
