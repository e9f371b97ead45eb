package io.herbrand.engine.eval;

import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A rule text in the database dialect, evaluated for its predicate {@code answer}. */
final class Run {
  private final Dictionary dictionary = new Dictionary();
  private final EvaluationTask query;
  private EvaluationOptions options = EvaluationOptions.defaults();
  private RunLimits limits = RunLimits.defaults();
  private RunContext context = new RunContext();

  Run(String rules) {
    ProgramSource text =
        ProgramSource.of("#dialect database. " + rules, new Location("test.dl", 1, 1, ""));
    FileProgram program =
        FileProgram.read(
            List.of(text),
            new FileProgram.Settings(OptionalLong.empty(), false, TermLimits.NONE),
            dictionary,
            MemoryBudget.unlimited(),
            context);
    List<Predicate> outputs =
        program.predicates().stream()
            .filter(predicate -> predicate.name().equals("answer"))
            .toList();
    query = new EvaluationTask(program.rules().normal(), program.inputs(), outputs);
  }

  Run with(EvaluationOptions changed) {
    options = changed;
    return this;
  }

  Run within(RunLimits changed) {
    limits = changed;
    return this;
  }

  Run until(RunContext stop) {
    context = stop;
    return this;
  }

  List<String> answers() {
    Relation rows =
        new Evaluator(dictionary, options, context.startRun(limits))
            .evaluate(query)
            .get(query.outputs().get(0));
    return Relations.values(rows, dictionary).stream().map(List::toString).sorted().toList();
  }

  String plan() {
    Evaluator evaluator = new Evaluator(dictionary, options, context);
    return String.join("\n", evaluator.explain(evaluator.compile(query), query.inputs()));
  }

  /** The facts {@code name(i, j)} for all {@code i < size} and each {@code j} that follows it. */
  static String graph(String name, int size, IntFunction<IntStream> successors) {
    StringBuilder facts = new StringBuilder();
    for (int i = 0; i < size; i++) {
      for (int j : successors.apply(i).toArray()) {
        facts.append(name).append('(').append(i).append(',').append(j).append(").\n");
      }
    }
    return facts.toString();
  }
}
