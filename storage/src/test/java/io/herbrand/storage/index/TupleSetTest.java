package io.herbrand.storage.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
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
      TupleSet.Scratch set = TupleSet.scratch(arity, MemoryBudget.unlimited());
      for (int rows : new int[] {3000, 5, 300, 1, 3000}) {
        fillAndCompare(set, arity, distribution, rows);
        set.clear();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aUnionListsExactlyTheNewMembers(Distribution distribution) {
    Random random = new Random(7);
    PairSet source = new PairSet(MemoryBudget.unlimited());
    Map<Long, Set<Long>> groups = new HashMap<>();
    for (int i = 0; i < 3000; i++) {
      long key = random.nextInt(1 + random.nextInt(60));
      long word = distribution.word(random, i);
      source.add(new long[][] {{key}, {word}}, new int[1], 1);
      groups.computeIfAbsent(key, k -> new HashSet<>()).add(word);
    }
    PairSet target = new PairSet(MemoryBudget.unlimited());
    Set<Long> seen = new HashSet<>();
    for (long key = 70; key >= 0; key--) {
      WordList added = new WordList(MemoryBudget.unlimited());
      target.addGroup(1, source, key, added);
      List<Long> expected =
          groups.getOrDefault(key, Set.of()).stream().filter(seen::add).sorted().toList();
      assertThat(IntStream.range(0, added.size()).mapToObj(added::get).sorted().toList())
          .isEqualTo(expected);
    }
  }

  @Test
  void aDenseSetTakesAboutABitForEachMember() {
    MemoryBudget budget = MemoryBudget.unlimited();
    WordSet set = new WordSet(0, budget);
    set.add(Words.NULL);
    new Random(1).longs(3_000_000, 0, 1_000_000).forEach(set::add);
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
