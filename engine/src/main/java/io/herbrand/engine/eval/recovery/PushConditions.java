package io.herbrand.engine.eval.recovery;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Transform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Moves the conditions of a component that has failed into its groupings, and into copies of the
 * failed predicates that it reads. Only the groups and rows that it needs can then raise an error.
 *
 * <pre>
 * a(K,Q) :- p(K,Q), K != 2.       becomes   a(K,Q) :- p1(K,Q), K != 2.
 * p(K,Q) :- s(K,Y), Q = 1 / Y.              p1(K,Q) :- s(K,Y), Q = 1 / Y, exists {K != 2}.
 * </pre>
 */
public final class PushConditions {
  private final Component reader;
  private final PendingErrors errors;
  private final List<Component> copies = new ArrayList<>();

  /** A component, and the copies that it reads, each after those that it reads itself. */
  public record Pushed(List<Component> copies, Component reader) {}

  private PushConditions(Component reader, PendingErrors errors) {
    this.reader = reader;
    this.errors = errors;
  }

  public static Pushed apply(Component reader, PendingErrors errors) {
    PushConditions pass = new PushConditions(reader, errors);
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : reader.rules()) {
      rules.add(rule.withBody(pass.pushInto(rule.body(), ReaderConditions.NONE)));
    }
    return new Pushed(pass.copies, reader.withRules(rules));
  }

  private List<Literal> pushInto(List<Literal> body, ReaderConditions outside) {
    ReaderConditions conditions = outside.and(body.stream().filter(this::isCondition).toList());
    List<Literal> result = new ArrayList<>();
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        result.add(restricted(atom, conditions));
      } else if (literal instanceof Literal.Nested nested) {
        ReaderConditions inside = conditions.within(nested);
        List<Literal> inner = pushInto(nested.body(), inside);
        if (isFallibleGrouping(nested)) {
          inner.addAll(0, inside.guardsFor(nested.body(), errors::newVariable));
        }
        result.add(nested.withBody(inner));
      } else {
        result.add(literal);
      }
    }
    return result;
  }

  /** Whether another rule can evaluate it now, with the same outcome. */
  private boolean isCondition(Literal literal) {
    return !(literal instanceof Literal.Generate
            || literal instanceof Literal.Outer
            || literal instanceof Literal.Aggregate)
        && Effects.isDeterministic(literal)
        && !groupsWithin(literal)
        && Atoms.in(List.of(literal)).stream()
            .map(Atom::predicate)
            .noneMatch(read -> errors.hasFailed(read) || reader.predicates().contains(read));
  }

  /** A literal that takes conditions must not be among them, as it would then guard itself. */
  private static boolean groupsWithin(Literal literal) {
    return isFallibleGrouping(literal)
        || (literal instanceof Literal.Nested nested
            && nested.body().stream().anyMatch(PushConditions::groupsWithin));
  }

  private static boolean isFallibleGrouping(Literal literal) {
    return literal instanceof Literal.Aggregate aggregate
        && !aggregate.groups().isEmpty()
        && Effects.canFail(aggregate);
  }

  private Atom restricted(Atom atom, ReaderConditions conditions) {
    Predicate whole = atom.predicate();
    Component failed = errors.repeatable(whole);
    if (failed == null) {
      return atom;
    }
    Predicate part = errors.newCopyOf(whole);
    Component copy =
        failed.transforms().isEmpty()
            ? copyOfRules(failed, part, atom, conditions)
            : copyOfTransform(failed, part, atom, conditions);
    if (copy == null || !errors.claim(whole, failed)) {
      return atom;
    }
    copies.add(copy);
    return atom.withPredicate(part);
  }

  /** None if no condition applies. */
  private @Nullable Component copyOfRules(
      Component failed, Predicate part, Atom atom, ReaderConditions conditions) {
    List<Rule> rules = new ArrayList<>();
    boolean changed = false;
    for (Rule rule : failed.rules()) {
      ReaderConditions atHead = conditions.atHead(atom, rule.head(), errors::newVariable);
      List<Literal> body = pushInto(rule.body(), atHead);
      if (rule.soleAggregate() == null) {
        body.addAll(0, atHead.guardsFor(rule.body(), errors::newVariable));
      }
      changed |= !body.equals(rule.body());
      rules.add(rule.with(rule.head().withPredicate(part), body));
    }
    return changed
        ? new Component(Set.of(part), rules, List.of(), failed.reads(), false, failed.level())
        : null;
  }

  /** Only the conditions on whole partitions pass to the input. None if there are no such. */
  private @Nullable Component copyOfTransform(
      Component failed, Predicate part, Atom atom, ReaderConditions conditions) {
    Transform transform = failed.transforms().get(0);
    if (transform.inputs().size() != 1) {
      return null;
    }
    Predicate input = transform.inputs().get(0);
    List<Term> row = new ArrayList<>();
    for (int column = 0; column < input.arity(); column++) {
      boolean passes = transform.operator().partitionsBy(column);
      row.add(passes ? atom.arguments().get(column) : errors.newVariable());
    }
    if (Collections.disjoint(row, atom.arguments())) {
      return null;
    }
    Predicate needed = restricted(new Atom(input, row), conditions).predicate();
    Transform copy = new Transform(part, List.of(needed), transform.operator());
    return needed.equals(input)
        ? null
        : new Component(
            Set.of(part), List.of(), List.of(copy), Set.of(needed), false, failed.level());
  }
}
