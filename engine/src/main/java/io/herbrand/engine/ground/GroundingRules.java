package io.herbrand.engine.ground;

import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.analysis.GuessedPredicates;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateGuards;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Aggregate;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Literal.Exists;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.ir.WeakConstraint;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the stratified program that grounds a disjunctive one. A guessed predicate {@code p} holds
 * the atoms that are possibly true, {@code p#certain} those that are true in every answer set, and
 * each rule gets a predicate for its instances, over only the variables that the solver will see:
 *
 * <pre>
 * a(X) v b(X) :- e(X,Y), c(X), not d(X).
 *   =>  #instance1(X) :- e(X,Y), c(X), not d#certain(X), not a#certain(X), not b#certain(X).
 *       a(X) :- #instance1(X).   b(X) :- #instance1(X).
 * </pre>
 */
final class GroundingRules {
  private final GuessedPredicates guessing;
  private final Set<Predicate> mayBeCertain;
  private final List<Rule> rules = new ArrayList<>();
  private final Set<Predicate> outputs = new LinkedHashSet<>();
  private final List<Atom> possibleFacts = new ArrayList<>();
  private int names;

  GroundingRules(GuessedPredicates guessing, Set<Predicate> mayBeCertain) {
    this.guessing = guessing;
    this.mayBeCertain = mayBeCertain;
    for (Predicate predicate : guessing.guessed()) {
      outputs.add(predicate);
      if (mayBeCertain.contains(predicate)) {
        List<Term> row = new ArrayList<>();
        for (int column = 0; column < predicate.arity(); column++) {
          row.add(variable());
        }
        Atom atom = new Atom(predicate, row);
        rules.add(new Rule(atom, List.of(certain(atom)), null));
        outputs.add(certain(predicate));
      }
    }
  }

  static Predicate certain(Predicate predicate) {
    return Predicate.set(predicate.name() + "#certain", predicate.arity());
  }

  List<Rule> rules() {
    return rules;
  }

  /**
   * Ground atoms that are possible. They go to the evaluator as rows, which cost less than rules.
   */
  List<Atom> possibleFacts() {
    return possibleFacts;
  }

  /** The predicates that the templates need. */
  Set<Predicate> outputs() {
    return outputs;
  }

  /** Derives the head as certain where the body is. */
  void addCertainRule(Rule rule) {
    List<Literal> body = certainBody(rule.body(), guessing.groundedWith(rule.head().predicate()));
    if (body != null) {
      rules.add(rule.with(certain(rule.head()), body));
    }
  }

  /** A clause of nothing but ground atoms needs no join: its head is taken to be possible. */
  @Nullable RuleTemplate addIfGround(Clause clause) {
    List<Atom> positive = new ArrayList<>();
    List<Atom> negative = new ArrayList<>();
    for (Literal literal : clause.body()) {
      Atom atom = literal instanceof Atom plain ? plain : negatedAtom(literal);
      if (atom == null || !Variables.of(atom).isEmpty()) {
        return null;
      }
      (literal instanceof Atom ? positive : negative).add(atom);
    }
    Atoms.in(clause.body()).forEach(atom -> outputs.add(atom.predicate()));
    possibleFacts.addAll(clause.head());
    return new RuleTemplate(null, positive, negative, List.of(), List.of());
  }

  /** Defines the instances of a clause: those for which one of the alternative guards holds. */
  RuleTemplate addClause(Clause clause, List<List<Literal>> guards) {
    Body body = new Body(clause.body(), clause.location());
    Set<Variable> columns = Variables.ofBody(clause.head());
    for (Atom atom : clause.head()) {
      body.excludeCertain(new Exists(true, List.copyOf(Variables.of(atom)), List.of(atom)));
    }
    // A bag spares the search for duplicates, but cannot be part of a recursion.
    boolean distinctAnyway =
        clause.head().isEmpty() && guards.size() == 1 && body.hasNoDuplicates();
    RuleTemplate template =
        body.define(
            distinctAnyway ? Predicate.Semantics.BAG : Predicate.Semantics.SET, columns, guards);
    for (Atom atom : clause.head()) {
      rules.add(
          new Rule(atom, List.of(Objects.requireNonNull(template.instances())), clause.location()));
    }
    return template;
  }

  /** Defines a bag, as a weak constraint costs once for each solution of its body. */
  RuleTemplate addWeakConstraint(WeakConstraint weak) {
    Set<Variable> columns = Variables.ofTerms(List.of(weak.weight(), weak.level()));
    return new Body(weak.body(), weak.location())
        .define(Predicate.Semantics.BAG, columns, List.of(List.of()));
  }

  /** A body that holds if this one certainly does, or null if none can be told at this point. */
  private @Nullable List<Literal> certainBody(List<Literal> body, Set<Predicate> unfinished) {
    List<Literal> result = new ArrayList<>();
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        result.add(certain(atom));
      } else if ((literal instanceof Aggregate && guessing.readsGuessed(List.of(literal)))
          || !Atoms.in(List.of(literal), unfinished).isEmpty()) {
        return null;
      } else {
        result.add(literal);
      }
    }
    return result;
  }

  private Atom certain(Atom atom) {
    return guessing.isGuessed(atom.predicate())
        ? new Atom(certain(atom.predicate()), atom.arguments())
        : atom;
  }

  private static @Nullable Atom negatedAtom(Literal literal) {
    if (literal instanceof Exists exists
        && exists.negated()
        && exists.body().size() == 1
        && exists.body().get(0) instanceof Atom atom
        && exists.inputs().containsAll(Variables.of(atom))) {
      return atom;
    }
    return null;
  }

  private Variable variable() {
    return new Variable("#" + ++names);
  }

  /** One conjunction, split into what the evaluator checks and what is left for the solver. */
  private final class Body {
    private final Location location;
    private final List<Literal> possible = new ArrayList<>();
    private final List<Atom> positive = new ArrayList<>();
    private final List<Atom> negative = new ArrayList<>();
    private final List<Exists> absences = new ArrayList<>();
    private final List<Guarded> aggregates = new ArrayList<>();

    private record Guarded(Aggregate aggregate, AggregateGuards guards, List<Term> bounds) {}

    Body(List<Literal> literals, Location location) {
      this.location = location;
      List<Aggregate> guessedAggregates = new ArrayList<>();
      for (Literal literal : literals) {
        if (!guessing.readsGuessed(List.of(literal))) {
          possible.add(literal);
        } else if (literal instanceof Atom atom) {
          possible.add(atom);
          positive.add(atom);
        } else if (literal instanceof Exists exists && exists.negated()) {
          addNegation(exists);
        } else if (literal instanceof Aggregate aggregate) {
          guessedAggregates.add(aggregate);
        } else {
          throw new IllegalArgumentException("cannot ground " + literal);
        }
      }
      guessedAggregates.forEach(this::addAggregate);
    }

    private void addNegation(Exists exists) {
      excludeCertain(exists);
      Atom atom = negatedAtom(exists);
      if (atom == null) {
        absences.add(exists);
      } else {
        negative.add(atom);
      }
    }

    void excludeCertain(Exists negation) {
      for (Atom atom : Atoms.in(negation.body(), guessing.guessed())) {
        if (!mayBeCertain.contains(atom.predicate())) {
          return;
        }
      }
      possible.add(negation.withBody(Atoms.replace(negation.body(), GroundingRules.this::certain)));
    }

    /** Whether any two solutions differ in a guessed atom. */
    boolean hasNoDuplicates() {
      Set<Variable> seen = Variables.ofBody(positive);
      seen.addAll(Variables.ofBody(negative));
      return DuplicateAnalysis.areImpossible(possible, seen);
    }

    /** Guards are the solver's to check. Any other use of the value needs an instance for each. */
    private void addAggregate(Aggregate aggregate) {
      AggregateCall call = aggregate.calls().get(0);
      for (Literal literal : possible) {
        if (literal instanceof Literal.Test test
            && test.condition() instanceof Term.Call condition
            && condition.operator() instanceof AggregateGuards guards
            && condition.arguments().get(0).equals(call.result())) {
          possible.remove(literal);
          List<Term> bounds = new ArrayList<>();
          condition.arguments().stream().skip(1).forEach(bound -> bounds.add(plain(bound)));
          aggregates.add(new Guarded(aggregate, guards, bounds));
          return;
        }
      }
      AggregateOperator.Standard function = (AggregateOperator.Standard) call.operator();
      Variable values = variable();
      possible.add(possibleValues(aggregate, new PossibleValues(function), values));
      possible.add(
          new Literal.Generate(new PossibleValues.Each(), List.of(values), List.of(call.result())));
      AggregateGuards isValue = new AggregateGuards(function, false, List.of(Builtin.EQUAL));
      aggregates.add(new Guarded(aggregate, isValue, List.of(call.result())));
    }

    private Aggregate possibleValues(
        Aggregate aggregate, PossibleValues operator, Variable result) {
      Body set = new Body(aggregate.body(), location);
      List<Literal> ifCertain = new ArrayList<>(set.absences);
      set.positive.forEach(atom -> ifCertain.add(certain(atom)));
      set.negative.forEach(
          atom -> ifCertain.add(new Exists(true, List.copyOf(Variables.of(atom)), List.of(atom))));
      List<Variable> inputs = List.copyOf(Variables.ofBody(ifCertain));
      Variable isCertain = variable();
      ifCertain.add(new Literal.Equal(isCertain, Term.TRUE));
      List<Literal> body = new ArrayList<>(set.possible);
      body.add(new Literal.Outer(inputs, List.of(isCertain), ifCertain));
      List<Term> arguments = new ArrayList<>(List.of(isCertain));
      arguments.addAll(tupleOf(aggregate));
      AggregateCall call = new AggregateCall(result, operator, arguments, List.of(), Term.TRUE);
      return new Aggregate(aggregate.inputs(), List.of(), List.of(call), body);
    }

    private static List<Term> tupleOf(Aggregate aggregate) {
      AggregateCall call = aggregate.calls().get(0);
      return call.distinctOn().isEmpty() ? call.arguments() : call.distinctOn();
    }

    private Term plain(Term term) {
      if (!(term instanceof Term.Call)) {
        return term;
      }
      Variable variable = variable();
      possible.add(new Literal.Equal(variable, term));
      return variable;
    }

    /** Adds the rules for its instances, whose first columns are {@code leading}. */
    RuleTemplate define(
        Predicate.Semantics semantics, Set<Variable> leading, List<List<Literal>> guards) {
      Set<Variable> columns = new LinkedHashSet<>(leading);
      columns.addAll(Variables.ofBody(positive));
      columns.addAll(Variables.ofBody(negative));
      columns.addAll(Variables.ofBody(absences));
      for (Guarded guarded : aggregates) {
        columns.addAll(guarded.aggregate().inputs());
        columns.addAll(Variables.ofTerms(guarded.bounds()));
      }
      Predicate predicate = new Predicate("#instance" + ++names, columns.size(), semantics);
      Atom instances = new Atom(predicate, List.copyOf(columns));
      outputs.add(predicate);
      for (List<Literal> guard : guards) {
        List<Literal> body = new ArrayList<>(guard);
        body.addAll(possible);
        rules.add(new Rule(instances, body, location));
      }
      List<RuleTemplate.Inner> innerAbsences = new ArrayList<>();
      for (Exists absence : absences) {
        innerAbsences.add(inner(absence, List.of(), instances));
      }
      List<RuleTemplate.Bounded> bounded = new ArrayList<>();
      for (Guarded guarded : aggregates) {
        List<Term> tuple = tupleOf(guarded.aggregate());
        RuleTemplate.Inner set = inner(guarded.aggregate(), tuple, instances);
        bounded.add(new RuleTemplate.Bounded(set, tuple, guarded.guards(), guarded.bounds()));
      }
      return new RuleTemplate(instances, positive, negative, innerAbsences, bounded);
    }

    /** Grounds a nested body once for each value of its inputs that some instance has. */
    private RuleTemplate.Inner inner(Literal.Nested nested, List<Term> tuple, Atom instances) {
      List<Term> inputs = List.copyOf(nested.inputs());
      Atom needed = new Atom(Predicate.set("#inputs" + ++names, inputs.size()), inputs);
      rules.add(new Rule(needed, List.of(instances), location));
      Set<Variable> leading = new LinkedHashSet<>(nested.inputs());
      leading.addAll(Variables.ofTerms(tuple));
      Body body = new Body(nested.body(), location);
      return new RuleTemplate.Inner(
          nested.inputs(), body.define(Predicate.Semantics.SET, leading, List.of(List.of(needed))));
    }
  }
}
