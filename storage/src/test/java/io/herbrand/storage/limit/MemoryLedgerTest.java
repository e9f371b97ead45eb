package io.herbrand.storage.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MemoryLedgerTest {
  private final RunContext work = new RunContext();
  private final MemoryPool pool = new MemoryPool(Long.MAX_VALUE);

  @Test
  void theBudgetsOfAStatementShareTheirLimit() {
    MemoryBudget first = work.newBudget(1000);
    MemoryBudget second = work.newBudget(1000);
    first.account().reserve(600);
    assertThatThrownBy(() -> second.reserve(401)).hasMessageContaining("is used up");
    second.reserve(400);
    first.releaseAll();
    second.reserve(600);
    assertThat(second.usedBytes()).isEqualTo(1000);
  }

  @Test
  void aScopeGivesBackOnlyTheBudgetsThatItOpened() {
    pool.claim(work, () -> {});
    MemoryBudget older = work.newBudget(1000);
    MemoryScope scope = work.memoryScope();
    MemoryBudget inner = work.newBudget(1000);
    older.reserve(100);
    inner.reserve(700);
    assertThat(scope.release()).isEqualTo(700);
    inner.releaseAll();
    assertThat(pool.usedBytes()).isEqualTo(100);
    work.startStatement();
    assertThat(pool.usedBytes()).isZero();
  }
}
