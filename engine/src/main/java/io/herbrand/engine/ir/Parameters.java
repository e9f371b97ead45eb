package io.herbrand.engine.ir;

import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Constants whose values come later, so that a program is rewritten once for all of them. A
 * placeholder is a symbol that no rule can spell. It stands for any value but NULL, so a pass may
 * take it to equal itself, and never to differ from another constant.
 */
public final class Parameters {
  private static final String MARK = "?";

  private Parameters() {}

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

  /** Asks for the value of each parameter within a term. */
  public static void requireValues(Term term) {
    if (term instanceof Term.Constant constant) {
      requireValue(constant.value());
    } else if (term instanceof Term.Call call) {
      call.arguments().forEach(Parameters::requireValues);
    }
  }

  /** Puts the value at its index for each placeholder, and drops the rules that are then false. */
  public static Program bind(Program program, List<Value> values) {
    Substitution binding = new Substitution(Map.of(), term -> valueFor(term, values));
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : program.rules()) {
      Rule bound = binding.apply(rule);
      if (!Effects.isPlainlyFalse(bound.body())) {
        rules.add(bound);
      }
    }
    return program.withRules(rules);
  }

  private static Term valueFor(Term term, List<Value> values) {
    if (term instanceof Term.Constant constant && isPlaceholder(constant.value())) {
      String index = ((Value.Symbol) constant.value()).name().substring(MARK.length());
      return new Term.Constant(values.get(Integer.parseInt(index)));
    }
    return term;
  }
}
