package io.herbrand.sql.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParticipantsTest {
  private final List<String> calls = new ArrayList<>();
  private final Participants transaction =
      new Participants(new DatabaseResources(), /* singleStatement= */ false);

  @Test
  void whatCanBeUndoneCommitsFirstWhicheverJoinedFirst() {
    joinServer().written = true;
    joinFile();

    transaction.commit(/* databaseChanged= */ false, () -> calls.add("database"));

    assertThat(calls).containsExactly("file commits, rest may fail", "server commits", "database");
  }

  @Test
  void aLaterParticipantThatOnlyReadCannotFailTheCommit() {
    joinFile();
    joinServer();

    transaction.commit(/* databaseChanged= */ false, () -> {});

    assertThat(calls).containsExactly("file commits", "server commits");
  }

  @Test
  void aLateParticipantFindsTheSavepointsThatAreStillOpen() {
    transaction.savepoint();
    transaction.savepoint();
    transaction.savepoint();
    transaction.rollbackTo(1);

    assertThat(joinFile()).isSameAs(joinFile());
    assertThat(transaction.savepoints()).isEqualTo(2);
    transaction.release(0);

    assertThat(calls).containsExactly("file release 0");
  }

  @Test
  void oneThatJoinsAfterTheEndIsClosedAtOnce() {
    transaction.close();
    joinServer();

    assertThat(calls).containsExactly("server close");
  }

  private Recorder joinFile() {
    return transaction.get(Undoable.class, joined -> new Undoable());
  }

  private Recorder joinServer() {
    return transaction.get(Lasting.class, joined -> new Lasting());
  }

  private final class Undoable extends Recorder {
    Undoable() {
      super("file");
    }
  }

  private final class Lasting extends Recorder {
    Lasting() {
      super("server");
    }
  }

  private abstract class Recorder implements Participant {
    private final String name;
    boolean written;

    Recorder(String name) {
      this.name = name;
    }

    @Override
    public void rollbackTo(int position) {
      calls.add(name + " rollback " + position);
    }

    @Override
    public void release(int position) {
      calls.add(name + " release " + position);
    }

    @Override
    public boolean hasWritten() {
      return written;
    }

    @Override
    public boolean canUndoCommit() {
      return name.equals("file");
    }

    @Override
    public void commit(boolean restMayFail, Runnable rest) {
      calls.add(name + " commits" + (restMayFail ? ", rest may fail" : ""));
      rest.run();
    }

    @Override
    public void close() {
      calls.add(name + " close");
    }
  }
}
