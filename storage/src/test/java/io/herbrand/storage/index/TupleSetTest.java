package io.herbrand.storage.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TupleSetTest {
  @ParameterizedTest
  @EnumSource
  void agreesWithAHashSet(Distribution distribution) {
    for (int arity = 0; arity <= 3; arity++) {
      fillAndCompare(TupleSet.create(arity, MemoryBudget.unlimited()), arity, distribution, 4000);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aClearedSetForgetsEverything(Distribution distribution) {
    for (int arity = 1; arity <= 2; arity++) {
      KeyTable set = new KeyTable(arity, MemoryBudget.unlimited());
      for (int rows : new int[] {3000, 5, 300, 1, 3000}) {
        fillAndCompare(set, arity, distribution, rows);
        set.clear();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aGroupIsListedPacked(Distribution distribution) {
    Random random = new Random(7);
    PairSet pairs = new PairSet(MemoryBudget.unlimited());
    Map<Long, Set<Long>> groups = new HashMap<>();
    for (int i = 0; i < 3000; i++) {
      long key = random.nextInt(1 + random.nextInt(60));
      long word = distribution.word(random, i);
      pairs.add(new long[][] {{key}, {word}}, new int[1], 1);
      groups.computeIfAbsent(key, k -> new HashSet<>()).add(word);
    }
    for (long key = 70; key >= 0; key--) {
      List<Long> listed = new ArrayList<>();
      pairs.lister((second, mask) -> listed.addAll(unpack(second, mask))).accept(key);
      assertThat(listed.stream().sorted().toList())
          .isEqualTo(groups.getOrDefault(key, Set.of()).stream().sorted().toList());
    }
  }

  @ParameterizedTest
  @EnumSource
  void growingPairsHandOutEachPairOnce(Distribution distribution) {
    Random random = new Random(11);
    MemoryBudget budget = MemoryBudget.unlimited();
    GrowingPairs pairs = new GrowingPairs(budget, budget);
    Rows all = new Rows(2, budget);
    Set<List<Long>> seen = new HashSet<>();
    for (int round = 0; round < 30; round++) {
      Set<List<Long>> expected = new HashSet<>();
      for (int i = random.nextInt(300); i > 0; i--) {
        long first = random.nextInt(1 + random.nextInt(40));
        long second = distribution.word(random, 300 * round + i);
        long others = Words.isSmallInt(second) && round % 3 == 0 ? random.nextLong() : 0;
        long[][] row = {{first}, {second}, {1L << second | others}};
        pairs.add(row, row[0], new int[1], 1, new PairSet.Encoded());
        unpack(second, row[2][0]).forEach(word -> expected.add(List.of(first, word)));
      }
      expected.removeIf(pair -> !seen.add(pair));
      int from = all.size();
      all.takeAll(pairs.takeNews());
      long[][] news = new long[2][all.size() - from];
      all.read(0, from, news[0].length, news[0]);
      all.read(1, from, news[1].length, news[1]);
      Set<List<Long>> actual = new HashSet<>();
      IntStream.range(0, news[0].length).forEach(row -> actual.add(Distribution.row(news, row)));
      assertThat(news[0]).hasSize(expected.size());
      assertThat(actual.equals(expected)).as("the news of round %d", round).isTrue();
    }
  }

  @Test
  void oneNewPairOfALargeGroupHoldsBackOneBlock() {
    MemoryBudget budget = MemoryBudget.unlimited();
    GrowingPairs pairs = new GrowingPairs(budget, budget);
    Rows all = new Rows(2, budget);
    for (long second = 0; second < 10_000; second++) {
      long[][] row = {{1}, {second}, {1L << second}};
      pairs.add(row, row[0], new int[1], 1, new PairSet.Encoded());
      assertThat(pairs.heldBack()).isLessThanOrEqualTo(1);
      all.takeAll(pairs.takeNews());
    }
    assertThat(all.size()).isEqualTo(10_000);
  }

  /** If the members came in the order of their hashes, this would take minutes. */
  @Test
  void aLargeSparseGroupCanBeCopiedAsItIsListed() {
    int members = 1_000_000;
    CodeSets sets = new CodeSets(MemoryBudget.unlimited());
    sets.ensure(2);
    new Random(5).ints(members, 0, Integer.MAX_VALUE).forEach(code -> sets.add(0, code));
    sets.visit(0, (block, mask) -> sets.addBlock(1, block, mask));
    assertThat(
            new Random(5)
                .ints(members, 0, Integer.MAX_VALUE)
                .allMatch(code -> sets.contains(1, code)))
        .isTrue();
  }

  private static List<Long> unpack(long second, long mask) {
    return IntStream.range(0, Long.SIZE)
        .filter(bit -> (mask >>> bit & 1) != 0)
        .mapToObj(bit -> (second & -Long.SIZE) + bit)
        .toList();
  }

  @Test
  void aDenseSetTakesAboutABitForEachMember() {
    MemoryBudget budget = MemoryBudget.unlimited();
    WordSet set = new WordSet(budget);
    LongConsumer add = word -> set.add(new long[][] {{word}}, new int[] {0}, 1);
    add.accept(Words.NULL);
    new Random(1).longs(3_000_000, 0, 1_000_000).forEach(add);
    assertThat(budget.usedBytes()).isBetween(125_000L, 250_000L);
  }

  private static void fillAndCompare(
      TupleSet set, int arity, Distribution distribution, int total) {
    Random random = new Random(total);
    Set<List<Long>> expected = new HashSet<>();
    int count = Math.min(total, 50);
    for (int done = 0; done < total; done += count) {
      long[][] columns = distribution.batch(random, arity, done, count);
      boolean[] found = new boolean[count];
      set.contains(columns, count, found);
      for (int row = 0; row < count; row++) {
        assertThat(found[row]).isEqualTo(expected.contains(Distribution.row(columns, row)));
      }
      int[] rows = IntStream.range(0, count).toArray();
      int[] fresh =
          IntStream.range(0, count)
              .filter(row -> expected.add(Distribution.row(columns, row)))
              .toArray();
      int added = set.add(columns, rows, count);
      assertThat(Arrays.copyOf(rows, added)).isEqualTo(fresh);
    }
  }
}
