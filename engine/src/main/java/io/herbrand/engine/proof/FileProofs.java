package io.herbrand.engine.proof;

import io.herbrand.engine.analysis.GuessedPredicates;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Goal;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Answers the command line's {@code -why} about a program that was read from files. */
public final class FileProofs {
  private FileProofs() {}

  /** Makes the atom the program's query. It may end as a fact or a query does. */
  public static FileProgram.Additions asking(String atom) {
    String query = atom.strip().replaceFirst("[.?]$", "") + "?";
    return new FileProgram.Additions(
        List.of(), List.of(), ProgramSource.named("-why", query), null);
  }

  /** Explains the atom that the program was read {@link #asking} for. */
  public static List<ProofStep> explain(
      FileProgram program, Dictionary dictionary, EvaluationOptions options, RunContext context) {
    Goal goal = Objects.requireNonNull(program.rules().goal());
    List<Atom> atoms = Atoms.in(goal.body());
    if (atoms.size() != 1 || !goal.answer().isEmpty() || !goal.body().get(0).equals(atoms.get(0))) {
      throw notOneAtom(goal);
    }
    Atom atom = atoms.get(0);
    Predicate predicate = atom.predicate();
    if (!program.predicates().contains(predicate)) {
      throw new HerbrandException(
              ErrorCode.UNKNOWN_TABLE, "the program does not define " + predicate)
          .at(goal.location())
          .withHint("ask about a predicate that has a rule or a fact");
    }
    GuessedPredicates guessing = new GuessedPredicates(program.rules());
    if (guessing.guessed().contains(predicate)) {
      throw Prover.guessed(predicate.name()).at(goal.location());
    }
    if (guessing.canFail()
        && !context.inMemoryScope(() -> hasAnswerSet(program, dictionary, options, context))) {
      throw new HerbrandException(
              ErrorCode.NO_ANSWER_SET, "no proof can be given: the program has no answer set")
          .withHint("to see why a constraint is violated, give it a head and ask about that");
    }
    Map<Predicate, String> names = new HashMap<>();
    program.predicates().forEach(each -> names.put(each, each.name()));
    ProofTheory theory =
        new ProofTheory(
            program.rules().normal(),
            program.inputs(),
            names,
            program.written(),
            program.notation(),
            "fact");
    List<Literal> computing = new ArrayList<>(goal.body().subList(1, goal.body().size()));
    Prover prover = new Prover(theory, dictionary, options, context);
    return prover.explain(
        predicate, prover.rowOf(atom, computing).orElseThrow(() -> notOneAtom(goal)));
  }

  /** Weak constraints are left out, as they only rank the answer sets. */
  private static boolean hasAnswerSet(
      FileProgram program, Dictionary dictionary, EvaluationOptions options, RunContext context) {
    return new Reasoning(program.unranked(List.of()), dictionary, options, context).next() != null;
  }

  private static HerbrandException notOneAtom(Goal goal) {
    return new HerbrandException(
            ErrorCode.INVALID_ARGUMENT, "-why needs one atom with a value for each argument")
        .at(goal.location())
        .withHint("write it as in -why='path(a,b)'");
  }
}
