package io.herbrand.engine.ir;

import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces variables by terms in the IR, in nested bodies too. An output can only become another
 * variable.
 *
 * @param others gives the term that takes the place of a constant or a call. The arguments of a new
 *     call are then replaced in turn.
 */
public record Substitution(Map<Variable, Term> replacements, @Nullable UnaryOperator<Term> others) {
  public Substitution(Map<Variable, Term> replacements) {
    this(replacements, null);
  }

  public static Substitution of(Variable variable, Term replacement) {
    return new Substitution(Map.of(variable, replacement));
  }

  /** Makes the given replacements, and gives each other variable of a body a new name. */
  public static Substitution renaming(
      List<Literal> body, Map<Variable, Term> given, Supplier<Variable> newVariables) {
    Map<Variable, Term> names = new HashMap<>(given);
    addNewNames(body, names, newVariables);
    return new Substitution(names);
  }

  private static void addNewNames(
      List<Literal> body, Map<Variable, Term> names, Supplier<Variable> newVariables) {
    for (Variable variable : Variables.ofBody(body)) {
      names.computeIfAbsent(variable, key -> newVariables.get());
    }
    for (Literal literal : body) {
      if (literal instanceof Literal.Nested nested) {
        addNewNames(nested.body(), names, newVariables);
      }
    }
  }

  public Term apply(Term term) {
    if (term instanceof Variable variable) {
      return replacements.getOrDefault(variable, term);
    }
    Term chosen = others == null ? term : others.apply(term);
    return chosen instanceof Term.Call call
        ? new Term.Call(call.operator(), applyToTerms(call.arguments()))
        : chosen;
  }

  public Rule apply(Rule rule) {
    return rule.with(apply(rule.head()), applyToBody(rule.body()));
  }

  public Atom apply(Atom atom) {
    return new Atom(atom.predicate(), applyToTerms(atom.arguments()));
  }

  public Literal apply(Literal literal) {
    if (literal instanceof Atom atom) {
      return apply(atom);
    }
    if (literal instanceof Literal.Equal equal) {
      return new Literal.Equal(apply(equal.left()), apply(equal.right()));
    }
    if (literal instanceof Literal.Test test) {
      return new Literal.Test(apply(test.condition()));
    }
    if (literal instanceof Literal.Generate generate) {
      return new Literal.Generate(
          generate.generator(), applyToTerms(generate.arguments()), rename(generate.outputs()));
    }
    return applyToNested((Literal.Nested) literal);
  }

  public List<Term> applyToTerms(List<? extends Term> terms) {
    List<Term> result = new ArrayList<>(terms.size());
    for (Term term : terms) {
      result.add(apply(term));
    }
    return result;
  }

  public List<Literal> applyToBody(List<Literal> body) {
    List<Literal> result = new ArrayList<>(body.size());
    for (Literal literal : body) {
      result.add(apply(literal));
    }
    return result;
  }

  private Literal applyToNested(Literal.Nested nested) {
    List<Variable> inputs = List.copyOf(Variables.ofTerms(applyToTerms(nested.inputs())));
    List<Literal> body = applyToBody(nested.body());
    if (nested instanceof Literal.Exists exists) {
      return new Literal.Exists(exists.negated(), inputs, body);
    }
    if (nested instanceof Literal.Aggregate aggregate) {
      List<AggregateCall> calls = new ArrayList<>();
      for (AggregateCall call : aggregate.calls()) {
        calls.add(
            new AggregateCall(
                (Variable) apply(call.result()),
                call.operator(),
                applyToTerms(call.arguments()),
                applyToTerms(call.distinctOn()),
                apply(call.filter())));
      }
      return new Literal.Aggregate(inputs, rename(aggregate.groups()), calls, body);
    }
    return new Literal.Outer(inputs, rename(nested.outputs()), body);
  }

  private List<Variable> rename(List<Variable> variables) {
    List<Variable> result = new ArrayList<>(variables.size());
    for (Variable variable : variables) {
      result.add((Variable) apply(variable));
    }
    return result;
  }
}
