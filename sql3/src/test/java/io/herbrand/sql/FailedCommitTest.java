package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.sql.transaction.CommitMedium;
import io.herbrand.sql.transaction.DatabaseStore;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a session does when its medium refuses a commit, as on a full disk. */
class FailedCommitTest {
  private final FullMedium medium = new FullMedium();
  private final DatabaseStore store = new DatabaseStore(TableKinds.emptyCatalog(), medium);
  private final Session session = open();
  private final Session other = open();

  private static final class FullMedium implements CommitMedium {
    boolean full;

    @Override
    public Catalog commit(Catalog current, Draft draft) {
      if (full) {
        throw new HerbrandException(ErrorCode.DISK_FULL, "the disk is full");
      }
      return draft.catalog();
    }

    @Override
    public Catalog checkpoint(Catalog current) {
      return commit(current, Draft.of(current));
    }

    @Override
    public Catalog reclaim(Catalog draft) {
      return draft;
    }

    @Override
    public Catalog settle(Catalog current) {
      return current;
    }

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"INSERT INTO t VALUES (1)", "BEGIN;INSERT INTO t VALUES (1);COMMIT", "CHECKPOINT"})
  void leavesNoRowNoTransactionAndNoLock(String script) {
    session.execute("CREATE TABLE t (a INT PRIMARY KEY)");
    medium.full = true;
    assertThatThrownBy(() -> List.of(script.split(";")).forEach(session::execute))
        .hasMessageContaining("the disk is full");
    assertThat(session.isInTransaction()).isFalse();
    assertThat(Answers.lines(session.execute("TABLE t"))).isEmpty();
    medium.full = false;
    other.execute("INSERT INTO t VALUES (1)");
    assertThat(Answers.lines(session.execute("TABLE t"))).containsExactly("1");
  }

  @Test
  void takesBackItsWritesToASharedTable(@TempDir Path directory) {
    session.execute(SharedFixture.create("s (a INT PRIMARY KEY)", directory.resolve("s.map")));
    List.of("INSERT INTO s VALUES (1)", "BEGIN", "TRUNCATE s", "CREATE TABLE t (a INT)")
        .forEach(session::execute);
    medium.full = true;
    assertThatThrownBy(session::commit).hasMessageContaining("the disk is full");
    assertThat(Answers.lines(session.execute("TABLE s"))).containsExactly("1");
    store.close();
  }

  private Session open() {
    return new Session(
        store, SessionOptions.defaults().withLockTimeout(Duration.ofMillis(1)), () -> {});
  }
}
