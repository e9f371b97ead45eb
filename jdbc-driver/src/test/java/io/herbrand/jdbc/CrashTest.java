package io.herbrand.jdbc;

import static io.herbrand.jdbc.JdbcFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a writer with SIGKILL again and again. {@code -Dcrash.rounds=500} makes it run longer. */
class CrashTest {
  private static final int ROUNDS = Integer.getInteger("crash.rounds", 8);
  private static final String URL = "jdbc:herbrand:file:";

  private final Random random = new Random(Long.getLong("crash.seed", 1));
  private int acknowledged;
  private int killsInCheckpoints;

  @TempDir Path directory;

  @Test
  void everyAcknowledgedCommitSurvivesWholeAndNoOtherInPart() throws Exception {
    Path database = directory.resolve("database");
    try (Connection connection = DriverManager.getConnection(URL + database)) {
      CrashWriter.create(connection);
    }
    // Two writers start ahead of their rounds, as that takes longer than a round.
    List<Process> writers = new ArrayList<>();
    try {
      for (int round = 0; round < ROUNDS; round++) {
        while (writers.size() < Math.min(round + 2, ROUNDS)) {
          writers.add(Processes.start(CrashWriter.class, URL + database));
        }
        kill(writers.get(round), round);
        check(database, round);
      }
    } finally {
      writers.forEach(Process::destroyForcibly);
    }
    assertThat(acknowledged).isGreaterThan(ROUNDS);
    assertThat(killsInCheckpoints).isPositive();
    System.out.println(
        ROUNDS + " kills, " + killsInCheckpoints + " in checkpoints, " + acknowledged + " commits");
  }

  /**
   * The rounds aim in turn at opening and recovery, at a checkpoint, at any time, and at one more.
   */
  private void kill(Process writer, int round) throws IOException, InterruptedException {
    try (BufferedReader output = writer.inputReader(StandardCharsets.UTF_8)) {
      assertThat(output.readLine()).isEqualTo(CrashWriter.READY);
      writer.getOutputStream().write('\n');
      writer.getOutputStream().flush();
      List<String> lines = new ArrayList<>();
      boolean atCheckpoint = round % 2 == 1;
      int wanted = round % 8 == 0 ? 0 : 1 + random.nextInt(40);
      while (lines.size() < wanted || (atCheckpoint && !endsInCheckpoint(lines))) {
        String line = output.readLine();
        assertThat(line).as("the writer died after %s", lines).isNotNull();
        lines.add(line);
      }
      long micros = wanted == 0 ? 150_000 : atCheckpoint ? 3_000 : 30_000;
      LockSupport.parkNanos(random.nextLong(micros * 1_000));
      assertThat(writer.isAlive()).as("the writer died after %s", lines).isTrue();
      // Unlike the method of the process, this leaves its output to be read.
      writer.toHandle().destroyForcibly();
      writer.waitFor();
      output.lines().forEach(lines::add);
      killsInCheckpoints += endsInCheckpoint(lines) ? 1 : 0;
      lines.removeAll(List.of(CrashWriter.CHECKPOINT_STARTS, CrashWriter.CHECKPOINT_ENDS));
      assertThat(lines).allMatch(line -> line.matches("[0-9]+"));
      lines.forEach(line -> acknowledged = Integer.parseInt(line));
    }
  }

  private static boolean endsInCheckpoint(List<String> lines) {
    return !lines.isEmpty() && lines.get(lines.size() - 1).equals(CrashWriter.CHECKPOINT_STARTS);
  }

  /** Reads a copy, so that the next writer has to recover too. */
  private void check(Path database, int round) throws IOException, SQLException {
    Path copy = directory.resolve("copy");
    Processes.copy(database, copy);
    try (Connection connection = DriverManager.getConnection(URL + copy);
        Statement statement = connection.createStatement()) {
      int step = CrashWriter.lastStep(connection);
      // The kill can come between a commit and its acknowledgement.
      assertThat(step).as("round %d", round).isBetween(acknowledged, acknowledged + 1);
      acknowledged = step;
      assertThat(rows(statement.executeQuery("SELECT * FROM item ORDER BY id")))
          .as("round %d", round)
          .isEqualTo(CrashWriter.itemsAfter(step));
      int mark = CrashWriter.markAfter(step);
      assertThat(rows(statement.executeQuery("TABLE mark"))).containsExactly(String.valueOf(mark));
      assertThat(
              rows(
                  connection
                      .getMetaData()
                      .getTables(null, null, null, new String[] {"TABLE", "VIEW"}),
                  "TABLE_NAME"))
          .containsExactlyInAnyOrder("progress", "item", "mark", "mark" + mark);
    }
    Processes.delete(copy);
  }
}
