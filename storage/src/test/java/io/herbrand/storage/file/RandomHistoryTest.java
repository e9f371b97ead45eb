package io.herbrand.storage.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.reclaim.ReclaimedTables;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random commits, rollbacks, checkpoints and losses of power, against lists of numbers. */
class RandomHistoryTest {
  @TempDir Path root;

  private final Map<String, List<Integer>> model = new TreeMap<>();
  private String definitions = "";
  private int nextId;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theDatabaseHoldsWhatWasCommitted(int seed) {
    Random random = new Random(seed);
    Path directory = root.resolve("first");
    for (int life = 0; life < 12; life++) {
      FaultyDisk disk = new FaultyDisk(directory);
      try (DatabaseFiles files = DatabaseFiles.open(directory, disk, Images.SMALL)) {
        check(files.current());
        for (int step = random.nextInt(40); step > 0; step--) {
          change(files, random);
        }
        check(files.current());
        if (random.nextBoolean()) {
          directory = disk.afterPowerLoss(root.resolve("life" + life), random);
        }
      }
    }
  }

  private static Value nameOf(int id) {
    if (id % 3 == 0) {
      return Value.NULL;
    }
    // Few names for most ids keep large tables quick, and make tables share values.
    return new Value.Text("name " + (id < 20_000 ? id : id % 50));
  }

  private void change(DatabaseFiles files, Random random) {
    String key = "t" + random.nextInt(4);
    int choice = random.nextInt(22);
    if (choice < 9 || !model.containsKey(key)) {
      insert(files, key, random.nextInt(80) == 0 ? 66_000 : random.nextInt(1 << random.nextInt(9)));
    } else if (choice < 13) {
      int modulus = 1 + random.nextInt(20);
      Images.commit(files, Images.delete(files.current(), key, id -> id % modulus == 0));
      Objects.requireNonNull(model.get(key)).removeIf(id -> id % modulus == 0);
    } else if (choice == 13) {
      Images.commit(files, Images.drop(files.current(), key));
      model.remove(key);
    } else if (choice == 14) {
      String other = "t" + random.nextInt(4);
      Table table = Images.table(files.current(), key);
      Images.commit(files, Images.put(Images.drop(files.current(), key), other, table));
      model.put(other, model.remove(key));
    } else if (choice == 15) {
      Table compacted = Images.table(files.current(), key).compacted(new RunContext());
      Images.commit(files, Images.put(files.current(), key, compacted));
    } else if (choice == 16) {
      definitions = "d".repeat(random.nextInt(3000));
      Images.commit(files, Images.define(files.current(), definitions));
    } else if (choice == 17) {
      files.checkpoint();
    } else if (choice >= 20) {
      rewriteAtLength(files, key, random);
    } else {
      int first = -random.nextInt(100_000);
      Images.insert(files, key, first, first + random.nextInt(300));
      if (random.nextBoolean()) {
        files.rollback();
      }
    }
  }

  /** Commits any of the versions that a long transaction has had, as after ROLLBACK TO, or none. */
  private void rewriteAtLength(DatabaseFiles files, String key, Random random) {
    List<DatabaseImage> versions = new ArrayList<>();
    DatabaseImage draft = files.current();
    DictionaryChurn churn = DictionaryChurn.NONE;
    for (int round = random.nextInt(8); round >= 0; round--) {
      for (int i = random.nextInt(400); i > 0; i--) {
        draft.dictionary().encode(new Value.Text("unused " + random.nextLong()));
      }
      draft = Images.put(draft, key, Images.table(draft, key).compacted(new RunContext()));
      ReclaimedTables reclaimed =
          files.reclaimDraft(draft.dictionary(), draft.tables().values(), churn);
      draft = draft.map(reclaimed::replacement).with(reclaimed.dictionary());
      churn = reclaimed.churn();
      versions.add(draft);
    }
    if (random.nextInt(4) > 0) {
      Images.commit(files, versions.get(random.nextInt(versions.size())));
    }
    files.rollback();
  }

  private void insert(DatabaseFiles files, String key, int count) {
    Images.commit(
        files, Images.insert(files, key, nextId, nextId + count, RandomHistoryTest::nameOf));
    IntStream.range(nextId, nextId + count)
        .forEach(model.computeIfAbsent(key, unused -> new ArrayList<>())::add);
    nextId += count;
  }

  private void check(DatabaseImage image) {
    assertThat(image.definitions()).isEqualTo(definitions);
    assertThat(image.tables().keySet()).isEqualTo(model.keySet());
    model.forEach(
        (key, ids) -> {
          assertThat(Images.values(image, key, 0))
              .isEqualTo(ids.stream().map(Value.Int::new).toList());
          assertThat(Images.values(image, key, 1))
              .isEqualTo(ids.stream().map(RandomHistoryTest::nameOf).toList());
        });
  }
}
