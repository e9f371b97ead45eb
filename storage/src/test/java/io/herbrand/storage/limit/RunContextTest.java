package io.herbrand.storage.limit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RunContextTest {
  private final RunContext work = new RunContext();

  @Test
  void keepsEachNoticeOnceAndInOrder() {
    work.notice("b");
    work.notice("a");
    work.notice("b");
    assertThat(work.notices()).containsExactly("b", "a");
  }

  @Test
  void countsTheNoticesThatItHasNoRoomFor() {
    for (int line = 1; line <= 130; line++) {
      work.notice("line " + line);
    }
    assertThat(work.notices()).hasSize(101).endsWith("line 100", "further notices left out: 30");
  }
}
