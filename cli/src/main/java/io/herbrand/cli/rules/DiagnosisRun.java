package io.herbrand.cli.rules;

import io.herbrand.engine.frontend.diagnosis.Diagnoses;
import io.herbrand.engine.frontend.diagnosis.DiagnosticProblem;
import io.herbrand.engine.solve.SubsetGoal;
import io.herbrand.engine.syntax.ProgramSource;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;

/** The rules command with -FD or -FR, which prints diagnoses. */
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
    DiagnosticProblem problem =
        new DiagnosticProblem(
            kindOf(frontEnd),
            wantedBy(frontEnd),
            arguments.sources(in, HYPOTHESES, OBSERVATIONS),
            arguments.files(HYPOTHESES).stream().map(ProgramSource::of).toList(),
            arguments.files(OBSERVATIONS).stream().map(ProgramSource::of).toList());
    Diagnoses diagnoses =
        new Diagnoses(
            problem, arguments.settings(), arguments.options(), arguments.newContext(err));

    diagnoses.warnings().forEach(err::println);
    statistics.endPhase("reading and grounding");
    LinePrinter lines = new LinePrinter(out);
    for (long count = 0; count < arguments.maxModels && !lines.hasFailed(); count++) {
      List<String> atoms = diagnoses.next();
      if (atoms == null) {
        break;
      }
      lines.print(atoms.isEmpty() ? "Diagnosis:" : "Diagnosis: " + String.join(" ", atoms));
      statistics.countAnswerSet();
    }
    out.flush();
    statistics.endPhase("solving and printing");
    if (arguments.wantsStatistics) {
      statistics.print(diagnoses.reasoning(), err);
    }
  }

  private static DiagnosticProblem.Kind kindOf(FrontEnd frontEnd) {
    return switch (frontEnd) {
      case ABDUCTIVE, ABDUCTIVE_MINIMAL, ABDUCTIVE_SINGLE -> DiagnosticProblem.Kind.ABDUCTIVE;
      default -> DiagnosticProblem.Kind.CONSISTENCY_BASED;
    };
  }

  private static SubsetGoal wantedBy(FrontEnd frontEnd) {
    return switch (frontEnd) {
      case ABDUCTIVE_MINIMAL, CONSISTENCY_MINIMAL -> SubsetGoal.MINIMAL;
      case ABDUCTIVE_SINGLE, CONSISTENCY_SINGLE -> SubsetGoal.SINGLETONS;
      default -> SubsetGoal.ALL;
    };
  }
}
