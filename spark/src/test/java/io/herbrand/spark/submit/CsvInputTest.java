package io.herbrand.spark.submit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.connectors.csv.CsvLoad;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.spark.LocalSpark;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvInputTest {
  private final SparkSession session = LocalSpark.session();
  private final List<String> notices = new ArrayList<>();

  @TempDir Path folder;

  @Test
  void infersTheLocalEnginesNamesAndTypes() throws IOException {
    Path file =
        write(
            """
            \uFEFFZip Code;n;n;price;real;flag;letter;day;moment;zoned;huge;2024;note;none
            007;1;9007199254740993;0.10;1e3;TRUE;t;1500-03-01;2024-03-01;2024-03-01T12:00:00Z;1;5;"";
            12; -2 ;1e3;12;NaN;false;f;2024-02-29;2024-03-01 12:00:00.123456;2024-03-01 12:00:00+05:45;99999999999999999999;;"a ""b""
            c";

            ;;;;;;;;;;;;;
            ""
            13;"3";;-1.5;2;;;;;;;7; 5" disk ;
            """
                .replace("\n", "\r\n"));
    assertLikeLocal(file, Map.of());
  }

  @Test
  void letsOneLateValueDecideAType() throws IOException {
    String filler = "1,2,2024-01-01\n".repeat(500);
    Path file = write("a,b,c\n" + filler + "007,2.50,2024-02-30\n" + filler);
    session.conf().set("spark.sql.files.maxPartitionBytes", 4000);
    assertLikeLocal(file, Map.of());
  }

  @Test
  void splitsAFileWhoseQuotesHoldLinesThatLookLikeRows() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("id,note\n");
    for (int id = 0; id < 40; id++) {
      String inside = List.of("7,é\n", "\r\n", "8,\"\"x\"\"\r", "").get(random.nextInt(4));
      text.append(id).append(",\"").append(inside.repeat(random.nextInt(30))).append("\"\r\n");
    }
    Path file = write(text.toString());
    for (int bytes : new int[] {61, 200}) {
      session.conf().set("spark.sql.files.maxPartitionBytes", bytes);
      assertThat(assertLikeLocal(file, Map.of()).rdd().getNumPartitions()).isGreaterThan(5);
    }
  }

  @Test
  void readsAFolderWithEmptyAndCompressedParts() throws IOException {
    Files.writeString(folder.resolve("part-0.csv"), "");
    Files.writeString(folder.resolve("part-1.csv"), "name,n\n");
    Files.writeString(folder.resolve("part-2.csv"), "name,n\nTotal,1\n,\n\"\",2");
    try (OutputStream part =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("part-3.csv.gz")))) {
      part.write("name,n\nzoë,2.5\n".getBytes(UTF_8));
    }
    assertLikeLocal(folder, Map.of());
    Files.writeString(folder.resolve("part-4.csv"), "n,name\n1,x\n");
    assertRefused(folder, "part-4.csv:1:1: this part does not start with the header");
  }

  @Test
  void honoursOptions() throws IOException {
    Path file = folder.resolve("latin.csv");
    Files.writeString(file, "a title\n'it\\'s'|NA\nzoë|2\n", ISO_8859_1);
    assertLikeLocal(
        file,
        Map.of(
            "skip", "1",
            "header", "false",
            "delimiter", "|",
            "quote", "'",
            "escape", "\\",
            "null", "NA",
            "encoding", "LATIN1"));
    Row row = read(write("at,n\n12:30:00,1\n"), Map.of("text", "at")).head();
    assertThat(row.getString(0)).isEqualTo("12:30:00");
  }

  @Test
  void refusesWhatItWouldMisreadAtItsLine() throws IOException {
    session.conf().set("spark.sql.files.maxPartitionBytes", 1000);
    String start = "a,b\n" + "x,1\n".repeat(600);
    assertRefused(write(start + "y\n"), ":602:2: expected 2 fields but found 1");
    assertRefused(write(start + "y,\"2\n"), ":602:3: the quote is never closed");
    assertRefused(write(start + "Total,600\n"), ":602:1: this line seems", "--option p.footer=1");
    assertRefused(write("a,b\nx,0." + "1".repeat(39) + "\n"), "need 39 digits", "p.text='b'");
    Path latin = Files.writeString(folder.resolve("latin.csv"), start + "zoë,1\n", ISO_8859_1);
    assertRefused(latin, "latin.csv:602:3: the bytes here", "--option p.encoding=");
  }

  @Test
  void readsWhatASpreadsheetSavedAndTellsWhatItAssumed() throws IOException {
    session.conf().set("spark.sql.files.maxPartitionBytes", 20);
    Path file = write("Pay;;\n;;\nname;pay;day\nann;1.234,5;31.12.24\n;;\nbob;NA;1.2.2024\nend\n");
    assertThat(assertLikeLocal(file, Map.of("footer", "1")).count()).isEqualTo(2);
    assertThat(String.join("\n", notices))
        .contains(":1: skipped a title", ":5: skipped a line", "NA as NULL", "--option p.null=''");
  }

  @Test
  void randomTablesComeBackFromBothWritersUnchanged() throws IOException {
    for (int seed = 0; seed < Integer.getInteger("csv.tables", 8); seed++) {
      Dataset<Row> rows = randomTable(new Random(new Random(seed).nextLong()), 1 + seed % 3);
      Path parts = folder.resolve("parts" + seed);
      Path file = folder.resolve("file" + seed + ".csv");
      CsvOutput output = new CsvOutput(rows);
      output.writeFolder(new org.apache.hadoop.fs.Path(parts.toUri()), seed % 2 == 0);
      output.writeFile(file);
      for (Path written : List.of(parts, file)) {
        assertThat(valuesOf(assertLikeLocal(written, Map.of())))
            .as("seed %s", seed)
            .containsExactlyInAnyOrderElementsOf(valuesOf(rows));
      }
    }
  }

  private Dataset<Row> randomTable(Random random, int width) {
    List<List<Object>> domains =
        List.of(
            List.of("1", "1.10", "1,234.5", "-7"),
            List.of("", " a;\"b\" ", "NA", "two\nlines", "c1", "c2", "Total"),
            List.of("=1+1", "'=1+1", "'tis", "@SUM(A1)", "+49 30 1234"),
            List.of("2024-02-29", "1/2/24"),
            List.of(1L, 2024L, Long.MIN_VALUE + 1),
            List.of(new BigDecimal("1.10"), new BigDecimal("987")),
            List.of(1e300, Double.NaN),
            List.of(true, false));
    List<DataType> types = new ArrayList<>(Collections.nCopies(4, DataTypes.StringType));
    types.addAll(
        List.of(
            DataTypes.LongType,
            DataTypes.createDecimalType(9, 3),
            DataTypes.DoubleType,
            DataTypes.BooleanType));
    int[] chosen = random.ints(width, 0, domains.size()).toArray();
    StructType schema = new StructType();
    for (int column = 0; column < width; column++) {
      schema = schema.add("c" + (column + 1), types.get(chosen[column]));
    }
    List<Row> rows = new ArrayList<>(List.of(RowFactory.create(new Object[width])));
    for (int count = random.nextInt(8); count > 0; count--) {
      Object[] cells = new Object[width];
      for (int column = 0; column < width; column++) {
        List<Object> domain = domains.get(chosen[column]);
        cells[column] = random.nextInt(5) == 0 ? null : domain.get(random.nextInt(domain.size()));
      }
      rows.add(random.nextInt(rows.size() + 1), RowFactory.create(cells));
    }
    return session.createDataFrame(rows, schema);
  }

  private static List<List<Value>> valuesOf(Dataset<Row> rows) {
    return rows.collectAsList().stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(i -> ColumnForm.TERM.valueOf(row.get(i)))
                    .toList())
        .toList();
  }

  private Dataset<Row> assertLikeLocal(Path path, Map<String, String> options) throws IOException {
    CsvOptions local = CsvOptions.defaults();
    for (Map.Entry<String, String> option : options.entrySet()) {
      local = local.with(option.getKey(), option.getValue());
    }
    Dictionary dictionary = new Dictionary();
    Table table = new CsvLoad(path, local, dictionary, new RunContext()).infer(SegmentStore.MEMORY);
    Dataset<Row> rows = read(path, options);
    assertThat(List.of(rows.schema().fields()))
        .map(field -> field.name() + DatasetTypes.typeOf(field).orElseThrow().kind())
        .isEqualTo(table.columns().stream().map(each -> each.name() + each.type().kind()).toList());
    List<Row> found = rows.collectAsList();
    for (int column = 0; column < table.columns().size(); column++) {
      long[] words = new long[table.rows().size()];
      table.rows().read(column, 0, words.length, words);
      List<Value> values = new ArrayList<>();
      for (Row row : found) {
        values.add(ColumnForm.TERM.valueOf(row.get(column)));
      }
      assertThat(values)
          .isEqualTo(
              IntStream.range(0, words.length).mapToObj(i -> dictionary.decode(words[i])).toList());
    }
    return rows;
  }

  private void assertRefused(Path path, String... words) {
    assertThatThrownBy(() -> read(path, Map.of()))
        .isInstanceOf(HerbrandException.class)
        .hasMessageContainingAll(words);
  }

  private Dataset<Row> read(Path path, Map<String, String> options) throws IOException {
    FileSystem system = FileSystem.getLocal(new Configuration());
    FileStatus place = system.getFileStatus(new org.apache.hadoop.fs.Path(path.toUri()));
    FileStatus[] files =
        system.listStatus(place.getPath(), file -> !file.getName().startsWith("_"));
    Arrays.sort(files);
    DataLocation location = new DataLocation("p", path.toString(), options, null);
    return new CsvInput(session, location, place, List.of(files)).read(notices::add);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ".csv"), text);
  }
}
