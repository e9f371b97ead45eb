package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.persist.MemoryMedium;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.sql.table.stored.StoredDelta;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.CommitMedium;
import io.herbrand.sql.transaction.DatabaseStore;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The deltas that the commits of random transactions carry lead from the rows before to those
 * after.
 */
class CommitDeltaTest {
  private static final int TRANSACTIONS = 60;
  private static final List<String> TABLES = List.of("s", "t");

  private final Random random = new Random(1);

  /** Checks each commit, and leaves all else to the medium of a database in memory. */
  private static final class CheckingMedium implements CommitMedium {
    private final CommitMedium medium = new MemoryMedium();
    int inPlace;
    int renumbered;
    int inNewDictionary;

    @Override
    public Catalog commit(Catalog current, Draft draft) {
      Catalog next = draft.catalog();
      for (StoredTable after : next.tables(StoredTable.class)) {
        if (current.find(after.id()).orElse(null) instanceof StoredTable before) {
          Map<List<Value>, Integer> rows = new HashMap<>();
          count(before.table().rows(), current, 1, rows);
          draft.deltas().stream()
              .filter(delta -> delta.tableId().equals(after.id()))
              .forEach(delta -> apply((StoredDelta) delta, current, next, rows));
          count(after.table().rows(), next, -1, rows);
          assertThat(rows.values()).allMatch(count -> count == 0);
        }
      }
      inNewDictionary += next.storage().dictionary() == current.storage().dictionary() ? 0 : 1;
      return medium.commit(current, draft);
    }

    private void apply(
        StoredDelta delta, Catalog before, Catalog after, Map<List<Value>, Integer> rows) {
      count(delta.removedRows().orElseThrow(), before, -1, rows);
      assertThat(rows.values())
          .as("only rows that were there are removed")
          .allMatch(count -> count >= 0);
      count(delta.addedRows().orElseThrow(), after, 1, rows);
      if (delta.change().keepsSlots()) {
        inPlace++;
      } else {
        renumbered++;
      }
    }

    private static void count(
        Relation rows, Catalog catalog, int step, Map<List<Value>, Integer> counts) {
      long[] word = new long[1];
      for (int row = 0; row < rows.size(); row++) {
        List<Value> values = new ArrayList<>();
        for (int column = 0; column < rows.arity(); column++) {
          rows.read(column, row, 1, word);
          values.add(catalog.storage().dictionary().decode(word[0]));
        }
        counts.merge(values, step, Integer::sum);
      }
    }

    @Override
    public Catalog checkpoint(Catalog current) {
      return medium.checkpoint(current);
    }

    @Override
    public Catalog reclaim(Catalog draft) {
      return medium.reclaim(draft);
    }

    @Override
    public Catalog settle(Catalog current) {
      return medium.settle(current);
    }

    @Override
    public void close() {
      medium.close();
    }
  }

  @Test
  void appliedToTheEarlierRowsTheyGiveTheLaterOnes() {
    CheckingMedium medium = new CheckingMedium();
    DatabaseStore store = new DatabaseStore(TableKinds.emptyCatalog(), medium);
    try (Session session = new Session(store, SessionOptions.defaults(), () -> {})) {
      TABLES.forEach(table -> create(table, session));
      for (int i = 0; i < TRANSACTIONS; i++) {
        runTransaction(session);
      }
    }
    assertThat(List.of(medium.inPlace, medium.renumbered, medium.inNewDictionary))
        .allMatch(commits -> commits > 0);
  }

  @Test
  void theLogThatIsWrittenFromThemGivesTheLaterRowsAfterACrash(@TempDir Path root)
      throws IOException {
    Path directory = root.resolve("live");
    try (Session session = open(directory)) {
      TABLES.forEach(table -> create(table, session));
      for (int i = 0; i < TRANSACTIONS; i++) {
        runTransaction(session);
        if (i % 3 == 0) {
          try (Session recovered = open(copy(directory, root.resolve("crash" + i)))) {
            assertThat(rowsIn(recovered)).isEqualTo(rowsIn(session));
          }
        }
      }
    }
  }

  private void runTransaction(Session session) {
    session.execute("BEGIN");
    session.execute("SAVEPOINT p");
    for (int left = random.nextInt(8); left >= 0; left--) {
      runStatement(TABLES.get(random.nextInt(TABLES.size())), session);
    }
    session.execute(random.nextInt(8) == 0 ? "ROLLBACK" : "COMMIT");
  }

  private void runStatement(String table, Session session) {
    int n = random.nextInt(7);
    String insert = "INSERT INTO %s SELECT i, %s FROM generate_series(1, %d) AS g(i)";
    switch (random.nextInt(24)) {
      case 0 -> session.execute("TRUNCATE " + table);
      case 1 -> create(table, session);
      case 2 -> session.execute("CREATE INDEX ON " + table + " (a)");
      case 3, 4 -> session.execute("SAVEPOINT p");
      case 5, 6 -> session.execute("ROLLBACK TO p");
      case 7 -> {
        // So many dead slots that the table is compacted.
        session.execute(insert.formatted(table, "'many'", 1500));
        session.execute("UPDATE %s SET b = NULL WHERE a > %d".formatted(table, n));
        session.execute("DELETE FROM %s WHERE a > 20".formatted(table));
      }
      case 8 -> {
        // So many unused values that the next statement moves to a new dictionary.
        session.execute(insert.formatted(table, "i || repeat('x', 1000000)", 9));
        session.execute("DELETE FROM %s WHERE length(b) > 100".formatted(table));
      }
      case 9, 10 -> runBatch("UPDATE " + table + " SET a = a + 1 WHERE a = ?", session);
      case 11, 12 -> runBatch("INSERT INTO " + table + " VALUES (?, 'batch')", session);
      case 13, 14, 15 -> session.execute("DELETE FROM %s WHERE mod(a, 7) = %d".formatted(table, n));
      case 16, 17, 18 ->
          session.execute("UPDATE %s SET b = 'now ' || a WHERE a < %d".formatted(table, n));
      default -> session.execute(insert.formatted(table, "'row ' || i", 3 * n));
    }
  }

  private void runBatch(String statement, Session session) {
    List<List<BoundValue>> entries =
        random
            .longs(4, 0, 8)
            .mapToObj(n -> List.of(new BoundValue(new Value.Int(n), Type.of(Type.Kind.INTEGER))))
            .toList();
    session.prepare(SqlText.of(statement)).executeBatch(entries, new RunContext());
  }

  private static void create(String table, Session session) {
    session.execute("CREATE OR REPLACE TABLE " + table + " (a INT, b VARCHAR)");
  }

  private static Session open(Path directory) {
    return FileDatabases.openSession(directory.toString(), SessionOptions.defaults());
  }

  private static List<List<String>> rowsIn(Session session) {
    return TABLES.stream()
        .map(table -> Answers.lines(session.execute("TABLE " + table + " ORDER BY a, b")))
        .toList();
  }

  private static Path copy(Path directory, Path target) throws IOException {
    Files.createDirectory(target);
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(file.getFileName()));
      }
    }
    return target;
  }
}
