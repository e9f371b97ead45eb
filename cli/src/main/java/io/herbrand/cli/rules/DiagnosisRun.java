package io.herbrand.cli.rules;

import io.herbrand.engine.frontend.diagnosis.Diagnoses;
import io.herbrand.engine.frontend.diagnosis.Problem;
import io.herbrand.engine.solve.Subsets;
import io.herbrand.engine.syntax.SourceText;
import io.herbrand.storage.limit.Cancellation;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;

/** One run of the diagnosis front end. */
final class DiagnosisRun {
  private static final String HYPOTHESES = ".hyp";
  private static final String OBSERVATIONS = ".obs";

  private DiagnosisRun() {}

  static void print(
      FrontEnd frontEnd,
      RulesArguments arguments,
      InputStream in,
      PrintStream out,
      PrintStream err) {
    RunStatistics statistics = new RunStatistics();
    Problem problem =
        new Problem(
            kindOf(frontEnd),
            wantedBy(frontEnd),
            arguments.sources(in, HYPOTHESES, OBSERVATIONS),
            arguments.files(HYPOTHESES).stream().map(SourceText::of).toList(),
            arguments.files(OBSERVATIONS).stream().map(SourceText::of).toList());
    Diagnoses diagnoses =
        new Diagnoses(
            problem,
            arguments.settings(),
            arguments.options(),
            arguments.solverOptions(),
            new Cancellation());
    diagnoses.warnings().forEach(err::println);
    statistics.endPhase("reading and grounding");
    Lines lines = new Lines(out);
    for (long count = 0; count < arguments.maxModels() && !lines.hasFailed(); count++) {
      List<String> atoms = diagnoses.next();
      if (atoms == null) {
        break;
      }
      lines.print(atoms.isEmpty() ? "Diagnosis:" : "Diagnosis: " + String.join(" ", atoms));
      statistics.countAnswerSet();
    }
    out.flush();
    statistics.endPhase("solving and printing");
    if (arguments.wantsStatistics()) {
      statistics.print(diagnoses.reasoning(), err);
    }
  }

  private static Problem.Kind kindOf(FrontEnd frontEnd) {
    return switch (frontEnd) {
      case ABDUCTIVE, ABDUCTIVE_MINIMAL, ABDUCTIVE_SINGLE -> Problem.Kind.ABDUCTIVE;
      default -> Problem.Kind.CONSISTENCY_BASED;
    };
  }

  private static Subsets wantedBy(FrontEnd frontEnd) {
    return switch (frontEnd) {
      case ABDUCTIVE_MINIMAL, CONSISTENCY_MINIMAL -> Subsets.MINIMAL;
      case ABDUCTIVE_SINGLE, CONSISTENCY_SINGLE -> Subsets.SINGLETONS;
      default -> Subsets.ALL;
    };
  }
}
