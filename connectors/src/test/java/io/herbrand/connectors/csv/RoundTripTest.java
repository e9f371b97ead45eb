package io.herbrand.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random tables come back unchanged. For a longer run, set the property csv.tables. */
class RoundTripTest extends CsvFixture {
  private static final int TABLES = Integer.getInteger("csv.tables", 200);

  @Test
  void everyReaderTakesBackAFile() throws IOException {
    for (int seed = 0; seed < TABLES; seed++) {
      RandomTable table = RandomTable.of(seed);
      Path file = save(folder.resolve("table.csv"), table, table.rows());
      String shown = "seed " + seed + "\n" + Files.readString(file);
      assertReadBack(table, file, shown);
      long splitBytes = 1L + seed % 40;
      assertRows(table, () -> restored(table, inSplits(file, splitBytes).rows()), shown);
    }
  }

  @Test
  void columnsOfTextWithOtherNamesAskForTheHeaderOrTellOfIt() throws IOException {
    for (int seed = 0; seed < TABLES; seed++) {
      RandomTable table = RandomTable.of(seed);
      List<String> names = table.columns().stream().map(Column::name).toList();
      if (ColumnNames.areSimple(names)) {
        String file = Files.readString(save(folder.resolve("table.csv"), table, table.rows()));
        List<Column> others =
            columns("p VARCHAR, q VARCHAR, r VARCHAR, s VARCHAR").subList(0, names.size());
        Throwable refusal = catchThrowable(() -> copy(others, file));
        assertThat(refusal == null ? notices() : refusal.getMessage()).as(file).contains("HEADER");
        assertThat(values(copy(others, file, "header", "true"))).hasSameSizeAs(table.rows());
      }
    }
  }

  @Test
  void everyReaderTakesBackAFolder() throws IOException {
    for (int seed = 0; seed < TABLES / 4; seed++) {
      RandomTable table = RandomTable.of(seed);
      int cut = seed % (table.rows().size() + 1);
      Path first = save(folder.resolve("part-0.csv"), table, table.rows().subList(0, cut));
      save(folder.resolve("part-1.csv.gz"), table, table.rows().subList(cut, table.rows().size()));
      assertReadBack(table, folder, "seed " + seed + "\n" + Files.readString(first));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "header false",
        "format text",
        "delimiter ;",
        "delimiter | header false",
        "delimiter ; decimal_separator ,",
        "null NA quote ' escape \\",
        "delimiter \\t encoding UTF-16",
        "escape_formulas false"
      })
  void copyTakesBackWhatTheSameOptionsWrote(String settings) throws IOException {
    String[] options = settings.split(" ");
    for (int seed = 0; seed < TABLES / 10; seed++) {
      RandomTable table = RandomTable.of(seed);
      byte[] file = Files.readAllBytes(save(folder.resolve("t.csv"), table, table.rows(), options));
      assertRows(table, () -> values(copy(table.columns(), file, options)), "seed " + seed);
    }
  }

  private void assertReadBack(RandomTable table, Path path, String shown) {
    List<Integer> all = IntStream.range(0, table.columns().size()).boxed().toList();
    Table empty = Table.empty(table.columns());
    assertRows(
        table,
        () ->
            values(
                new CsvLoad(path, options(), dictionary, work)
                    .appendTo(empty, all, /* listed= */ false)),
        shown);
    assertRows(
        table,
        () ->
            restored(
                table,
                values(new CsvLoad(path, options(), dictionary, work).infer(SegmentStore.MEMORY))),
        shown);
  }

  private static void assertRows(
      RandomTable table, Supplier<List<List<Value>>> load, String shown) {
    try {
      assertThat(load.get()).as(shown).isEqualTo(table.rows());
    } catch (HerbrandException e) {
      throw new AssertionError(shown, e);
    }
  }

  private static List<List<Value>> restored(RandomTable table, List<List<Value>> rows) {
    List<List<Value>> restored = new ArrayList<>();
    for (List<Value> row : rows) {
      restored.add(
          IntStream.range(0, row.size()).mapToObj(i -> table.restored(row.get(i), i)).toList());
    }
    return restored;
  }

  private static Path save(
      Path file, RandomTable table, List<List<Value>> rows, String... options) {
    new CsvWriter(options(options), table.columns()).write(file, rows.iterator(), new RunContext());
    return file;
  }
}
