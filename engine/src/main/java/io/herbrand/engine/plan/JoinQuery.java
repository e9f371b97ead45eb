package io.herbrand.engine.plan;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A body and the terms wanted of its solutions: what the join planner is asked to plan.
 *
 * @param delta an atom of the body that is not in {@code body}: the plan starts from its new rows
 * @param duplicatesCount whether each solution must give a row, or each distinct row is enough
 * @param mayPack whether the output is pairs that may come packed, with {@link Step#MASK} as a
 *     third column
 */
public record JoinQuery(
    @Nullable Atom delta,
    List<Literal> body,
    List<Term> output,
    boolean duplicatesCount,
    boolean mayPack) {
  public JoinQuery {
    duplicatesCount = duplicatesCount || !Effects.isDeterministic(body);
  }

  JoinQuery(@Nullable Atom delta, List<Literal> body, List<Term> output, boolean duplicatesCount) {
    this(delta, body, output, duplicatesCount, false);
  }

  /** Whether rows may come packed to a predicate while its duplicates are dropped. */
  public static boolean takesPackedRows(Predicate head) {
    return head.isSet() && head.arity() == 2;
  }

  public JoinQuery packing(boolean allowed) {
    return new JoinQuery(delta, body, output, duplicatesCount, allowed);
  }

  /** Passes an extra last column of the delta to an extra last column of the output. */
  public JoinQuery withMaskColumn() {
    Predicate plain = Objects.requireNonNull(delta).predicate();
    Predicate masked = plain.withShape(plain.arity() + 1, plain.semantics());
    return new JoinQuery(
        new Atom(masked, withMask(delta.arguments())), body, withMask(output), duplicatesCount);
  }

  static List<Term> withMask(List<Term> terms) {
    List<Term> longer = new ArrayList<>(terms);
    longer.add(Step.MASK);
    return longer;
  }

  public static JoinQuery of(Rule rule) {
    return new JoinQuery(
        null, rule.body(), rule.head().arguments(), rule.head().predicate().isBag());
  }

  /**
   * The rows that an aggregate consumes: the groups, then for each call its filter, its arguments
   * and the terms that it is distinct on. In a cautious plan a variable may stand for a call, so
   * the filter guards those too.
   */
  public static JoinQuery of(Literal.Aggregate aggregate, boolean cautious) {
    List<Term> output = new ArrayList<>(aggregate.groups());
    for (AggregateCall call : aggregate.calls()) {
      output.add(call.filter());
      List<Term> terms = new ArrayList<>(call.arguments());
      terms.addAll(call.distinctOn());
      for (Term term : terms) {
        boolean guarded =
            (cautious || term instanceof Term.Call) && !call.filter().equals(Term.TRUE);
        output.add(guarded ? Term.call(Builtin.CASE, call.filter(), term, Term.NULL) : term);
      }
    }
    return new JoinQuery(null, aggregate.body(), output, aggregate.countsDuplicates());
  }

  /**
   * The semi-naive variants of a rule: one for each recursive atom, which reads the last round's
   * rows. For a bag the recursive atoms after it read only older rows, so that no solution is found
   * twice. A set can afford that, and so needs no second index.
   */
  public static List<JoinQuery> variantsOf(Rule rule, Component component) {
    boolean isBag = rule.head().predicate().isBag();
    List<JoinQuery> variants = new ArrayList<>();
    List<Literal> body = new ArrayList<>(rule.body());
    for (int i = body.size() - 1; i >= 0; i--) {
      if (body.get(i) instanceof Atom atom && component.predicates().contains(atom.predicate())) {
        List<Literal> rest = new ArrayList<>(body);
        rest.remove(i);
        variants.add(0, new JoinQuery(atom, rest, rule.head().arguments(), isBag));
        if (isBag) {
          body.set(i, new Atom(olderRowsOf(atom.predicate()), atom.arguments()));
        }
      }
    }
    return variants;
  }

  /** The name under which variants read the rows from before the last round. */
  public static Predicate olderRowsOf(Predicate predicate) {
    return new Predicate(predicate.name() + "@old", predicate.arity(), predicate.semantics());
  }
}
