package io.herbrand.benchmarks.workload;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * A family of problems: its tables, and its text in each language that can state it. All texts have
 * the same answer. Rules give theirs as {@code answer(N)}, unless they search for a model.
 */
public final class Workload {
  private final String name;
  private final WorkloadInput input;
  private final Map<WorkloadLanguage, String> texts = new EnumMap<>(WorkloadLanguage.class);
  private boolean search;

  Workload(String name, WorkloadInput input) {
    this.name = name;
    this.input = input;
  }

  public String name() {
    return name;
  }

  public Optional<String> text(WorkloadLanguage language) {
    return Optional.ofNullable(texts.get(language));
  }

  /** Whether the answer is the existence of a model, or the cost of the best one. */
  public boolean isSearch() {
    return search;
  }

  /** The name of the real graph that this needs, if it is not in the folder. */
  public Optional<String> missingGraph(Path data) {
    return input instanceof WorkloadInput.Supplied graph && graph.find(data).isEmpty()
        ? Optional.of(graph.name())
        : Optional.empty();
  }

  WorkloadInput input() {
    return input;
  }

  Workload in(WorkloadLanguage language, String text) {
    texts.put(language, text);
    return this;
  }

  Workload sql(String query) {
    return in(WorkloadLanguage.SQL, query).in(WorkloadLanguage.DUCKDB_SQL, query);
  }

  Workload rules(String program) {
    return in(WorkloadLanguage.HERBRAND_RULES, program)
        .in(WorkloadLanguage.CLINGO_RULES, program + "#show answer/1.\n");
  }

  Workload search(String program) {
    search = true;
    return in(WorkloadLanguage.HERBRAND_RULES, program).in(WorkloadLanguage.CLINGO_RULES, program);
  }
}
