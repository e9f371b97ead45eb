package io.herbrand.engine.proof;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.proof.Inference.Part;
import io.herbrand.engine.proof.Inference.Role;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Says why a row does not hold. Each rule's head is set to the row, and its conditions are added in
 * written order until they have no solution. One that needs a later one's variable waits for it.
 *
 * @param solver gives the least solution of a body
 */
record Refutation(
    InferenceTable inferences,
    ProofWording wording,
    Function<List<Literal>, Optional<PartialSolution>> solver) {

  private record Conjunct(Part part, Literal literal) {}

  private record Failure(String condition, String reason) {}

  List<ProofStep> of(Atom goal) {
    List<ProofStep> steps = new ArrayList<>();
    steps.add(new ProofStep(1, 0, 0, wording.atom(goal, PartialSolution.EMPTY), "does not hold"));
    for (Inference inference : inferences.of(goal.predicate())) {
      // A fact has no condition that could fail.
      if (inference.parts().stream().anyMatch(Part::isShown)) {
        Failure failure = firstFailure(inference, goal);
        String rule = failure.reason() + " in " + inference.text(PartialSolution.EMPTY);
        steps.add(new ProofStep(steps.size() + 1, 1, 1, failure.condition(), rule));
      }
    }
    return steps;
  }

  private Failure firstFailure(Inference inference, Atom goal) {
    List<Literal> prefix = new ArrayList<>();
    for (int column = 0; column < goal.arguments().size(); column++) {
      Term argument = inference.head().arguments().get(column);
      prefix.add(new Literal.Equal(argument, goal.arguments().get(column)));
    }
    String row = wording.atom(goal, PartialSolution.EMPTY);

    Optional<PartialSolution> solution = solver.apply(prefix);
    if (solution.isEmpty()) {
      return mismatch(inference, PartialSolution.EMPTY);
    }
    List<Conjunct> waiting = new ArrayList<>();
    for (Part part : inference.parts()) {
      part.literals().forEach(literal -> waiting.add(new Conjunct(part, literal)));
    }
    while (!waiting.isEmpty()) {
      Conjunct next = takeReady(waiting, Variables.ofBody(prefix));
      PartialSolution before = solution.orElseThrow();
      String condition = wording.part(next.part(), next.literal(), before);
      prefix.add(next.literal());
      try {
        solution = solver.apply(prefix);
      } catch (HerbrandException e) {
        // The whole rule may never compute this, as a later condition guards it.
        if (!e.code().isDataError()) {
          throw e;
        }
        return new Failure(condition, "fails (" + e.problem() + ")");
      }
      if (solution.isEmpty()) {
        return next.part().role() == Role.HEAD
            ? mismatch(inference, before)
            : new Failure(condition, "fails" + wording.aggregateValue(next.part(), before));
      }
    }
    return new Failure(row, "is beaten by a better value");
  }

  private Failure mismatch(Inference inference, PartialSolution values) {
    Part head = inference.parts().get(0);
    String text =
        head.role() == Role.HEAD
            ? wording.part(head, inference.head(), values)
            : wording.atom(inference.head(), values);
    return new Failure(text, "differs from the row");
  }

  private static Conjunct takeReady(List<Conjunct> waiting, Set<Variable> bound) {
    for (int i = 0; i < waiting.size(); i++) {
      if (Variables.isReady(waiting.get(i).literal(), bound)) {
        return waiting.remove(i);
      }
    }
    throw new IllegalStateException("a safe rule has a literal that can run");
  }
}
