package io.herbrand.benchmarks.workload;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * A family of problems: its tables, and its text in each dialect that can state it. All texts have
 * the same answer. Rules give theirs as {@code answer(N)}, unless they search for a model.
 */
public final class Workload {
  private final String name;
  private final Input input;
  private final Map<Dialect, String> texts = new EnumMap<>(Dialect.class);
  private boolean search;

  Workload(String name, Input input) {
    this.name = name;
    this.input = input;
  }

  public String name() {
    return name;
  }

  public Optional<String> text(Dialect dialect) {
    return Optional.ofNullable(texts.get(dialect));
  }

  /** Whether the answer is the existence of a model, or the cost of the best one. */
  public boolean isSearch() {
    return search;
  }

  /** The name of the real graph that this needs, if it is not in the folder. */
  public Optional<String> missingGraph(Path data) {
    return input instanceof Input.Supplied graph && graph.find(data).isEmpty()
        ? Optional.of(graph.name())
        : Optional.empty();
  }

  Input input() {
    return input;
  }

  Workload in(Dialect dialect, String text) {
    texts.put(dialect, text);
    return this;
  }

  /** A query whose recursion may derive a row twice. H2 would keep both, or never end. */
  Workload sql(String query) {
    return in(Dialect.HERBRAND_SQL, query)
        .in(Dialect.DUCKDB_SQL, query)
        .in(Dialect.POSTGRESQL_SQL, query);
  }

  /** A query that derives no row twice, which every SQL system can answer. */
  Workload plainSql(String query) {
    return sql(query).in(Dialect.H2_SQL, query);
  }

  Workload rules(String program) {
    return in(Dialect.HERBRAND_RULES, program)
        .in(Dialect.CLINGO_RULES, program + "#show answer/1.\n");
  }

  Workload search(String program) {
    search = true;
    return in(Dialect.HERBRAND_RULES, program).in(Dialect.CLINGO_RULES, program);
  }
}
