package io.herbrand.storage.csv;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.table.Column;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest extends CsvFixture {
  private static final List<String> TEXTS =
      List.of(
          "?",
          "?",
          "?",
          "",
          " ",
          " x ",
          "\"",
          "a;b",
          "a,b",
          "a\tb",
          "|",
          "\r",
          "x\nTotal,1",
          "\\N",
          "\\.",
          "NA",
          "sep=;",
          "sep=",
          "Total",
          "North Total",
          "Source: a, b",
          "this is just text",
          "(2 rows)",
          "\uFEFFx",
          "=1",
          "7");
  private static final List<String> NUMBERS = List.of("?", "1.234", "-12.5", "1000", "2000");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format csv",
        "header true",
        "format text",
        "delimiter ;",
        "delimiter ; decimal_separator , header true",
        "null NA quote ' escape \\",
        "delimiter \\t encoding UTF-16"
      })
  void writesWhatTheSameOptionsReadBack(String settings) throws IOException {
    Random random = new Random(1);
    List<String> shapes =
        List.of(
            "a VARCHAR",
            "a VARCHAR, b VARCHAR",
            "a VARCHAR, n DECIMAL",
            "n DECIMAL",
            "n DECIMAL, a VARCHAR, b VARCHAR");
    String[] options = settings.split(" ");
    for (int round = 0; round < Integer.getInteger("csv.files", 24); round++) {
      List<Column> columns = columns(shapes.get(round % shapes.size()));
      List<List<String>> rows = new ArrayList<>();
      for (int count = random.nextInt(6); count > 0; count--) {
        List<String> row = new ArrayList<>();
        for (Column column : columns) {
          List<String> values = column.name().equals("n") ? NUMBERS : TEXTS;
          row.add(values.get(random.nextInt(values.size())));
        }
        rows.add(row);
      }
      byte[] file = Files.readAllBytes(save("out.csv", columns, rows, options));
      assertThat(rows(copy(columns, file, options)))
          .isEqualTo(rows.stream().map(row -> String.join("|", row)).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"?|30", "North Total|30", "Subtotal|30", "Source: census|?", "?|?"})
  void keepsRowsThatLookLikeTotalsOrNotes(String last) throws IOException {
    List<String> lines = List.of("a|10", "b|20", last);
    List<List<String>> rows = lines.stream().map(line -> List.of(line.split("\\|"))).toList();
    for (String shape : List.of("a VARCHAR, n BIGINT", "a VARCHAR, n VARCHAR")) {
      byte[] file = Files.readAllBytes(save("out.csv", columns(shape), rows, "header", "true"));
      assertThat(rows(copy(columns(shape), file, "header", "true"))).isEqualTo(lines);
      assertThat(rows(infer(file))).isEqualTo(lines);
    }
  }

  @Test
  void compressesByTheName() throws IOException {
    byte[] file =
        Files.readAllBytes(save("out.csv.gz", columns("a VARCHAR"), List.of(), "header", "on"));
    assertThat(file).startsWith(0x1f, 0x8b);
    assertThat(infer(file).columns()).isEqualTo(columns("a VARCHAR"));
  }

  @Test
  void escapesFormulasInTextAlone() {
    List<List<String>> rows =
        List.of(List.of("-1+2", "-1"), List.of(" @x", "2"), List.of("a=b", "3"));
    assertThat(
            save(
                "out.csv",
                columns("=a VARCHAR, n DECIMAL"),
                rows,
                "escape_formulas",
                "on",
                "header",
                "on"))
        .hasContent("'=a,n\n'-1+2,-1\n' @x,2\na=b,3\n");
  }

  /** A question mark stands for NULL. */
  private Path save(String name, List<Column> columns, List<List<String>> rows, String... options) {
    Path file = folder.resolve(name);
    try (CsvWriter writer = new CsvWriter(file, options(options), columns)) {
      for (List<String> row : rows) {
        writer.row(row.stream().map(value -> value.equals("?") ? null : value).toList());
      }
      writer.finish();
    }
    return file;
  }
}
