package io.herbrand.benchmarks.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The workloads that ask for one answer set, for a best one, or for the proof that there is none.
 */
public final class SearchWorkloads {
  private static final int SEATS = 8;

  private static final String COLOURING =
      """
      vertex(V) :- edge(V,_).
      vertex(V) :- edge(_,V).
      painted(V,red) | painted(V,green) | painted(V,blue) :- vertex(V).
      :- edge(U,V), painted(U,Colour), painted(V,Colour).
      """;

  private static final String TOUR =
      """
      taken(U,V) | passed(U,V) :- edge(U,V).
      :- taken(U,V), taken(U,W), V < W.
      :- taken(U,W), taken(V,W), U < V.
      on_tour(V) :- taken(0,V).
      on_tour(V) :- on_tour(U), taken(U,V).
      :- edge(V,_), not on_tour(V).
      """;

  private static final String STRATEGIC_COMPANIES =
      """
      kept(A) | kept(B) | kept(C) | kept(D) :- sold_by(_,A,B,C,D).
      kept(Firm) :- owned_by(Firm,A,B,C,D), kept(A), kept(B), kept(C), kept(D).
      :- not kept(1).
      :- not kept(2).
      """;

  private static final String DINNER =
      """
      sits(G,T) | elsewhere(G,T) :- guest(G), dinner_table(T).
      :- guest(G), not #count{T : sits(G,T)} = 1.
      :- dinner_table(T), not #count{G : sits(G,T)} <= %d.
      :- friends(G,H), sits(G,T), not sits(H,T).
      :- foes(G,H), sits(G,T), sits(H,T).
      """
          .formatted(SEATS);

  private static final String QUEENS =
      """
      queen(Row,Col) | vacant(Row,Col) :- line(Row), line(Col).
      :- line(Row), not #count{Col : queen(Row,Col)} = 1.
      :- line(Col), not #count{Row : queen(Row,Col)} = 1.
      :- queen(R1,C1), queen(R2,C2), R1 < R2, Gap = R2 - R1, C2 = C1 + Gap.
      :- queen(R1,C1), queen(R2,C2), R1 < R2, Gap = R2 - R1, C1 = C2 + Gap.
      """;

  private static final String PIGEONHOLES =
      """
      nests(Bird,Hole) | shuns(Bird,Hole) :- pigeon(Bird), hole(Hole).
      housed(Bird) :- nests(Bird,_).
      :- pigeon(Bird), not housed(Bird).
      :- nests(Bird,Hole), nests(Other,Hole), Bird < Other.
      """;

  private static final String COVER = "guard(U) | guard(V) :- edge(U,V).\n:~ guard(V). ";

  public static final List<Workload> ALL =
      List.of(
          new Workload("colouring", WorkloadInput.edges(SearchWorkloads::barelyUncolourable))
              .search(COLOURING),
          new Workload(
                  "hamiltonian",
                  WorkloadInput.edges(
                      (random, scale) -> Graph.withTour(random, scale.of(300), scale.of(900))))
              .search(TOUR),
          generated("strategic", SearchWorkloads::companies).search(STRATEGIC_COMPANIES),
          generated("seating", SearchWorkloads::guests).search(DINNER),
          generated(
                  "queens",
                  (random, scale) -> List.of(GeneratedTable.range("line", scale.ofSide(60))))
              .search(QUEENS),
          generated("pigeons", (random, scale) -> onePigeonTooMany(scale.ofSide(9)))
              .search(PIGEONHOLES),
          new Workload("vertex-cover", WorkloadInput.uniform(70, 210))
              .search(COVER + "[1:1]\n")
              .in(WorkloadLanguage.CLINGO_RULES, COVER + "[1@1,V]\n"));

  private SearchWorkloads() {}

  private static Workload generated(
      String name, BiFunction<Random, Scale, List<GeneratedTable>> tables) {
    return new Workload(name, new WorkloadInput.Generated(tables));
  }

  /** Near the mean degree at which three colours stop being enough, where search is hardest. */
  private static Graph barelyUncolourable(Random random, Scale scale) {
    return Graph.uniform(random, scale.of(450), scale.of(1_070)).withoutLoops();
  }

  private static List<GeneratedTable> onePigeonTooMany(int holes) {
    return List.of(GeneratedTable.range("pigeon", holes + 1), GeneratedTable.range("hole", holes));
  }

  private static List<GeneratedTable> companies(Random random, Scale scale) {
    int firms = Math.max(5, scale.of(300));
    Stream<String> products =
        IntStream.range(0, 3 * firms)
            .mapToObj(product -> product + "," + different(random, firms, 4));
    Stream<String> holdings =
        IntStream.range(0, 3 * firms).mapToObj(i -> different(random, firms, 5));
    return List.of(
        GeneratedTable.ofIntegers("sold_by", products, "product", "a", "b", "c", "d"),
        GeneratedTable.ofIntegers("owned_by", holdings, "firm", "a", "b", "c", "d"));
  }

  private static String different(Random random, int bound, int count) {
    return RandomChoices.permutation(random, bound).stream()
        .limit(count)
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  /** Friends and foes agree with a hidden plan that fills every seat, so there is a model. */
  private static List<GeneratedTable> guests(Random random, Scale scale) {
    int tables = scale.of(50);
    List<Integer> seats = RandomChoices.permutation(random, tables * SEATS);
    List<String> together = new ArrayList<>();
    List<String> apart = new ArrayList<>();
    for (int guest = 1; guest <= seats.size(); guest++) {
      for (int other = guest + 1; other <= seats.size(); other++) {
        boolean neighbours = seats.get(guest - 1) / SEATS == seats.get(other - 1) / SEATS;
        (neighbours ? together : apart).add(guest + "," + other);
      }
    }
    return List.of(
        GeneratedTable.range("guest", seats.size()),
        GeneratedTable.range("dinner_table", tables),
        GeneratedTable.ofIntegers(
            "friends", RandomChoices.sample(random, together, 3 * tables).stream(), "a", "b"),
        GeneratedTable.ofIntegers(
            "foes", RandomChoices.sample(random, apart, 6 * tables * tables).stream(), "a", "b"));
  }
}
