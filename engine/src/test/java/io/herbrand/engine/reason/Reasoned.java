package io.herbrand.engine.reason;

import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** A program's text, grounded, with its results as sets of atom texts. */
final class Reasoned {
  final Reasoning reasoning;
  private final Dictionary dictionary = new Dictionary();
  private final FileProgram program;
  private final List<Predicate> read = new ArrayList<>();

  Reasoned(String text, ReasoningTask.QueryRole role, EvaluationOptions options) {
    this(text, role, options, RunLimits.defaults().threads());
  }

  Reasoned(String text, ReasoningTask.QueryRole role, EvaluationOptions options, int threads) {
    RunContext context =
        new RunContext(Duration.ofMinutes(1)).startRun(RunLimits.defaults().withThreads(threads));
    program =
        FileProgram.read(
            List.of(ProgramSource.of(text, new Location("test.dl", 1, 1, ""))),
            new FileProgram.Settings(OptionalLong.empty(), false, TermLimits.NONE),
            dictionary,
            MemoryBudget.unlimited(),
            context);
    List<Predicate> shown =
        role == ReasoningTask.QueryRole.ANSWERS ? List.of() : program.predicates();
    ReasoningTask task = new ReasoningTask(program.rules(), program.inputs(), shown, role);
    reasoning = new Reasoning(task, dictionary, options, context);
    read.addAll(shown);
    if (role != ReasoningTask.QueryRole.IGNORED) {
      read.add(reasoning.query());
    }
  }

  Reasoned(String text) {
    this(text, ReasoningTask.QueryRole.IGNORED, EvaluationOptions.defaults());
  }

  /** The query's answers are atoms of {@code query}. Null stays null. */
  Set<String> atoms(Interpretation interpretation) {
    if (interpretation == null) {
      return null;
    }
    Set<String> atoms = new TreeSet<>();
    long[] word = new long[1];
    for (Predicate predicate : read) {
      Relation rows = interpretation.rows(predicate);
      for (int row = 0; row < rows.size(); row++) {
        List<String> arguments = new ArrayList<>();
        for (int column = 0; column < rows.arity(); column++) {
          rows.read(column, row, 1, word);
          arguments.add(program.notation().write(word[0], dictionary));
        }
        atoms.add(new Sample.Atom(predicate.name().replace("#", ""), arguments).toString());
      }
    }
    return atoms;
  }

  /** The answer sets, each with its cost at the levels 1 and 2. */
  Map<Set<String>, List<Long>> all(Supplier<Interpretation> next) {
    Map<Set<String>, List<Long>> found = new HashMap<>();
    for (Interpretation model = next.get(); model != null; model = next.get()) {
      List<Long> cost = new ArrayList<>();
      for (long level = 1; level <= 2; level++) {
        int index = reasoning.levels().indexOf(level);
        cost.add(index < 0 ? 0 : model.cost().get(index));
      }
      if (found.put(atoms(model), cost) != null) {
        throw new AssertionError("found twice: " + atoms(model));
      }
    }
    return found;
  }

  Map<Set<String>, List<Long>> best() {
    return all(reasoning::next);
  }

  List<String> instantiation() {
    List<String> statements = new ArrayList<>();
    reasoning.writeInstantiation(program.notation(), dictionary, statements::add);
    return statements;
  }
}
