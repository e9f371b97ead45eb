package io.herbrand.engine.frontend.diagnosis;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The diagnoses of a {@link DiagnosticProblem}, each found when it is asked for. */
public final class Diagnoses {
  private final Reasoning reasoning;
  private final List<Hypothesis> hypotheses;
  private final List<String> warnings;

  /** Reads and grounds the problem. */
  public Diagnoses(
      DiagnosticProblem problem,
      FileProgram.Settings settings,
      EvaluationOptions options,
      RunContext context) {
    Dictionary dictionary = new Dictionary();
    MemoryBudget budget = MemoryBudget.forFacts();
    DiagnosisRules translation = new DiagnosisRules(problem);
    FileProgram.Additions additions = FileProgram.Additions.of(translation);
    FileProgram program =
        FileProgram.read(problem.theory(), additions, settings, dictionary, budget, context);
    program.refuseExports(
        "a theory cannot have an #export", "#export writes an answer set, and a diagnosis is none");
    warnings =
        program.warningsWithout(
            "diagnosis ignores this query", "diagnosis ignores weak constraints");
    List<Predicate> assumed = new ArrayList<>();
    List<Predicate> shown = new ArrayList<>();
    for (DiagnosisRules.Guess guess : translation.guesses()) {
      assumed.add(guess.assumed());
      shown.addAll(List.of(guess.assumed(), guess.listed()));
    }
    reasoning = new Reasoning(program.unranked(shown), dictionary, options, context);
    reasoning.project(assumed, problem.wanted());
    hypotheses = Hypothesis.allOf(translation.guesses(), reasoning, program.notation(), dictionary);
  }

  /** The atoms of the next diagnosis, in the order of the hypotheses. Null after the last. */
  public @Nullable List<String> next() {
    Interpretation answerSet = reasoning.next();
    if (answerSet == null) {
      return null;
    }
    List<String> atoms = new ArrayList<>();
    for (Hypothesis hypothesis : hypotheses) {
      if (answerSet.holds(hypothesis.candidates(), hypothesis.row())) {
        atoms.add(hypothesis.text());
      }
    }
    return atoms;
  }

  /** About statements of the theory that have no bearing on diagnoses, each with its place. */
  public List<String> warnings() {
    return warnings;
  }

  /** The translated program, for its statistics. */
  public Reasoning reasoning() {
    return reasoning;
  }
}
