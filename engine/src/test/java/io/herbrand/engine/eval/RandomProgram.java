package io.herbrand.engine.eval;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A random stratified program over small tables with NULLs and duplicates. It mixes free-form rules
 * with the shapes that the optimisations look for, and its bodies bind from left to right.
 */
final class RandomProgram {
  final Map<Predicate, List<List<Value>>> inputs = new LinkedHashMap<>();
  final List<List<Rule>> strata = new ArrayList<>();
  final List<Predicate> outputs = new ArrayList<>();

  private final Random random;
  private final int domain;

  /** Values are this far apart, so that sets and indexes take their dense or their hashed form. */
  private final long spacing;

  private final List<Predicate> complete = new ArrayList<>();
  private int names;

  /** The integers from 0 that are below the argument and below 5. */
  private record Below() implements Generator {
    @Override
    public String symbol() {
      return "#below";
    }

    @Override
    public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
      for (long i = 0; arguments[0] != Words.NULL && i < Math.min(arguments[0], 5); i++) {
        rows.accept(new long[] {i});
      }
    }
  }

  RandomProgram(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    domain = 3 + random.nextInt(6);
    spacing = pick(List.of(1L, 1L, 1L, 37L, 1L << 33));
    for (int arity : new int[] {1, 2, 2, 3}) {
      Predicate table = predicate("t", arity);
      inputs.put(table, rows(arity, random.nextInt(2 + domain * arity)));
      complete.add(table);
    }
    int count = 2 + random.nextInt(3);
    for (int i = 0; i < count; i++) {
      addStratum(i == count - 1);
    }
  }

  /** The program with each body in a random order. */
  Program shuffled() {
    List<Rule> rules = new ArrayList<>();
    for (List<Rule> stratum : strata) {
      stratum.forEach(rule -> rules.add(rule.with(rule.head(), shuffled(rule.body()))));
    }
    Collections.shuffle(rules, random);
    return new Program(rules);
  }

  private List<Literal> shuffled(List<Literal> body) {
    List<Literal> result = new ArrayList<>();
    for (Literal literal : body) {
      result.add(
          literal instanceof Literal.Nested nested
              ? nested.withBody(shuffled(nested.body()))
              : literal);
    }
    Collections.shuffle(result, random);
    return result;
  }

  private void addStratum(boolean last) {
    if (chance(0.3)) {
      addProjection();
    }
    if (chance(0.1)) {
      addComposition();
    }

    List<Predicate> heads = new ArrayList<>();
    for (int i = chance(0.25) ? 2 : 1; i > 0; i--) {
      heads.add(predicate("p", pick(List.of(0, 1, 2, 2, 2, 2, 3))));
    }
    List<Rule> rules = new ArrayList<>();
    for (Predicate head : heads) {
      if (chance(0.1)) {
        inputs.put(head, rows(head.arity(), 3));
      }
      rules.add(rule(head, List.of()));
      if (head.isBag() && chance(0.4)) {
        // For a bag, a rule that stands twice gives its rows twice.
        rules.add(rules.get(rules.size() - 1));
      }
      for (int i = last ? random.nextInt(2) : random.nextInt(3); i > 0; i--) {
        rules.add(head.arity() == 2 && chance(0.6) ? closureRule(head) : rule(head, heads));
      }
    }
    if (heads.get(0).isSet() && heads.get(0).arity() == 2 && chance(0.15)) {
      addBagOfSteps(heads, rules);
    }
    strata.add(rules);
    complete.addAll(heads);
    if (last || chance(0.1)) {
      outputs.addAll(heads);
    }
  }

  /** Some columns of a lower predicate, in any order. */
  private void addProjection() {
    Predicate source = lower();
    List<Term> row = variables(source.arity());
    List<Term> picked = new ArrayList<>(row);
    Collections.shuffle(picked, random);
    Predicate head = predicate("v", row.isEmpty() || chance(0.6) ? row.size() : row.size() - 1);
    Atom projected = new Atom(head, picked.subList(0, head.arity()));
    strata.add(List.of(new Rule(projected, List.of(new Atom(source, row)), null)));
    complete.add(head);
  }

  /** A closure by squaring with a third column, which may or may not keep it associative. */
  private void addComposition() {
    Predicate head = Predicate.set("c" + names++, 3);
    List<Term> row = variables(3);
    Variable link = variable();
    List<Term> thirds = List.of(row.get(2), variable(), variable(), row.get(0), link);
    boolean firstGivesThird = chance(0.5);
    List<Literal> body = new ArrayList<>();
    body.add(atom(head, row.get(0), link, firstGivesThird ? row.get(2) : pick(thirds)));
    body.add(atom(head, link, row.get(1), firstGivesThird ? pick(thirds) : row.get(2)));
    if (chance(0.4)) {
      body.add(new Literal.Test(condition(List.copyOf(Variables.ofBody(body)))));
    }
    Predicate table = pick(complete.stream().filter(each -> each.arity() == 3).toList());
    Atom result = new Atom(head, row);
    strata.add(
        List.of(
            new Rule(result, List.of(new Atom(table, row)), null), new Rule(result, body, null)));
    complete.add(head);
    outputs.add(head);
  }

  private List<Term> variables(int count) {
    List<Term> variables = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      variables.add(variable());
    }
    return variables;
  }

  /** A bag in the recursion of a set. It stays finite, and must count each pair of steps once. */
  private void addBagOfSteps(List<Predicate> heads, List<Rule> rules) {
    Predicate set = heads.get(0);
    Predicate bag = Predicate.bag("steps" + names++, 2);
    Variable x = variable();
    Variable y = variable();
    Variable z = variable();
    rules.add(new Rule(atom(bag, x, y), List.of(atom(set, x, z), atom(set, z, y)), null));
    rules.add(new Rule(atom(set, x, y), List.of(atom(bag, x, y)), null));
    heads.add(bag);
  }

  /** Left-linear, right-linear, non-linear, same-generation or cyclic. */
  private Rule closureRule(Predicate head) {
    Variable x = variable();
    Variable y = variable();
    Variable z = variable();
    Variable w = variable();
    Predicate edge = pick(complete.stream().filter(predicate -> predicate.arity() == 2).toList());
    List<Literal> body =
        new ArrayList<>(
            switch (random.nextInt(7)) {
              case 0, 1 -> List.of(atom(head, x, z), atom(edge, z, y));
              case 2, 3 -> List.of(atom(edge, x, z), atom(head, z, y));
              case 4 -> List.of(atom(head, x, z), atom(head, z, y));
              case 5 -> List.of(atom(edge, z, x), atom(head, z, w), atom(edge, w, y));
              default -> List.of(atom(head, x, z), atom(edge, z, y), atom(edge, y, x));
            });
    if (chance(0.3)) {
      body.add(new Literal.Test(Term.call(Builtin.IS_NOT_NULL, z)));
    }
    if (chance(0.2) || !head.isSet()) {
      body.add(new Literal.Test(Term.call(Builtin.LESS, pick(List.of(x, z)), pick(List.of(z, y)))));
    }
    return new Rule(atom(head, x, y), body, null);
  }

  private Rule rule(Predicate head, List<Predicate> recursive) {
    List<Variable> bound = new ArrayList<>();
    List<Literal> body = body(bound, recursive, 0);
    if (head.isBag() && chance(0.4)) {
      // An atom of a bag that stands twice squares the count of each row.
      body.add(0, body.get(0));
    }
    List<Term> arguments = new ArrayList<>();
    for (int i = 0; i < head.arity(); i++) {
      arguments.add(chance(0.05) ? expression(bound) : term(bound));
    }
    return new Rule(new Atom(head, arguments), body, null);
  }

  /** Adds the variables that it binds to {@code bound}. */
  private List<Literal> body(List<Variable> bound, List<Predicate> recursive, int depth) {
    List<Literal> body = new ArrayList<>();
    for (int i = pick(depth == 0 ? List.of(1, 1, 2, 2, 3, 4) : List.of(1, 1, 2)); i > 0; i--) {
      body.add(
          positiveAtom(!recursive.isEmpty() && chance(0.5) ? pick(recursive) : lower(), bound));
    }
    for (int i = random.nextInt(3 - depth); i > 0; i--) {
      addOther(body, bound, recursive, depth);
    }
    if (chance(0.15)) {
      body.add(positiveAtom(lower(), bound));
    }
    return body;
  }

  private void addOther(
      List<Literal> body, List<Variable> bound, List<Predicate> recursive, int depth) {
    List<Variable> inputs = some(bound);
    List<Variable> inner = new ArrayList<>(inputs);
    switch (random.nextInt(11)) {
      case 0, 1 -> body.add(new Literal.Test(condition(bound)));
      case 2 -> {
        Term value = chance(0.5) ? expression(bound) : term(bound);
        body.add(new Literal.Equal(chance(0.4) ? term(bound) : bind(bound), value));
      }
      case 3, 4 -> body.add(new Literal.Exists(true, inputs, body(inner, List.of(), depth + 1)));
      case 5 -> body.add(new Literal.Exists(false, inputs, body(inner, recursive, depth + 1)));
      case 6 -> {
        List<Literal> innerBody = body(inner, List.of(), depth + 1);
        List<Variable> outputs = some(inner.subList(inputs.size(), inner.size()));
        body.add(new Literal.Outer(inputs, outputs, innerBody));
        bound.addAll(outputs);
      }
      case 7 ->
          body.add(new Literal.Generate(new Below(), List.of(term(bound)), List.of(bind(bound))));
      case 8 -> {
        // The guard is a join, so a plan may well divide before it.
        Term divisor = term(bound);
        Predicate nonZero = Predicate.set("nonzero", 1);
        this.inputs.put(
            nonZero, List.of(List.of(new Value.Int(spacing)), List.of(new Value.Int(2 * spacing))));
        body.add(atom(nonZero, divisor));
        if (divisor instanceof Variable) {
          body.add(new Literal.Equal(bind(bound), Term.call(Builtin.DIVIDE, number(2), divisor)));
        }
      }
      default -> body.add(aggregate(inputs, bound, depth));
    }
  }

  private Literal aggregate(List<Variable> inputs, List<Variable> bound, int depth) {
    List<Variable> inner = new ArrayList<>(inputs);
    List<Literal> body = body(inner, List.of(), depth + 1);
    List<Variable> locals = inner.subList(inputs.size(), inner.size());
    List<Variable> groups = chance(0.3) ? some(locals) : List.of();
    List<AggregateCall> calls = new ArrayList<>();
    for (int i = chance(0.2) ? 2 : 1; i > 0; i--) {
      AggregateOperator.Standard operator =
          AggregateOperator.Standard.valueOf(pick(List.of("COUNT", "COUNT", "SUM", "MIN", "MAX")));
      List<Term> arguments =
          operator == AggregateOperator.Standard.COUNT ? List.of() : List.of(term(inner));
      List<Term> distinctOn = new ArrayList<>();
      if (chance(0.6)) {
        distinctOn.addAll(arguments);
        distinctOn.addAll(chance(0.5) ? locals : some(locals));
      }
      Term filter = chance(0.15) ? condition(inner) : Term.TRUE;
      calls.add(new AggregateCall(bind(bound), operator, arguments, distinctOn, filter));
    }
    bound.addAll(groups);
    return new Literal.Aggregate(inputs, groups, calls, body);
  }

  private Atom positiveAtom(Predicate predicate, List<Variable> bound) {
    List<Variable> before = List.copyOf(bound);
    List<Term> arguments = new ArrayList<>();
    for (int i = 0; i < predicate.arity(); i++) {
      if (chance(0.15)) {
        arguments.add(number(random.nextInt(domain)));
      } else if (!before.isEmpty() && chance(0.45)) {
        arguments.add(chance(0.05) ? expression(before) : pick(before));
      } else {
        arguments.add(!bound.isEmpty() && chance(0.05) ? pick(bound) : bind(bound));
      }
    }
    return new Atom(predicate, arguments);
  }

  private Term condition(List<Variable> bound) {
    return switch (random.nextInt(10)) {
      case 0 ->
          Term.call(pick(List.of(Builtin.AND, Builtin.OR)), condition(bound), condition(bound));
      case 1 -> Term.call(Builtin.NOT, condition(bound));
      case 2 -> Term.call(pick(List.of(Builtin.IS_NULL, Builtin.IS_NOT_NULL)), term(bound));
      default ->
          Term.call(
              pick(
                  List.of(
                      Builtin.LESS, Builtin.GREATER_OR_EQUAL, Builtin.NOT_EQUAL, Builtin.EQUAL)),
              term(bound),
              term(bound));
    };
  }

  /** Sums wrap around, so that a recursion stays finite. */
  private Term expression(List<Variable> bound) {
    return switch (random.nextInt(4)) {
      case 0 -> Term.call(Builtin.COALESCE, term(bound), term(bound));
      case 1 -> Term.call(Builtin.CASE, condition(bound), term(bound), term(bound));
      default ->
          Term.call(
              Builtin.MODULO,
              Term.call(pick(List.of(Builtin.ADD, Builtin.SUBTRACT)), term(bound), term(bound)),
              number(domain));
    };
  }

  private Term term(List<Variable> bound) {
    return bound.isEmpty() || chance(0.1) ? number(random.nextInt(domain)) : pick(bound);
  }

  private Term number(int steps) {
    return new Term.Constant(new Value.Int(steps * spacing));
  }

  private List<List<Value>> rows(int arity, int count) {
    List<List<Value>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Value> row = new ArrayList<>();
      for (int column = 0; column < arity; column++) {
        row.add(chance(0.05) ? Value.NULL : new Value.Int(random.nextInt(domain) * spacing));
      }
      rows.add(row);
    }
    return rows;
  }

  /** Mostly the latest, so that the outputs depend on the strata below them. */
  private Predicate lower() {
    return !strata.isEmpty() && chance(0.5) ? complete.get(complete.size() - 1) : pick(complete);
  }

  private Predicate predicate(String prefix, int arity) {
    return chance(0.75)
        ? Predicate.set(prefix + names++, arity)
        : Predicate.bag("bag_" + prefix + names++, arity);
  }

  private static Atom atom(Predicate predicate, Term... arguments) {
    return new Atom(predicate, List.of(arguments));
  }

  private Variable variable() {
    return new Variable("V" + names++);
  }

  private Variable bind(List<Variable> bound) {
    Variable variable = variable();
    bound.add(variable);
    return variable;
  }

  private List<Variable> some(List<Variable> variables) {
    return variables.stream().filter(variable -> chance(0.5)).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
