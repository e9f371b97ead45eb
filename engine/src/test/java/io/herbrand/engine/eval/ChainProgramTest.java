package io.herbrand.engine.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.RunLimits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/**
 * Random recursions over binary relations, against products of boolean matrices. The graphs are
 * large enough for several blocks of a bitmap, several bundles of groups, and several shards.
 */
class ChainProgramTest {
  private static final int NODES = 140;
  private static final int PROGRAMS = Integer.getInteger("chain.programs", 20);
  private static final List<String> NAMES = List.of("answer", "other", "e", "f");
  private static final int DERIVED = 2;
  private static final List<IntFunction<String>> SPELLINGS =
      List.of(
          node -> Integer.toString(node),
          node -> Integer.toString(9 * node - 600),
          node -> Long.toString(node * 0x1234_5678_9ABL),
          node -> Long.toString(node + (node % 2 == 0 ? 0 : 1L << 40)));

  private record Link(int relation, boolean reversed) {}

  private record Chain(int head, List<Link> links) {}

  @Test
  void agreesWithMatrixProducts() {
    int large = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Random random = new Random(seed);
      IntFunction<String> spelling = SPELLINGS.get(seed % SPELLINGS.size());
      BitSet[][] relations = {graph(random, 0), graph(random, 0), graph(random), graph(random)};
      List<Chain> chains = chains(random);
      StringBuilder rules = new StringBuilder();
      chains.forEach(chain -> rules.append(text(chain, random)));
      StringBuilder facts = new StringBuilder();
      for (int input = DERIVED; input < NAMES.size(); input++) {
        for (String pair : pairs(relations[input], spelling)) {
          facts.append(NAMES.get(input)).append(pair.replace('[', '(').replace("]", ").\n"));
        }
      }
      close(relations, chains);
      List<String> expected = pairs(relations[0], spelling);
      large += expected.size() > 20 * NODES ? 1 : 0;
      for (int threads : List.of(1, 3)) {
        EvaluationOptions options =
            EvaluationOptions.defaults().withBatchRows(threads == 1 ? 1024 : 16);
        RunLimits limits = RunLimits.defaults().withThreads(threads);
        List<String> actual =
            new Run(facts + rules.toString()).with(options).within(limits).answers();
        assertThat(actual.equals(expected)).as("seed %d, %s:%n%s", seed, options, rules).isTrue();
      }
    }
    assertThat(large).as("programs with a dense answer").isGreaterThan(PROGRAMS / 4);
  }

  private static BitSet[] graph(Random random) {
    return graph(random, NODES / 2 + random.nextInt(3 * NODES));
  }

  private static BitSet[] graph(Random random, int edges) {
    BitSet[] successors = new BitSet[NODES];
    for (int node = 0; node < NODES; node++) {
      successors[node] = new BitSet();
    }
    for (int edge = 0; edge < edges; edge++) {
      successors[random.nextInt(NODES)].set(random.nextInt(NODES));
    }
    return successors;
  }

  private static List<Chain> chains(Random random) {
    List<Chain> chains = new ArrayList<>();
    chains.add(new Chain(0, List.of(new Link(2, false))));
    chains.add(new Chain(1, List.of(new Link(3, false))));
    for (int rule = random.nextInt(3); rule >= 0; rule--) {
      int head = rule == 0 ? 0 : random.nextInt(DERIVED);
      List<Link> links = new ArrayList<>(List.of(new Link(head, random.nextInt(8) == 0)));
      for (int link = random.nextInt(3); link >= 0; link--) {
        links.add(new Link(random.nextInt(NAMES.size()), random.nextBoolean()));
      }
      Collections.shuffle(links, random);
      chains.add(new Chain(head, links));
    }
    return chains;
  }

  private static String text(Chain chain, Random random) {
    List<String> atoms = new ArrayList<>();
    for (Link link : chain.links()) {
      int from = atoms.size() + (link.reversed() ? 1 : 0);
      int to = atoms.size() + (link.reversed() ? 0 : 1);
      atoms.add("%s(V%d,V%d)".formatted(NAMES.get(link.relation()), from, to));
    }
    Collections.shuffle(atoms, random);
    return "%s(V0,V%d) :- %s.%n"
        .formatted(NAMES.get(chain.head()), atoms.size(), String.join(", ", atoms));
  }

  private static void close(BitSet[][] relations, List<Chain> chains) {
    boolean grew = true;
    while (grew) {
      grew = false;
      for (Chain chain : chains) {
        for (int node = 0; node < NODES; node++) {
          BitSet reached = new BitSet();
          reached.set(node);
          for (Link link : chain.links()) {
            reached = step(reached, relations[link.relation()], link.reversed());
          }
          reached.andNot(relations[chain.head()][node]);
          relations[chain.head()][node].or(reached);
          grew |= !reached.isEmpty();
        }
      }
    }
  }

  private static BitSet step(BitSet from, BitSet[] successors, boolean reversed) {
    BitSet to = new BitSet();
    for (int node = 0; node < NODES; node++) {
      if (reversed && successors[node].intersects(from)) {
        to.set(node);
      } else if (!reversed && from.get(node)) {
        to.or(successors[node]);
      }
    }
    return to;
  }

  private static List<String> pairs(BitSet[] successors, IntFunction<String> spelling) {
    List<String> pairs = new ArrayList<>();
    for (int node = 0; node < NODES; node++) {
      for (int next : successors[node].stream().toArray()) {
        pairs.add(List.of(spelling.apply(node), spelling.apply(next)).toString());
      }
    }
    Collections.sort(pairs);
    return pairs;
  }
}
