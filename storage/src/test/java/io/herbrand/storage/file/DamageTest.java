package io.herbrand.storage.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  /** The empty frame that follows the last commit in a log. */
  private static final int END_MARK_BYTES = 16;

  @TempDir Path root;
  private int folders;

  /** After each commit that is in the log. */
  private final TreeMap<Long, String> digestByLogLength = new TreeMap<>();

  private Path newFolder() {
    return root.resolve("d" + folders++);
  }

  /** One file of each kind, as the end of a process leaves them. */
  private Path prepare() {
    Path directory = newFolder();
    try (DatabaseFiles files =
        DatabaseFiles.open(directory, new FaultyDisk(directory), FileThresholds.DEFAULT)) {
      Images.commit(files, Images.define(Images.insert(files, "t", 0, 2000), "some definitions"));
      digestByLogLength.put((long) WriteAheadLog.HEADER_BYTES, Images.digest(files.checkpoint()));
      for (int i = 0; i < 3; i++) {
        DatabaseImage next = Images.commit(files, Images.insert(files, "u", 5000 + i, 5001 + i));
        digestByLogLength.put(
            Images.fileOf(directory, "log").toFile().length() - END_MARK_BYTES,
            Images.digest(next));
      }
      return Images.copy(directory, newFolder());
    }
  }

  private static void assertReported(Path file) {
    Path directory = Objects.requireNonNull(file.getParent());
    HerbrandException error =
        catchThrowableOfType(HerbrandException.class, () -> Images.digestOf(directory));
    assertThat(error).hasMessageContaining(file.toString());
    assertThat(error.code()).isIn(ErrorCode.DAMAGED, ErrorCode.NOT_SUPPORTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"herbrand.manifest", "log", "rows", "values"})
  void aFlippedBitIsReportedWithTheFile(String kind) throws IOException {
    Path start = prepare();
    byte[] bytes = Files.readAllBytes(Images.fileOf(start, kind));
    int end = bytes.length - (kind.equals("log") ? END_MARK_BYTES : 0);
    Random random = new Random(4);
    IntStream ends = IntStream.concat(IntStream.range(0, 8), IntStream.range(end - 24, end));
    IntStream places =
        end < 500 ? IntStream.range(0, end) : IntStream.concat(ends, random.ints(80, 0, end));
    Path file = Images.fileOf(start, kind);
    for (int at : places.toArray()) {
      byte[] flipped = bytes.clone();
      flipped[at] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, flipped);
      assertReported(file);
      assertThat(file).hasBinaryContent(flipped);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"herbrand.manifest", "log", "rows", "values"})
  void aMissingOrShortFileIsReportedAtOnce(String kind) throws IOException {
    Path start = prepare();
    byte[] bytes = Files.readAllBytes(Images.fileOf(start, kind));
    int needed = kind.equals("log") ? WriteAheadLog.HEADER_BYTES : bytes.length;
    for (int length : new int[] {-1, 0, 3, 12, needed / 2, needed - 1}) {
      Path directory = Images.copy(start, newFolder());
      Path file = Images.fileOf(directory, kind);
      Files.delete(file);
      if (length >= 0) {
        Files.write(file, Arrays.copyOf(bytes, length));
      }
      Map<String, Integer> before = Images.filesOf(directory);
      assertThatThrownBy(() -> Images.open(directory))
          .hasMessageContaining(file + (length < 0 ? " is missing" : " is damaged"));
      assertThat(Images.filesOf(directory)).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"log", "values"})
  void aFileOfAnotherDatabaseIsReported(String kind) throws IOException {
    Path file = Images.fileOf(prepare(), kind);
    Files.copy(Images.fileOf(prepare(), kind), file, StandardCopyOption.REPLACE_EXISTING);
    assertReported(file);
  }

  @Test
  void aTornTailOfAnyLengthIsDropped() throws IOException {
    Path start = prepare();
    byte[] bytes = Files.readAllBytes(Images.fileOf(start, "log"));
    Random random = new Random(5);
    for (int length = WriteAheadLog.HEADER_BYTES; length <= bytes.length; length++) {
      Path directory = Images.copy(start, newFolder());
      byte[] torn = Arrays.copyOf(bytes, length + (random.nextBoolean() ? 0 : 300));
      for (int at = length; at < torn.length; at++) {
        torn[at] = (byte) (at < bytes.length ? ~bytes[at] : random.nextInt());
      }
      Files.write(Images.fileOf(directory, "log"), torn);
      try (DatabaseFiles files = Images.open(directory)) {
        assertThat(Images.digest(files.current()))
            .isEqualTo(digestByLogLength.floorEntry((long) length).getValue());
        if (length % 10 == 0) {
          String next = Images.digest(Images.commit(files, Images.insert(files, "u", 7000, 7001)));
          assertThat(Images.digestOf(Images.copy(directory, newFolder()))).isEqualTo(next);
        }
      }
    }
  }

  @Test
  void openingReadsNoRowAndADamagedTableCanBeDropped() throws IOException {
    Path directory = prepare();
    Path rows = Images.fileOf(directory, "rows");
    Files.write(rows, new byte[(int) Files.size(rows)]);
    try (DatabaseFiles files = Images.open(directory)) {
      assertThat(Images.values(files.current(), "u", 1)).hasSize(3);
      assertThatThrownBy(() -> DatabaseFiles.backup(files.current(), newFolder(), new RunContext()))
          .hasMessageContaining(rows + " is damaged");
      Images.commit(files, Images.drop(files.current(), "t"));
      assertThat(Images.values(files.checkpoint(), "u", 1)).contains(new Value.Text("name 5002"));
      assertThat(rows).doesNotExist();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows", "values"})
  void aFileThatShrinksWhileMappedIsReported(String kind) throws IOException {
    Path directory = prepare();
    try (DatabaseFiles files = Images.open(directory)) {
      Path file = Images.fileOf(directory, kind);
      Files.write(file, new byte[0]);
      assertThatThrownBy(() -> Images.digest(files.current()))
          .hasMessageContaining(file + " is damaged");
    }
  }
}
