package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A contender that times the start of a process. It is so short that even a wrapper to watch its
 * memory would show in its time.
 */
public sealed interface StartupTime extends WholeProcess {
  @Override
  default boolean watchesMemory() {
    return false;
  }

  @Override
  default WorkloadLanguage language() {
    return WorkloadLanguage.HERBRAND_RULES;
  }

  /** The least that a JVM can do. Its answer is empty, and so is compared with none. */
  record JavaVersion() implements StartupTime {
    @Override
    public String title() {
      return "java -version";
    }

    @Override
    public List<String> prepare(InstanceFolder folder) {
      return List.of(ChildProcess.JAVA, "-version");
    }

    @Override
    public Optional<String> answer(int status, String output) {
      return status == 0 ? Optional.of("") : Optional.empty();
    }
  }

  /** Facts and rules in one file. */
  record Rules(Path launcher) implements StartupTime {
    @Override
    public String title() {
      return "./herbrand";
    }

    @Override
    public List<String> prepare(InstanceFolder folder) throws IOException {
      return List.of(launcher.toString(), folder.programWithFacts(language()));
    }

    @Override
    public Optional<String> answer(int status, String output) {
      return RuleAnswers.ofHerbrand(status, output);
    }
  }

  /** Creates and loads the tables, then runs the query. */
  record Sql(Path launcher) implements StartupTime {
    @Override
    public String title() {
      return "./herbrand sql";
    }

    @Override
    public WorkloadLanguage language() {
      return WorkloadLanguage.SQL;
    }

    @Override
    public List<String> prepare(InstanceFolder folder) {
      List<String> script = new ArrayList<>(folder.loadingStatements());
      script.add(folder.text(language()));
      return List.of(
          launcher.toString(), "sql", "--format", "csv", "-e", String.join(";\n", script));
    }

    @Override
    public Optional<String> answer(int status, String output) {
      return status == 0 ? output.lines().skip(1).findFirst() : Optional.empty();
    }
  }
}
