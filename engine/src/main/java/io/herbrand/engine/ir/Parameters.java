package io.herbrand.engine.ir;

import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Constants whose values come later, so that a program is rewritten once for all of them. A
 * placeholder is a symbol that no rule can spell. It stands for any value but NULL, so a pass may
 * take it to equal itself, and never to differ from another constant.
 */
public final class Parameters {
  private static final String MARK = "?";

  private final List<Value> values;

  private Parameters(List<Value> values) {
    this.values = values;
  }

  public static Value placeholder(int index) {
    return new Value.Symbol(MARK + index);
  }

  /** Whether a term is a constant that stands for itself. */
  public static boolean isKnown(Term term) {
    return term instanceof Term.Constant constant && !isPlaceholder(constant.value());
  }

  private static boolean isPlaceholder(Value value) {
    return value instanceof Value.Symbol symbol && symbol.name().startsWith(MARK);
  }

  /** Ends a compilation that has to compute with a parameter, and has only its placeholder. */
  public static final class ValueNeeded extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public static void requireValue(Value value) {
    if (isPlaceholder(value)) {
      throw new ValueNeeded();
    }
  }

  /** Puts the value at its index for each placeholder, and drops the rules that are then false. */
  public static Program bind(Program program, List<Value> values) {
    Parameters parameters = new Parameters(values);
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : program.rules()) {
      List<Literal> body = parameters.inBody(rule.body());
      if (!Effects.isPlainlyFalse(body)) {
        rules.add(rule.with(parameters.inAtom(rule.head()), body));
      }
    }
    return program.withRules(rules);
  }

  private List<Literal> inBody(List<Literal> body) {
    List<Literal> result = new ArrayList<>(body.size());
    for (Literal literal : body) {
      result.add(inLiteral(literal));
    }
    return result;
  }

  private Literal inLiteral(Literal literal) {
    if (literal instanceof Atom atom) {
      return inAtom(atom);
    } else if (literal instanceof Literal.Equal equal) {
      return new Literal.Equal(inTerm(equal.left()), inTerm(equal.right()));
    } else if (literal instanceof Literal.Test test) {
      return new Literal.Test(inTerm(test.condition()));
    } else if (literal instanceof Literal.Generate generate) {
      return new Literal.Generate(
          generate.generator(), inTerms(generate.arguments()), generate.outputs());
    } else if (literal instanceof Literal.Aggregate aggregate) {
      List<AggregateCall> calls = new ArrayList<>();
      for (AggregateCall call : aggregate.calls()) {
        calls.add(inCall(call));
      }
      return new Literal.Aggregate(
          aggregate.inputs(), aggregate.groups(), calls, inBody(aggregate.body()));
    }
    Literal.Nested nested = (Literal.Nested) literal;
    return nested.withBody(inBody(nested.body()));
  }

  private AggregateCall inCall(AggregateCall call) {
    return new AggregateCall(
        call.result(),
        call.operator(),
        inTerms(call.arguments()),
        inTerms(call.distinctOn()),
        inTerm(call.filter()));
  }

  private Atom inAtom(Atom atom) {
    return new Atom(atom.predicate(), inTerms(atom.arguments()));
  }

  private List<Term> inTerms(List<Term> terms) {
    List<Term> result = new ArrayList<>(terms.size());
    for (Term term : terms) {
      result.add(inTerm(term));
    }
    return result;
  }

  private Term inTerm(Term term) {
    if (term instanceof Term.Constant constant && isPlaceholder(constant.value())) {
      String index = ((Value.Symbol) constant.value()).name().substring(MARK.length());
      return new Term.Constant(values.get(Integer.parseInt(index)));
    }
    return term instanceof Term.Call call
        ? new Term.Call(call.operator(), inTerms(call.arguments()))
        : term;
  }
}
