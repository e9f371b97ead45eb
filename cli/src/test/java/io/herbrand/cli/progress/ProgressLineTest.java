package io.herbrand.cli.progress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final ByteArrayOutputStream terminal = new ByteArrayOutputStream();
  private final AtomicLong clock = new AtomicLong();
  private final ProgressLine line =
      new ProgressLine(new PrintStream(terminal, true, StandardCharsets.UTF_8), clock::get);

  @Test
  void showsALongStatementUnlessItsLoadIsAdvancing() {
    line.running(Duration.ofMillis(900).toNanos(), 0);
    line.advanced("a.csv", 0, 100);
    line.running(Duration.ofSeconds(2).toNanos(), 0);
    assertThat(terminal.size()).isZero();

    line.ended();
    line.running(Duration.ofSeconds(3).toNanos(), 45_000_000);
    line.ended();
    assertThat(terminal.toString(StandardCharsets.UTF_8))
        .isEqualTo("\r\033[Krunning: 3 s, 45 MB\r\033[K");
  }

  @Test
  void showsOnlyLongLoadsAndLeavesNothingBehind() {
    line.advanced("short.csv", 1, 2);
    line.advanced("short.csv", 2, 2);
    line.ended();
    clock.addAndGet(Duration.ofMinutes(1).toNanos());
    line.advanced("data/long.csv", 0, 8_000_000);
    assertThat(terminal.size()).isZero();

    clock.addAndGet(Duration.ofSeconds(2).toNanos());
    line.advanced("data/long.csv", 2_000_000, 8_000_000);
    line.advanced("data/long.csv", 3_000_000, 8_000_000);
    line.ended();
    assertThat(terminal.toString(StandardCharsets.UTF_8))
        .isEqualTo("\r\033[Kreading long.csv: 25% of 8 MB\r\033[K");
  }
}
