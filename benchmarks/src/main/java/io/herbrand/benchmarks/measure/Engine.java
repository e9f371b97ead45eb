package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.measure.Outcome.Run;
import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import io.herbrand.engine.Technique;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * A rule program on the engine's own classes, where any technique can be switched off. Each run
 * reads the program anew, and times the way from there to the first model.
 */
public record Engine(int threads, Set<Technique> disabled) implements Contender {
  @Override
  public String title() {
    return disabled.isEmpty() ? "the engine" : "the engine without " + disabled;
  }

  @Override
  public WorkloadLanguage dialect() {
    return WorkloadLanguage.HERBRAND_RULES;
  }

  @Override
  public Outcome measure(InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException {
    return Trial.inChild(
        new Job(folder.herbrandProgram(), threads, disabled), folder.path(), limits);
  }

  private record Job(String file, int threads, Set<Technique> disabled) implements Trial.Job {
    @Override
    public List<Run> perform(Trial trial) throws Exception {
      return trial.repeat(() -> readAndSolve(trial));
    }

    private Run readAndSolve(Trial trial) throws Exception {
      Dictionary dictionary = new Dictionary();
      FileProgram program =
          FileProgram.read(
              List.of(ProgramSource.of(Path.of(file))),
              new FileProgram.Settings(OptionalLong.empty(), true),
              dictionary,
              MemoryBudget.unlimited(),
              new RunContext());
      return trial.time(() -> solve(program, dictionary), Double.NaN);
    }

    private String solve(FileProgram program, Dictionary dictionary) {
      EvaluationOptions options = EvaluationOptions.defaults();
      for (Technique technique : disabled) {
        options = options.without(technique);
      }
      List<Predicate> shown =
          program.predicates().stream().filter(each -> each.name().equals("answer")).toList();
      ReasoningTask task =
          new ReasoningTask(
              program.rules(), program.inputs(), shown, ReasoningTask.QueryRole.IGNORED);
      RunContext context = new RunContext(RunLimits.defaults().withThreads(threads));
      Interpretation model = new Reasoning(task, dictionary, options, context).next();
      if (model == null) {
        return Answers.NO_MODEL;
      }
      if (shown.isEmpty()) {
        return Answers.MODEL;
      }
      // A small integer is its own word.
      long[] count = new long[1];
      model.rows(shown.get(0)).read(0, 0, 1, count);
      return Long.toString(count[0]);
    }
  }
}
