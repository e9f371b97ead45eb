package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A rule program through {@code ./herbrand}, as a user runs it. */
public record LauncherContender(Path script, int threads) implements WholeProcess {
  @Override
  public String title() {
    return "./herbrand";
  }

  @Override
  public WorkloadLanguage language() {
    return WorkloadLanguage.HERBRAND_RULES;
  }

  @Override
  public List<String> prepare(InstanceFolder folder) throws IOException {
    String wanted = folder.instance().workload().isSearch() ? "-n=1" : "-filter=answer";
    return List.of(script.toString(), "-threads=" + threads, wanted, folder.herbrandProgram());
  }

  @Override
  public Optional<String> answer(int status, String output) {
    return RuleAnswers.ofHerbrand(status, output);
  }
}
