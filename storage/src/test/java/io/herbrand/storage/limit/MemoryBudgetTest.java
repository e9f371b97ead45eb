package io.herbrand.storage.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
  private final RunContext work = new RunContext(new RunLimits(1, 1000));
  private final MemoryPool pool = new MemoryPool(Long.MAX_VALUE);

  @Test
  void theAccountsOfAStatementShareTheirLimit() {
    MemoryBudget first = work.budget().account();
    MemoryBudget second = work.budget().account();
    first.account().reserve(600);
    assertThatThrownBy(() -> second.reserve(401)).hasMessageContaining("is used up");
    second.reserve(400);
    first.releaseAll();
    second.reserve(600);
    assertThat(second.usedBytes()).isEqualTo(1000);
  }

  @Test
  void aScopeGivesBackOnlyTheAccountsThatItOpened() {
    pool.claim(work, () -> {});
    MemoryBudget older = work.budget().account();
    MemoryBudget scope = work.openScope();
    MemoryBudget inner = work.budget().account();
    older.reserve(100);
    inner.reserve(700);
    assertThat(work.closeScope(scope)).isEqualTo(700);
    inner.releaseAll();
    assertThat(pool.usedBytes()).isEqualTo(100);
    work.startRun(work.limits());
    assertThat(pool.usedBytes()).isZero();
  }

  @Test
  void theNextRunHasItsOwnLimitsAndTheSameCancellation() {
    work.budget().reserve(900);
    RunContext next = work.startRun(new RunLimits(3, 500));
    assertThat(next.threads()).isEqualTo(3);
    next.onOneThread().budget().reserve(500);
    assertThat(work.usedBytes()).isEqualTo(500);
    assertThatThrownBy(() -> next.budget().reserve(1)).hasMessageContaining("is used up");
    work.cancel();
    assertThatThrownBy(next::check).hasMessageContaining("cancelled");
  }

  @Test
  void aScopeClosesThoseThatWereLeftOpenWithinIt() {
    MemoryBudget outer = work.openScope();
    work.openScope().reserve(700);
    assertThat(work.closeScope(outer)).isEqualTo(700);
    work.budget().reserve(1000);
    assertThat(work.usedBytes()).isEqualTo(1000);
  }
}
