package io.herbrand.storage.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IndexedRelationTest {
  private final MemoryBudget budget = MemoryBudget.unlimited();
  private final RunContext never = new RunContext();

  @ParameterizedTest
  @EnumSource
  void anIndexFollowsAGrowingRelation(Distribution distribution) {
    for (List<Integer> keys : List.of(List.<Integer>of(), List.of(1), List.of(1, 0))) {
      Random random = new Random(3);
      Rows rows = new Rows(3, budget);
      IndexedRelation relation = IndexedRelation.of(rows);
      Index first = relation.index(keys, List.of(2), budget, never);
      Map<List<Long>, List<Long>> expected = new HashMap<>();
      for (int count : new int[] {1500, 1, 40, 2100, 3}) {
        long[][] columns = distribution.batch(random, 3, rows.size(), count);
        rows.add(columns, IntStream.range(0, count).toArray(), count);
        for (int row = 0; row < count; row++) {
          List<Long> key = keys.stream().map(Distribution.row(columns, row)::get).toList();
          expected.computeIfAbsent(key, k -> new ArrayList<>()).add(columns[2][row]);
        }
        Index index = relation.index(keys, List.of(2), budget, never);
        assertThat(index).isSameAs(first);
        assertThat(((BuiltIndex) index).groups()).hasSize(expected.size());
        expected.forEach(
            (key, payload) ->
                assertThat(column(index.rowsOf(key.stream().mapToLong(Long::longValue).toArray())))
                    .isEqualTo(payload));
      }
    }
  }

  @Test
  void aFailedBuildLeavesNoHalfIndex() {
    IndexedRelation relation = pairs(10_000, 100);
    assertThatThrownBy(
            () -> relation.index(List.of(0), List.of(1), new MemoryBudget(20_000), never))
        .hasMessageContaining("memory budget");
    assertThat(relation.index(List.of(0), List.of(1), budget, never).rowsOf(new long[] {5}).size())
        .isEqualTo(100);
  }

  @Test
  void samplingSeesHowManyRowsShareAKey() {
    IndexedRelation relation = pairs(100_000, 200);
    assertThat(relation.selectivity(0) * relation.size()).isBetween(150.0, 250.0);
    assertThat(relation.selectivity(1) * relation.size()).isEqualTo(1.0);
    assertThat(relation.density(0, 1)).isGreaterThan(30);
    assertThat(relation.density(1, 0)).isEqualTo(1);
  }

  @Test
  void rowsSurviveMovesOfAnySize() {
    Rows all = new Rows(1, budget);
    Rows fresh = new Rows(1, budget);
    long next = 0;
    for (int count : new int[] {3, 40_000, 0, 1, 16_384, 20_000, 7}) {
      int before = all.size();
      long first = next;
      for (int i = 0; i < count; i++) {
        fresh.add(new long[] {next++ << 20});
      }
      all.takeAll(fresh);
      assertThat(fresh.size()).isZero();
      List<Long> moved = column(all).subList(before, all.size());
      assertThat(moved.stream().sorted().toList())
          .isEqualTo(IntStream.range(0, count).mapToObj(i -> (first + i) << 20).toList());
    }
  }

  /** The rows {@code (i / run, i)}. */
  private IndexedRelation pairs(int count, int run) {
    Rows rows = new Rows(2, budget);
    for (long i = 0; i < count; i++) {
      rows.add(new long[] {i / run, i});
    }
    return IndexedRelation.of(rows);
  }

  private static List<Long> column(Relation relation) {
    long[] words = new long[relation.size()];
    relation.read(0, 0, words.length, words);
    return Arrays.stream(words).boxed().toList();
  }
}
