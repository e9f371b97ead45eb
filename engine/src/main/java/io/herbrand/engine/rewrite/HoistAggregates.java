package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Aggregate;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Gives each aggregate without inputs a rule of its own, which runs once and on all threads. It
 * also drops a DISTINCT that cannot matter, and turns one that can into a set predicate where
 * possible.
 */
final class HoistAggregates {
  private final FreshNames names;
  private final List<Rule> rules = new ArrayList<>();

  /** What a body is the body of. */
  private enum Place {
    WHOLE_DEFINITION,
    RULE,
    NESTED
  }

  private HoistAggregates(FreshNames names) {
    this.names = names;
  }

  static Program apply(Program program, FreshNames names) {
    HoistAggregates pass = new HoistAggregates(names);
    for (List<Rule> definition : program.rulesByHead().values()) {
      for (Rule rule : definition) {
        boolean stays = definition.size() == 1 && rule.soleAggregate() != null;
        Place place = stays ? Place.WHOLE_DEFINITION : Place.RULE;
        pass.rules.add(rule.withBody(pass.hoist(rule, rule.body(), place)));
      }
    }
    return program.withRules(pass.rules);
  }

  private List<Literal> hoist(Rule rule, List<Literal> body, Place place) {
    List<Literal> result = new ArrayList<>();
    for (Literal literal : body) {
      Literal inner =
          literal instanceof Literal.Nested nested
              ? nested.withBody(hoist(rule, nested.body(), Place.NESTED))
              : literal;
      boolean runsOnce = place != Place.NESTED && result.isEmpty();
      if (!(inner instanceof Aggregate aggregate)) {
        result.add(inner);
      } else if (aggregate.inputs().isEmpty() && (runsOnce || Effects.isDeterministic(aggregate))) {
        Aggregate hoisted = withoutIdleDistinct(overSet(rule, withoutIdleDistinct(aggregate)));
        result.add(
            place == Place.WHOLE_DEFINITION
                ? hoisted
                : define(rule, "aggregate", aggregate.outputs(), List.of(hoisted)));
      } else {
        result.add(withoutIdleDistinct(aggregate));
      }
    }
    return result;
  }

  private Atom define(Rule rule, String role, Collection<Variable> columns, List<Literal> body) {
    Predicate predicate = names.set(rule.head().predicate(), role, columns.size());
    Atom head = new Atom(predicate, List.copyOf(columns));
    rules.add(rule.with(head, body));
    return head;
  }

  private static Aggregate withoutIdleDistinct(Aggregate aggregate) {
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.calls()) {
      boolean idle = DuplicateAnalysis.areImpossible(aggregate.body(), key(aggregate, call));
      List<Term> distinctOn = idle ? List.of() : call.distinctOn();
      calls.add(
          new AggregateCall(
              call.result(), call.operator(), call.arguments(), distinctOn, call.filter()));
    }
    return new Aggregate(aggregate.inputs(), aggregate.groups(), calls, aggregate.body());
  }

  /** Reads the body from a set, if every call is distinct on all that the aggregate reads. */
  private Aggregate overSet(Rule rule, Aggregate aggregate) {
    Set<Variable> read = Variables.readFromBody(aggregate);
    for (AggregateCall call : aggregate.calls()) {
      if (call.distinctOn().isEmpty() || !key(aggregate, call).containsAll(read)) {
        return aggregate;
      }
    }
    return aggregate.calls().isEmpty()
        ? aggregate
        : aggregate.withBody(List.of(define(rule, "distinct", read, aggregate.body())));
  }

  private static Set<Variable> key(Aggregate aggregate, AggregateCall call) {
    Set<Variable> key = DuplicateAnalysis.plainVariables(call.distinctOn());
    key.addAll(aggregate.inputs());
    key.addAll(aggregate.groups());
    return key;
  }
}
