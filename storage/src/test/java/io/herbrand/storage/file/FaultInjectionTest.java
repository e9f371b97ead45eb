package io.herbrand.storage.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Lets each step of each kind of write go wrong, in each way. */
class FaultInjectionTest {
  @TempDir Path root;
  private int folders;

  enum Write {
    LOGGED_COMMIT(
        files ->
            Images.define(
                Images.delete(Images.insert(files, "t", 500, 530), "t", id -> id == 7), "new")),
    COMMIT_THAT_FILLS_THE_LOG(
        files -> Images.delete(Images.insert(files, "t", 500, 540), "t", id -> id < 60)),
    COMMIT_OF_A_LOAD(files -> Images.insertSparse(files, "big", 0, 66_000)),
    COMMIT_OF_MANY_VALUES(files -> Images.insert(files, "t", 1000, 1400)),
    CHECKPOINT(DatabaseFiles::current);

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final Function<DatabaseFiles, DatabaseImage> change;

    Write(Function<DatabaseFiles, DatabaseImage> change) {
      this.change = change;
    }

    DatabaseImage run(DatabaseFiles files) {
      return this == CHECKPOINT ? files.checkpoint() : Images.commit(files, change.apply(files));
    }
  }

  private Path newFolder() {
    return root.resolve("d" + folders++);
  }

  /** A database with garbage of each kind, and with records in its log. */
  private Path prepare(Write write) {
    Path directory = newFolder();
    try (DatabaseFiles files = Images.open(directory)) {
      Images.commit(files, Images.insert(files, "t", 0, 200));
      Images.commit(files, Images.insert(files, "gone", 200, 260));
      files.checkpoint();
      Images.commit(files, Images.drop(files.current(), "gone"));
      Images.commit(
          files, Images.define(Images.delete(files.current(), "t", id -> id >= 110), "old"));
      if (write == Write.COMMIT_THAT_FILLS_THE_LOG) {
        Images.commit(files, Images.insert(files, "t", 300, 345));
        Images.commit(files, Images.insert(files, "t", 400, 420));
      }
      return Images.copy(directory, newFolder());
    }
  }

  private record Expected(Path start, String before, String after, List<FaultyDisk.Step> steps) {}

  private Expected rehearse(Write write) {
    Path start = prepare(write);
    Path directory = Images.copy(start, newFolder());
    FaultyDisk disk = new FaultyDisk(directory);
    try (DatabaseFiles files = DatabaseFiles.open(directory, disk, Images.SMALL)) {
      String before = Images.digest(files.current());
      disk.heal();
      String after = Images.digest(write.run(files));
      assertThat(disk.steps().contains(FaultyDisk.Step.RENAME))
          .isEqualTo(write != Write.LOGGED_COMMIT);
      assertThat(disk.steps().get(0) == FaultyDisk.Step.WRITE)
          .as("starts in the log")
          .isEqualTo(write == Write.LOGGED_COMMIT || write == Write.COMMIT_THAT_FILLS_THE_LOG);
      return new Expected(start, before, after, disk.steps());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWriteIsWholeOrAbsentWhicheverStepFails(Write write) {
    Expected expected = rehearse(write);
    int failures = 0;
    for (FaultyDisk.Fault fault : FaultyDisk.Fault.values()) {
      for (int step = 0; step < expected.steps().size(); step++) {
        if (isOwnCase(fault, expected.steps().get(step))) {
          failures += failsAt(write, expected, fault, step) ? 1 : 0;
        }
      }
    }
    assertThat(failures).isGreaterThanOrEqualTo(FaultyDisk.Fault.values().length);
  }

  /** Leaves out the pairs that lead nowhere else than another pair does. */
  private static boolean isOwnCase(FaultyDisk.Fault fault, FaultyDisk.Step step) {
    return switch (step) {
      case OPEN, DELETE -> fault == FaultyDisk.Fault.ONCE;
      case CREATE -> fault == FaultyDisk.Fault.FULL;
      case WRITE -> fault != FaultyDisk.Fault.ONCE_AFTER_EFFECT;
      case TRUNCATE, SYNC, RENAME, SYNC_DIRECTORY -> fault != FaultyDisk.Fault.FULL;
    };
  }

  private boolean failsAt(Write write, Expected expected, FaultyDisk.Fault fault, int step) {
    String where = fault + " at step " + step + " of " + expected.steps();
    Path directory = Images.copy(expected.start(), newFolder());
    FaultyDisk disk = new FaultyDisk(directory);
    String last;
    ErrorCode code = null;
    try (DatabaseFiles files = DatabaseFiles.open(directory, disk, Images.SMALL)) {
      disk.fail(fault, step);
      try {
        write.run(files);
      } catch (HerbrandException e) {
        code = e.code();
        files.rollback();
        assertThat(e).as(where).hasMessageContaining(directory.toString());
      }
      disk.heal();
      String state = code == null ? expected.after() : expected.before();
      assertThat(Images.digest(files.current())).as(where).isEqualTo(state);

      Path killed = Images.copy(directory, newFolder());
      Path unplugged = disk.afterPowerLoss(newFolder(), new Random(step));
      for (Path left : List.of(killed, unplugged)) {
        assertThat(Images.digestOf(left))
            .as(where)
            .isIn(state, code == ErrorCode.OUTCOME_UNKNOWN ? expected.after() : state);
      }
      if (fault == FaultyDisk.Fault.DEAD) {
        checkWritesStopIfInDoubt(files, code);
        return code != null;
      }
      if (code != null) {
        assertThat(code)
            .as(where)
            .isEqualTo(fault == FaultyDisk.Fault.FULL ? ErrorCode.DISK_FULL : ErrorCode.IO);
        assertThat(Images.digest(write.run(files))).as(where).isEqualTo(expected.after());
      }
      last = Images.digest(Images.commit(files, Images.insert(files, "t", 9000, 9002)));
      assertThat(Images.digestOf(disk.afterPowerLoss(newFolder(), new Random(step))))
          .as(where)
          .isEqualTo(last);
    }
    assertThat(Images.digestOf(directory)).as(where).isEqualTo(last);
    return code != null;
  }

  private static void checkWritesStopIfInDoubt(DatabaseFiles files, @Nullable ErrorCode code) {
    if (code == ErrorCode.OUTCOME_UNKNOWN) {
      assertThatThrownBy(() -> Images.commit(files, Images.define(files.current(), "more")))
          .hasMessageContaining("takes no writes");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLossOfPowerAtAnyStepLeavesAWholeState(Write write) {
    Expected expected = rehearse(write);
    Path directory = Images.copy(expected.start(), newFolder());
    FaultyDisk disk = new FaultyDisk(directory);
    Random random = new Random(1);
    List<Path> during = new ArrayList<>();
    List<Path> afterwards = new ArrayList<>();
    try (DatabaseFiles files = DatabaseFiles.open(directory, disk, Images.SMALL)) {
      disk.beforeEachStep(() -> unplug(disk, random, during));
      write.run(files);
      unplug(disk, random, afterwards);
      disk.beforeEachStep(() -> unplug(disk, random, afterwards));
    }
    assertThat(during.stream().map(Images::digestOf))
        .isNotEmpty()
        .isSubsetOf(expected.before(), expected.after());
    assertThat(afterwards.stream().map(Images::digestOf)).containsOnly(expected.after());
  }

  @ParameterizedTest
  @EnumSource
  void whatRecoveryShowsOutlastsALossOfPower(Write write) {
    Expected expected = rehearse(write);
    Random random = new Random(6);
    for (int step = 0; step < expected.steps().size(); step++) {
      if (!isOwnCase(FaultyDisk.Fault.DEAD, expected.steps().get(step))) {
        continue;
      }
      Path directory = Images.copy(expected.start(), newFolder());
      FaultyDisk disk = new FaultyDisk(directory);
      try (DatabaseFiles killed = DatabaseFiles.open(directory, disk, Images.SMALL)) {
        disk.fail(FaultyDisk.Fault.DEAD, step);
        write.run(killed);
      } catch (HerbrandException e) {
        assertThat(e.code()).isIn(ErrorCode.IO, ErrorCode.OUTCOME_UNKNOWN);
      }
      disk.heal();
      try (DatabaseFiles files = DatabaseFiles.open(directory, disk, Images.SMALL)) {
        List<Path> remains = new ArrayList<>();
        unplug(disk, random, remains);
        assertThat(remains.stream().map(Images::digestOf))
            .containsOnly(Images.digest(files.current()));
      }
    }
  }

  private void unplug(FaultyDisk disk, Random random, List<Path> remains) {
    for (int i = 0; i < 2; i++) {
      remains.add(disk.afterPowerLoss(newFolder(), random));
    }
  }

  @Test
  void aCreationThatIsCutShortIsStartedAgain() {
    Path directory = newFolder();
    FaultyDisk disk = new FaultyDisk(directory);
    Random random = new Random(2);
    List<Path> remains = new ArrayList<>();
    disk.beforeEachStep(() -> unplug(disk, random, remains));
    DatabaseFiles.open(directory, disk, Images.SMALL).close();
    assertThat(remains.stream().map(Images::digestOf)).containsOnly("");
  }

  @Test
  void aBackupThatIsCutShortNeverOpensAsAPart() {
    try (DatabaseFiles files = Images.open(prepare(Write.CHECKPOINT))) {
      Path target = newFolder();
      FaultyDisk disk = new FaultyDisk(target);
      Random random = new Random(3);
      List<Path> remains = new ArrayList<>();
      disk.beforeEachStep(() -> unplug(disk, random, remains));
      Backup.write(files.current(), target, disk, Images.SMALL, new RunContext());
      String whole = Images.digest(files.current());
      assertThat(Images.digestOf(disk.afterPowerLoss(newFolder(), random))).isEqualTo(whole);

      remains.removeIf(left -> DatabaseDirectory.list(left).isEmpty());
      assertThat(remains.stream().map(FaultInjectionTest::digestOrRefusal))
          .isNotEmpty()
          .isSubsetOf(whole, "refused");
    }
  }

  private static String digestOrRefusal(Path directory) {
    try {
      return Images.digestOf(directory);
    } catch (HerbrandException e) {
      return "refused";
    }
  }

  @Test
  void aBackupThatFailsLeavesItsTargetEmpty() {
    try (DatabaseFiles files = Images.open(prepare(Write.CHECKPOINT))) {
      for (int step = 0; step < 15; step++) {
        Path target = newFolder();
        FaultyDisk disk = new FaultyDisk(target);
        disk.fail(FaultyDisk.Fault.FULL, step);
        assertThatThrownBy(
                () -> Backup.write(files.current(), target, disk, Images.SMALL, new RunContext()))
            .hasMessageContaining("the disk is full");
        assertThat(target).isEmptyDirectory();
      }
    }
  }
}
