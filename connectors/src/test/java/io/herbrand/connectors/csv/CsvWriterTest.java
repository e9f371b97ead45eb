package io.herbrand.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest extends CsvFixture {
  private static final List<Column> NOTES = columns("note VARCHAR, n BIGINT");

  @Test
  void writesAHeaderUnlessToldNotTo() {
    assertThat(save("out.csv", "x")).hasContent("note,n\nx,-1\n");
    assertThat(save("out.csv", "x", "header", "false")).hasContent("x,-1\n");
  }

  @Test
  void compressesByTheName() throws IOException {
    byte[] file = Files.readAllBytes(save("out.csv.gz", "x"));
    assertThat(file).startsWith(0x1f, 0x8b);
    assertThat(rows(infer(file))).containsExactly("x|-1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "=A1",
        "+SUM(A1:A9)",
        "-1+log10(5)",
        "@SUM (1)",
        "-2+3+cmd|' /C calc'!A0",
        "+[book.xlsx]Sheet1!A1",
        "@http://example.org",
        "\t=1",
        "＝1",
        "'=1"
      })
  void putsAnApostropheBeforeAFormula(String text) throws IOException {
    String file = Files.readString(save("out.csv", text));
    assertThat(file).contains("'" + text);
    assertThat(rows(copy(NOTES, file))).containsExactly(text + "|-1");
    assertThat(rows(copy(NOTES, file, "escape_formulas", "false")))
        .containsExactly("'" + text + "|-1");
    assertThat(Files.readString(save("out.csv", text, "escape_formulas", "false")))
        .contains(text)
        .doesNotContain("'" + text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"+49 30 1234", "+1 (555) 010", "- milk (whole)", "@ann", "-x!", "a=b", "'tis"})
  void leavesOtherTextAlone(String text) {
    assertThat(save("out.csv", text)).hasContent("note,n\n" + text + ",-1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"12", "1.10", "true", "2024-02-29", "NA", "Total", "note", ""})
  void quotesATextThatCouldBeTakenForSomethingElse(String text) {
    assertThat(save("out.csv", text)).hasContent("note,n\n\"" + text + "\",-1\n");
  }

  @Test
  void marksARowOfNulls() {
    CsvWriter format = new CsvWriter(options(), NOTES);
    List<Value> nulls = List.of(Value.NULL, Value.NULL);
    assertThat(format.row(nulls)).isEqualTo("\"\"");
    assertThat(format.row(List.of(Value.NULL, new Value.Int(1)))).isEqualTo(",1");
    assertThat(format.row(nulls)).isEqualTo(",\"\"");
    assertThat(new CsvWriter(options("null", ""), NOTES).row(nulls)).isEqualTo(",");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.parquet", "t.JSON", "t.xlsx", "t.json.gz", "t.csv.zst"})
  void nameOfAnotherFormatIsNeverCsv(String name) throws IOException {
    assertThatThrownBy(() -> save(name, "x", "format", "csv"))
        .hasMessageContaining("only CSV is supported");
    assertThat(folder).isEmptyDirectory();
    Path file = Files.writeString(folder.resolve(name), "a,b\n1,2\n");
    assertThatThrownBy(
            () ->
                new CsvLoad(file, options("format", "csv"), dictionary, work)
                    .infer(SegmentStore.MEMORY))
        .hasMessageContaining("only CSV is supported");
  }

  private Path save(String name, String text, String... options) {
    Path file = folder.resolve(name);
    List<Value> row = List.of(new Value.Text(text), new Value.Int(-1));
    new CsvWriter(options(options), NOTES).write(file, List.of(row).iterator(), work);
    return file;
  }
}
