package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lowers the positive atoms of a body, so that each argument is a variable or a constant. */
final class AtomLowering {
  private final BodyBuilder body;
  private final TermLowering terms;
  private final List<Displaced> displaced = new ArrayList<>();

  /** An argument that had to give its place to a fresh variable. */
  private record Displaced(Condition.Atom atom, LoweredTerm column, WrittenTerm argument) {}

  private AtomLowering(BodyBuilder body) {
    this.body = body;
    terms = new TermLowering(body);
  }

  static void lower(List<Condition.Atom> atoms, BodyBuilder body) {
    AtomLowering lowering = new AtomLowering(body);
    Set<String> joinVariables = lowering.joinVariables(atoms);
    for (Condition.Atom atom : atoms) {
      body.origins().attribute(atom, body, () -> lowering.add(atom));
    }
    for (Displaced displaced : lowering.displaced) {
      body.origins()
          .attribute(displaced.atom(), body, () -> lowering.match(displaced, joinVariables));
    }
  }

  /** The variables that an atom shares with another, or with the enclosing body. */
  private Set<String> joinVariables(List<Condition.Atom> atoms) {
    Set<String> seen = new HashSet<>();
    Set<String> shared = new HashSet<>();
    for (Condition.Atom atom : atoms) {
      for (String name : VariableOccurrences.names(VariableOccurrences.in(atom.arguments()))) {
        if (!seen.add(name) || body.find(name) != null) {
          shared.add(name);
        }
      }
    }
    return shared;
  }

  private void add(Condition.Atom atom) {
    PredicateSignature signature = body.context().read(atom);
    List<Term> lowered = new ArrayList<>();
    for (WrittenTerm argument : signature.byPosition(atom)) {
      lowered.add(argument(atom, argument, signature.type(lowered.size())));
    }
    body.add(new Literal.Atom(signature.predicate(), lowered));
  }

  private Term argument(Condition.Atom atom, WrittenTerm argument, Type type) {
    LoweredTerm known = terms.constant(argument);
    if (argument instanceof WrittenTerm.Variable variable) {
      known = body.find(variable.name());
      if (known == null) {
        return body.bind(variable, type);
      }
    }
    LoweredTerm column = LoweredTerm.of(body.fresh(), type);
    if (known != null) {
      OperatorTyping typing = body.context().typing();
      OperatorTyping.Pair pair = typing.align(column, Builtin.EQUAL, known, argument.location());
      Term value = pair.right().term();
      boolean converted = pair.left().term() instanceof Term.Call || value instanceof Term.Call;
      if (!converted && pair.equalOnlyIfIdentical()) {
        if (argument instanceof WrittenTerm.Variable variable) {
          body.narrow(variable, type);
        }
        body.markJoined(value);
        return value;
      }
    }
    displaced.add(new Displaced(atom, column, argument));
    return column.term();
  }

  /**
   * Ties an argument to its column. In {@code p(f(X)), q(X)} the pattern is taken apart, which
   * leads from p to q. Building it too lets the planner go from q to p without a cross product.
   */
  private void match(Displaced displaced, Set<String> joinVariables) {
    WrittenTerm pattern = displaced.argument();
    terms.match(displaced.column(), pattern);
    Set<String> variables = VariableOccurrences.names(VariableOccurrences.in(pattern.parts()));
    if (TermLowering.isPattern(pattern)
        && !variables.isEmpty()
        && joinVariables.containsAll(variables)
        && body.canCompute(pattern)) {
      body.add(new Literal.Equal(displaced.column().term(), terms.value(pattern).term()));
    }
  }
}
