package io.herbrand.storage.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Segment;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseFilesTest {
  @TempDir Path root;
  @TempDir Path elsewhere;

  @Test
  void aOneRowCommitWritesTheSameInATableOfAnySize() {
    FaultyDisk disk = new FaultyDisk(root);
    try (DatabaseFiles files = DatabaseFiles.open(root, disk, FileThresholds.DEFAULT)) {
      Images.commit(files, Images.insertSparse(files, "few", 0, 10));
      Images.commit(files, Images.insertSparse(files, "all", 0, 300_000));
      List<Long> written = new ArrayList<>();
      for (String key : List.of("few", "all")) {
        disk.heal();
        Images.commit(
            files, Images.delete(Images.insertSparse(files, key, 1, 2), key, id -> id == 5));
        assertThat(disk.steps())
            .containsOnlyOnce(FaultyDisk.Step.SYNC)
            .doesNotContain(FaultyDisk.Step.SYNC_DIRECTORY);
        written.add(disk.bytesWritten());
      }
      assertThat(written.get(1)).isEqualTo(written.get(0)).isLessThan(100);

      disk.heal();
      Images.commit(files, files.current());
      assertThat(disk.steps()).isEmpty();
    }
  }

  @Test
  void aCheckpointWritesOnlyWhatChanged() {
    FaultyDisk disk = new FaultyDisk(root);
    try (DatabaseFiles files = DatabaseFiles.open(root, disk, FileThresholds.DEFAULT)) {
      Images.commit(files, Images.insert(files, "big", 0, 2 * Segment.MAX_ROWS + 10));
      Images.commit(files, Images.delete(Images.insert(files, "big", -3, 0), "big", id -> id == 9));
      disk.heal();
      files.checkpoint();
      assertThat(disk.bytesWritten()).isBetween(1L, 2000L);
    }
  }

  @Test
  void aCheckpointReclaimsRowsAndValuesButOldImagesStayReadable() {
    DatabaseImage old;
    String digest;
    try (DatabaseFiles files = DatabaseFiles.open(root)) {
      Images.commit(files, Images.insert(files, "t", 0, 70_000));
      old = Images.commit(files, Images.insert(files, "gone", 70_000, 80_000));
      digest = Images.digest(old);
      long full = Images.bytesOf(root);
      Images.commit(files, Images.drop(Images.delete(old, "t", id -> id % 100 != 0), "gone"));
      String rest = Images.digest(files.current());
      assertThat(Images.digest(files.checkpoint())).isEqualTo(rest);
      assertThat(Images.bytesOf(root)).isLessThan(full / 80);
    }
    assertThat(Images.digest(old)).isEqualTo(digest);
  }

  @Test
  void aCheckpointReclaimsWhatAnAutomaticOneFoundTooLittle() {
    try (DatabaseFiles files = Images.open(root)) {
      Images.commit(files, Images.insert(files, "t", 0, 5000));
      long full = Images.bytesOf(root);
      Images.commit(files, Images.delete(files.current(), "t", id -> id % 10 < 4));
      assertThat(Images.bytesOf(root)).isGreaterThanOrEqualTo(full);
      files.checkpoint();
      assertThat(Images.bytesOf(root)).isLessThan(full * 2 / 3);
    }
  }

  @Test
  void endlessUpdatesNeedNoExplicitCheckpoint() {
    try (DatabaseFiles files = Images.open(root)) {
      Images.commit(files, Images.insert(files, "t", 0, 20));
      for (int id = 20; id < 3000; id++) {
        long oldest = id - 20;
        Images.commit(
            files, Images.delete(Images.insert(files, "t", id, id + 1), "t", old -> old == oldest));
      }
      assertThat(Images.bytesOf(root)).isLessThan(10_000);
    }
  }

  @Test
  void manyCheckpointsLeaveFewFiles() {
    try (DatabaseFiles files = Images.open(root)) {
      for (int i = 0; i < 120; i++) {
        Images.commit(files, Images.insert(files, "t" + i, 60 * i, 60 * i + 60));
      }
      assertThat(DatabaseDirectory.list(root)).hasSizeLessThan(25);
    }
  }

  @Test
  void theFilesOfAnAbandonedLoadAreReclaimed() {
    try (DatabaseFiles files = Images.open(root)) {
      Images.commit(files, Images.insert(files, "t", 0, 100));
      String digest = Images.digest(Images.commit(files, Images.insert(files, "t", 100, 103)));
      Map<String, Integer> before = Images.filesOf(root);
      Images.insert(files, "t", 1000, 2000);
      Images.insertSparse(files, "t", 2000, 70_000);
      assertThat(Images.bytesOf(root)).isGreaterThan(500_000);

      try (DatabaseFiles crashed = Images.open(Images.copy(root, elsewhere))) {
        assertThat(Images.digest(crashed.current())).isEqualTo(digest);
        assertThat(Images.filesOf(elsewhere)).isEqualTo(before);
      }
      assertThat(Images.digest(files.rollback())).isEqualTo(digest);
      assertThat(Images.filesOf(root)).isEqualTo(before);
      Images.commit(files, Images.insert(files, "t", 5000, 5001));
      assertThat(Images.filesOf(root).keySet()).isEqualTo(before.keySet());
    }
  }

  @Test
  void rowsWhoseFilesWereSweptCanStillBeCommitted() {
    String digest;
    try (DatabaseFiles files = Images.open(root)) {
      DatabaseImage loaded = Images.insertSparse(files, "t", 0, 70_000);
      files.rollback();
      digest = Images.digest(loaded);
      Images.commit(files, loaded);
    }
    assertThat(Images.digestOf(root)).isEqualTo(digest);
  }

  @Test
  void allKindsOfValuesAndTypesSurviveEachWayToDisk() {
    Value text = new Value.Text("żółć \uD83D\uDE00 \0");
    List<Value> values =
        List.of(
            Value.NULL,
            Value.TRUE,
            new Value.Int(-5),
            new Value.Int(Long.MIN_VALUE),
            new Value.Decimal(new BigDecimal("-1.25")),
            new Value.Decimal(new BigDecimal("123456789012345678901234567890.5")),
            new Value.Real(0.1),
            new Value.Real(Double.NaN),
            new Value.Text(""),
            text,
            new Value.Text("long ".repeat(20_000)),
            new Value.Symbol("a"),
            new Value.Date(LocalDate.of(1, 2, 3)),
            new Value.Time(LocalTime.of(23, 59, 59, 999_999_000)),
            new Value.Timestamp(LocalDateTime.of(2024, 2, 29, 1, 2)),
            new Value.Timestamp(LocalDateTime.of(1, 1, 1, 0, 0)),
            new Value.TimestampTz(Instant.EPOCH),
            new Value.TimestampTz(Instant.parse("0001-01-01T00:00:00Z")),
            new Value.Interval(1, -2, 3),
            new Value.Uuid(new UUID(1, -1)),
            new Value.Binary(new byte[] {0, -1}),
            Value.row(List.of(text, Value.NULL)),
            new Value.Sequence(List.of(new Value.Compound("f", List.of(new Value.Text("inner"))))));
    List<Column> columns = new ArrayList<>();
    for (Type.Kind kind : Type.Kind.values()) {
      columns.add(new Column(kind.name(), Type.of(kind), columns.size() % 2 == 0));
    }
    Type row = Type.rowOf(List.of(new Type.Field("é", new Type(Type.Kind.DECIMAL, 10, 2))));
    columns.add(new Column("nested", Type.arrayOf(row), true));

    List<Path> copies = new ArrayList<>();
    try (DatabaseFiles files = DatabaseFiles.open(root)) {
      Images.commit(files, Images.insert(files, "garbage", 0, 5000));
      Images.commit(files, Images.insert(files, "v", 0, values.size(), values::get));
      Images.commit(files, Images.put(files.current(), "types", Table.empty(columns)));
      copies.add(Images.copy(root, elsewhere.resolve("logged")));
      files.checkpoint();
      copies.add(Images.copy(root, elsewhere.resolve("saved")));
      DatabaseImage before = Images.commit(files, Images.drop(files.current(), "garbage"));
      assertThat(files.checkpoint().dictionary()).isNotSameAs(before.dictionary());
      copies.add(Images.copy(root, elsewhere.resolve("compacted")));
      copies.add(elsewhere.resolve("backup"));
      DatabaseFiles.backup(before, elsewhere.resolve("backup"), new RunContext());
    }
    for (Path copy : copies) {
      try (DatabaseFiles files = Images.open(copy)) {
        DatabaseImage image = files.current();
        assertThat(Images.values(image, "v", 1)).isEqualTo(values);
        assertThat(values.stream().mapToLong(image.dictionary()::encode).toArray())
            .isEqualTo(Images.words(Images.table(image, "v").rows(), 1));
        assertThat(Images.table(image, "types").columns()).isEqualTo(columns);
      }
    }
  }

  @Test
  void textsCompareAlikeInFilesInTheTailAndInAFork() {
    try (DatabaseFiles files = Images.open(root)) {
      List<String> texts = List.of("", "a", "ab", "abcdefghij", "abcdefghik", "z", "é");
      Images.commit(files, Images.insert(files, "t", 0, 3, i -> new Value.Text(texts.get(2 * i))));
      Dictionary dictionary = files.checkpoint().dictionary();
      dictionary.encode(new Value.Text("a"));
      Dictionary fork = dictionary.fork(MemoryBudget.unlimited());
      long[] words = texts.stream().map(Value.Text::new).mapToLong(fork::encode).toArray();
      for (int i = 0; i < words.length; i++) {
        for (int j = 0; j < words.length; j++) {
          assertThat(Integer.signum(fork.compare(words[i], words[j])))
              .isEqualTo(Integer.compare(i, j));
        }
      }
    }
  }

  @Test
  void threadsAgreeOnWordsWhileTheDictionarySpills() {
    try (DatabaseFiles files = Images.open(root)) {
      Dictionary dictionary = files.current().dictionary();
      List<Value> texts =
          IntStream.range(0, 5000).<Value>mapToObj(i -> new Value.Text("t" + i)).toList();
      Supplier<List<Long>> words = () -> texts.stream().map(dictionary::encode).toList();
      CompletableFuture<List<Long>> other =
          CompletableFuture.supplyAsync(words, task -> new Thread(task).start());
      assertThat(words.get()).isEqualTo(other.join());
      assertThat(other.join().stream().map(dictionary::decode).toList()).isEqualTo(texts);
    }
  }

  @Test
  void aBackupIsCompactAndReplacesNothing() {
    try (DatabaseFiles files = Images.open(root)) {
      Images.commit(files, Images.define(Images.insert(files, "t", 0, 2000), "views"));
      DatabaseImage image = Images.delete(files.current(), "t", id -> id >= 20);
      RunContext cancelled = new RunContext();
      cancelled.cancel();
      assertThatThrownBy(() -> DatabaseFiles.backup(image, elsewhere, cancelled))
          .hasMessageContaining("cancelled");
      DatabaseFiles.backup(image, elsewhere, new RunContext());
      assertThatThrownBy(() -> DatabaseFiles.backup(files.current(), elsewhere, new RunContext()))
          .hasMessageContaining("is not empty");
      assertThat(Images.digestOf(elsewhere)).isEqualTo(Images.digest(image));
      assertThat(Images.bytesOf(elsewhere)).isLessThan(1500);
    }
  }

  @Test
  void scratchMemoryIsZeroedAndLeavesNoFile() {
    try (DatabaseFiles files = DatabaseFiles.open(root)) {
      List<String> before = DatabaseDirectory.list(root);
      ByteBuffer scratch = files.segmentStore().scratch(5 << 20);
      assertThat(scratch).isEqualTo(ByteBuffer.allocate(5 << 20));
      assertThat(scratch.putLong(1 << 22, 7).get(1 << 22)).isEqualTo((byte) 7);
      assertThat(DatabaseDirectory.list(root)).hasSameElementsAs(before);
    }
  }

  @Test
  void aNameThatUtf8CannotHoldIsRefused() {
    try (DatabaseFiles files = Images.open(root)) {
      assertThatThrownBy(() -> Images.commit(files, Images.define(files.current(), "\uD800")))
          .hasMessageContaining("surrogate");
      assertThat(files.current().definitions()).isEmpty();
    }
  }
}
