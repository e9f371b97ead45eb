package io.herbrand.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Type;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CopyTest extends CsvFixture {
  private static final Column ID = new Column("id", Type.of(Type.Kind.INTEGER), false);
  private static final Column NAME = new Column("name", Type.of(Type.Kind.VARCHAR), true);
  private static final List<Column> PEOPLE = List.of(ID, NAME);

  @Test
  void readsQuotesAndNulls() {
    String file = "1,\"a,\"\"b\"\"\r\nc\"\n2,\n\n3,\"\"\n 04 ,5\" disk\n\"5\", \"x\" ";
    assertThat(rows(copy(PEOPLE, file)))
        .containsExactly("1|a,\"b\"\r\nc", "2|?", "3|", "4|5\" disk", "5|x");
  }

  @Test
  void numberDoesNotNameAColumnThatIsNamedForItsPosition() {
    assertThat(rows(copy(columns("c1 BIGINT, c2 BIGINT"), "2,1\n3,4\n")))
        .containsExactly("2|1", "3|4");
    assertThat(rows(copy(columns("c1 VARCHAR, c2 BIGINT"), "ann,2\n"))).containsExactly("ann|2");
    assertThat(rows(copy(columns("c2023 BIGINT, c2024 BIGINT"), "2024,2023\n1,2\n")))
        .containsExactly("2|1");
  }

  @Test
  void followsTheOptions() {
    String file = "id:name\n1:'it\\'s \\\\ \\n'\n2:NA\n3:'NA'\n4:\n";
    Table table =
        copy(
            PEOPLE,
            file,
            "header",
            "match",
            "delimiter",
            ":",
            "quote",
            "'",
            "escape",
            "\\",
            "null",
            "NA");
    assertThat(rows(table)).containsExactly("1|it's \\ \\n", "2|?", "3|NA", "4|");
  }

  @Test
  void readsPostgresTextFormat() {
    String file = "1\t\"a\\tb\\\\\n2\t\\N\n3\t\\\\N\n4\t\\303\\xA9\n";
    assertThat(rows(copy(PEOPLE, file, "format", "text")))
        .containsExactly("1|\"a\tb\\", "2|?", "3|\\N", "4|é");
  }

  @Test
  void readsAnEmptyLineAsNullInASingleColumn() {
    assertThat(rows(copy(List.of(NAME), "a;b\r\n\r\nc\r\n"))).containsExactly("a;b", "?", "c");
  }

  @Test
  void fillsUnlistedColumnsWithNull() {
    Table table = copy(PEOPLE, "1;a");
    Path file = write("2\n".getBytes(StandardCharsets.UTF_8));
    assertThat(
            rows(
                new CsvLoad(file, options(), dictionary, new RunContext())
                    .appendTo(table, List.of(0), /* listed= */ false)))
        .containsExactly("1|a", "2|?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void splitsALargeFileOnlyBetweenRecords(String lineBreak) {
    Random random = new Random(1);
    List<String> pieces = List.of("\"", ",", lineBreak, "é", " ", "word");
    StringBuilder file = new StringBuilder();
    List<String> expected = new ArrayList<>();
    for (int id = 0; id < 30_000; id++) {
      StringBuilder name = new StringBuilder();
      for (int i = id == 777 ? 100_000 : random.nextInt(8); i > 0; i--) {
        name.append(pieces.get(random.nextInt(pieces.size())));
      }
      boolean stray = random.nextInt(10) == 0;
      String field = stray ? "x\"" : '"' + name.toString().replace("\"", "\"\"") + '"';
      file.append(id).append(',').append(field).append(lineBreak);
      expected.add(id + "|" + (stray ? field : name));
    }
    long nextLine = file.toString().lines().count() + 1;

    assertThat(rows(copy(PEOPLE, file.toString()))).isEqualTo(expected);
    assertThatThrownBy(() -> copy(PEOPLE, file + "oops,a" + lineBreak + file + "later,a"))
        .hasMessageContaining("data.csv:" + nextLine + ":1: column id: 'oops'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,a/x,b           | data.csv:2:1: column id: 'x' is not a valid INTEGER
          1,a/2147483648,b  | data.csv:2:1: column id: 2147483648 is out of range for INTEGER
          1,a/,b            | data.csv:2:1: column id is NOT NULL
          1,a/2             | data.csv:2:2: expected 2 fields but found 1: column name is missing
          1,a/2,b,c         | data.csv:2:5: expected 2 fields but found 3
          1,a/2,"b/3,c      | data.csv:2:3: the quote is never closed
          1,"a/2,"b"        | data.csv:2:4: text follows the closing quote of a field from line 1
          no,who/1,a        | hint: if this line names the columns, add the option HEADER
          """)
  void explainsABrokenRow(String lines, String message) {
    assertThatThrownBy(() -> copy(PEOPLE, lines.replace('/', '\n'))).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          colour,    red,     there is no option colour
          delimiter, ab,      must be one ASCII character
          delimiter, '"',     must differ from the quote
          format,    binary,  not supported
          encoding,  Klingon, there is no encoding Klingon
          header,    match,   'does not match the columns id, name'
          """)
  void refusesBadOptions(String name, String value, String message) {
    assertThatThrownBy(() -> copy(PEOPLE, "name,id\n", name, value)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void keepsTheOrderOfRowsAndFaultsOnAnyNumberOfThreads(int threads) {
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < 100_000; id++) {
      lines.add(id + "|a name that fills the chunks " + id % 7);
    }
    assertThat(rows(load(lines, threads))).isEqualTo(lines);
    for (int line = 80_000; line < lines.size(); line += 100) {
      lines.set(line, "oops|a");
    }
    assertThatThrownBy(() -> load(lines, threads)).hasMessageContaining("data.csv:80001:1");
  }

  private Table load(List<String> lines, int threads) {
    Path file = write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    return new CsvLoad(
            file, options(), dictionary, new RunContext(RunLimits.defaults().withThreads(threads)))
        .appendTo(Table.empty(PEOPLE), List.of(0, 1), /* listed= */ false);
  }

  @Test
  void reportsAMissingFileAndCancellation() {
    RunContext context = new RunContext();
    assertThatThrownBy(
            () ->
                new CsvLoad(folder.resolve("no.csv"), options(), dictionary, context)
                    .infer(SegmentStore.MEMORY))
        .hasMessageEndingWith("no.csv: no such file");

    context.cancel();
    Path file = write("a\n1\n".getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(
            () -> new CsvLoad(file, options(), dictionary, context).infer(SegmentStore.MEMORY))
        .hasMessageContaining("cancelled");
  }
}
