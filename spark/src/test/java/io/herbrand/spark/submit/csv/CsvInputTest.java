package io.herbrand.spark.submit.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.spark.LocalSpark;
import io.herbrand.spark.value.ColumnTypes;
import io.herbrand.spark.value.Form;
import io.herbrand.storage.csv.Csv;
import io.herbrand.storage.csv.CsvOptions;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvInputTest {
  private final SparkSession session = LocalSpark.session();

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
    assertRefused(write(start + "y\n"), ":602:1: expected 2 fields but found 1");
    assertRefused(write(start + "y,\"2\n"), ":602:3: the quote is never closed");
    assertRefused(write(start + "y,NA\n"), ":602:3: ", "--option p.null='NA'");
    assertRefused(write(start + "Total,600\n"), ":602:1: the last line seems to hold totals");
    assertRefused(write(start + "y,\"1,234.5\"\n"), ":602:3: column b", "--option p.text='b'");
    assertRefused(write("a,b\nx,0." + "1".repeat(39) + "\n"), "need 39 digits");
    assertRefused(write("Report,\n\nname,n\nx,1\ny,2\n"), "--option p.skip");
    Path latin = Files.writeString(folder.resolve("latin.csv"), start + "zoë,1\n", ISO_8859_1);
    assertRefused(latin, "latin.csv:602:3: the bytes here", "--option p.encoding=");
    assertThatThrownBy(() -> read(latin, Map.of("footer", "1")))
        .hasMessageContaining("the option footer can only be '0'");
  }

  @Test
  void writesPartsThatBothReadersTakeBack() throws IOException {
    Dataset<Row> rows =
        read(
            write(
                """
                t,n,s
                "",1.50,2024-03-01 12:00:00.123456+01
                " a;""b"" ",2,
                ""
                "NULL",,
                "two
                lines",,
                """),
            Map.of());
    for (Dataset<Row> original : List.of(rows, rows.select("t"))) {
      Path parts = folder.resolve("parts" + original.columns().length);
      new CsvOutput(original.repartition(2))
          .writeFolder(new org.apache.hadoop.fs.Path(parts.toUri()), original == rows);
      assertThat(assertLikeLocal(parts, Map.of("header", "true")).collectAsList())
          .containsExactlyInAnyOrderElementsOf(original.collectAsList());
    }
  }

  private Dataset<Row> assertLikeLocal(Path path, Map<String, String> options) throws IOException {
    CsvOptions local = CsvOptions.defaults();
    for (Map.Entry<String, String> option : options.entrySet()) {
      local = local.with(option.getKey(), option.getValue());
    }
    Dictionary dictionary = new Dictionary();
    Table table = Csv.loadInferred(path, local, dictionary, new Cancellation());
    Dataset<Row> rows = read(path, options);
    assertThat(List.of(rows.schema().fields()))
        .map(field -> field.name() + ColumnTypes.typeOf(field).orElseThrow().kind())
        .isEqualTo(table.columns().stream().map(each -> each.name() + each.type().kind()).toList());
    List<Row> found = rows.collectAsList();
    for (int column = 0; column < table.columns().size(); column++) {
      long[] words = new long[table.rows().size()];
      table.rows().read(column, 0, words.length, words);
      List<Value> values = new ArrayList<>();
      for (Row row : found) {
        values.add(Form.TERM.valueOf(row.get(column)));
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
    FileStatus[] files =
        FileSystem.getLocal(new Configuration())
            .listStatus(
                new org.apache.hadoop.fs.Path(path.toUri()),
                file -> !file.getName().startsWith("_"));
    Arrays.sort(files);
    return new CsvInput(session, "p", List.of(files), Files.isDirectory(path), options).read();
  }

  private Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ".csv"), text);
  }
}
