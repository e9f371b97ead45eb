package io.herbrand.benchmarks.workload;

import java.util.List;
import java.util.Random;

/** The workloads with one model: graph queries and program analyses. */
public final class DeductionWorkloads {
  private static final WorkloadInput DEBIAN =
      new WorkloadInput.Supplied("debian-depends", "VARCHAR");
  private static final WorkloadInput WORDNET =
      new WorkloadInput.Supplied("wordnet-hypernyms", "INTEGER");

  private static final Workload TC_DEBIAN = closure("tc-debian", DEBIAN);
  public static final Workload TC_RANDOM =
      closure("tc-random", WorkloadInput.uniform(4_000, 20_000));

  private static final Workload TC_NONLINEAR =
      new Workload("tc-nonlinear", WorkloadInput.uniform(600, 2_400))
          .rules(WorkloadPrograms.NONLINEAR_CLOSURE);

  public static final Workload SG_RANDOM =
      sameGeneration("sg-random", WorkloadInput.uniform(2_500, 7_500));

  public static final Workload REACH =
      new Workload("reach", WorkloadInput.uniform(1_000_000, 5_000_000))
          .sql(WorkloadQueries.reachable("src < 3"))
          .rules(WorkloadPrograms.reachable("Start < 3"));

  public static final Workload POINTS_TO =
      new Workload("points-to", new WorkloadInput.Generated(DeductionWorkloads::pointerStatements))
          .rules(WorkloadPrograms.POINTS_TO);

  private static final Workload ALIAS_ANALYSIS =
      new Workload(
              "alias-analysis", new WorkloadInput.Generated(DeductionWorkloads::aliasStatements))
          .rules(WorkloadPrograms.ALIASES);

  public static final Workload TRIANGLES =
      new Workload(
              "triangles",
              WorkloadInput.edges(
                  (random, scale) -> Graph.skewed(random, scale.of(200_000), scale.of(1_000_000))))
          .sql(WorkloadQueries.TRIANGLES)
          .rules(WorkloadPrograms.TRIANGLES);

  public static final Workload ORG_CHART =
      new Workload(
              "org-chart",
              WorkloadInput.edges((random, scale) -> Graph.hierarchy(random, scale.of(1_000_000))))
          .sql(WorkloadQueries.LINES_OF_REPORT)
          .rules(WorkloadPrograms.LINES_OF_REPORT);

  public static final List<Workload> ALL =
      List.of(
          TC_RANDOM,
          TC_DEBIAN,
          closure("tc-wordnet", WORDNET),
          TC_NONLINEAR,
          sameGeneration(
              "sg-grid", WorkloadInput.edges((random, scale) -> Graph.grid(scale.ofSide(200)))),
          SG_RANDOM,
          REACH,
          new Workload(
                  "long-chain",
                  WorkloadInput.edges((random, scale) -> Graph.chain(scale.of(20_000))))
              .sql(WorkloadQueries.reachable("src = 0"))
              .rules(WorkloadPrograms.reachable("Start = 0")),
          new Workload("bound-query", DEBIAN)
              .sql(WorkloadQueries.CLOSURE + "WHERE dst = 'libxml2'")
              .rules(
                  WorkloadPrograms.CLOSURE_DEFINITION
                      + WorkloadPrograms.count("P", "closure(P,\"libxml2\")")),
          POINTS_TO,
          ALIAS_ANALYSIS,
          TRIANGLES,
          ORG_CHART,
          new Workload("negation", DEBIAN)
              .sql(WorkloadQueries.CLOSURE + WorkloadQueries.INDIRECT_AND_ONE_WAY)
              .rules(WorkloadPrograms.INDIRECT_AND_ONE_WAY));

  /** Those that standard SQL can state. */
  public static final List<Workload> IN_SQL =
      ALL.stream().filter(each -> each.text(WorkloadLanguage.SQL).isPresent()).toList();

  /** So little work that its time is that of starting. */
  public static final Workload SMALL =
      closure("small", WorkloadInput.edges((random, scale) -> Graph.chain(20)));

  /** All that one package needs. The package is the query's parameter. */
  public static final Workload LOOKUP =
      new Workload("lookup", DEBIAN)
          .sql(WorkloadQueries.CLOSURE_DEFINITION + "SELECT dst FROM closure WHERE src = ?");

  private DeductionWorkloads() {}

  private static Workload closure(String name, WorkloadInput edges) {
    return new Workload(name, edges).sql(WorkloadQueries.CLOSURE).rules(WorkloadPrograms.CLOSURE);
  }

  private static Workload sameGeneration(String name, WorkloadInput edges) {
    return new Workload(name, edges)
        .sql(WorkloadQueries.SAME_GENERATION)
        .rules(WorkloadPrograms.SAME_GENERATION);
  }

  private static List<GeneratedTable> pointerStatements(Random random, Scale scale) {
    int modules = scale.of(300);
    return List.of(
        Graph.modular(random, modules, 200, 100 * modules).table("takes_address"),
        Graph.modular(random, modules, 200, 150 * modules).table("copies"),
        Graph.modular(random, modules, 200, 40 * modules).table("reads"),
        Graph.modular(random, modules, 200, 40 * modules).table("writes"));
  }

  private static List<GeneratedTable> aliasStatements(Random random, Scale scale) {
    int modules = scale.of(200);
    return List.of(
        Graph.modular(random, modules, 150, 105 * modules).table("copies"),
        Graph.modular(random, modules, 150, 45 * modules).table("dereferences"));
  }
}
