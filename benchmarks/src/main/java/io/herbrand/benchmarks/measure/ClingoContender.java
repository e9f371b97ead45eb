package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The {@code clingo} on the path, which prints its first model or its best. */
public record ClingoContender() implements WholeProcess {
  @Override
  public String title() {
    return "clingo";
  }

  @Override
  public WorkloadLanguage language() {
    return WorkloadLanguage.CLINGO_RULES;
  }

  /** With its gamma rules, version 5.4.1 loses models of some programs with head cycles. */
  @Override
  public List<String> prepare(InstanceFolder folder) throws IOException {
    return List.of("clingo", "--no-gamma", "--quiet=1", folder.programWithFacts(language()));
  }

  @Override
  public Optional<String> answer(int status, String output) {
    return RuleAnswers.ofClingo(status, output);
  }
}
