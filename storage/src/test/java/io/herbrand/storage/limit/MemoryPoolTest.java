package io.herbrand.storage.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryPoolTest {
  private final MemoryPool pool = new MemoryPool(1000);
  private final List<String> evicted = new ArrayList<>();

  private RunContext work(String name) {
    RunContext work = new RunContext();
    pool.claim(work, () -> evicted.add(name));
    return work;
  }

  @Test
  void theLargestFailsWhenASmallOneAsksLast() {
    RunContext large = work("large");
    RunContext small = work("small");
    MemoryBudget held = large.budget().account();
    held.account().reserve(950);

    small.budget().account().reserve(100);

    small.check();
    assertThatThrownBy(large::check).hasMessageContaining("this one held most");
    assertThat(evicted).containsExactly("large");
    held.releaseAll();
    assertThat(pool.usedBytes()).isEqualTo(100);
  }

  @Test
  void theLargestFailsAtOnceWhenItAsks() {
    RunContext small = work("small");
    MemoryBudget modest = small.budget().account();
    modest.reserve(100);
    MemoryBudget greedy = work("large").budget().account();

    assertThatThrownBy(() -> greedy.reserve(950)).hasMessageContaining("this one held most");

    small.check();
    assertThat(greedy.usedBytes()).isZero();
    assertThat(pool.usedBytes()).isEqualTo(modest.usedBytes());
  }

  @Test
  void closingGivesAllBack() {
    RunContext work = new RunContext();
    MemoryPool.Claim claim = pool.claim(work, () -> evicted.add("work"));
    MemoryBudget budget = work.budget().account();
    budget.reserve(600);
    budget.release(100);
    assertThat(pool.usedBytes()).isEqualTo(500);

    claim.close();
    budget.reserve(1);

    assertThat(pool.usedBytes()).isZero();
  }
}
