package io.herbrand.connectors.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.ProgressListener;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartFolderTest extends CsvFixture {
  private static final String ID_NAME = "id BIGINT, name VARCHAR";
  private static final String WORDS = "a VARCHAR, b VARCHAR";

  private int folders;

  @Test
  void loadsPartsInNameOrderAndLeavesOutMarkers() throws IOException {
    Path parts = parts("", "id,name\n1,ann", "id,name\n", "\uFEFFid,name\r\n2,bob\r\n");
    Files.write(parts.resolve("part-00004.csv.gz"), gzip("id,name\n3,cy\n"));
    Files.write(parts.resolve("part-00005.csv.gz"), gzip(""));
    Files.writeString(parts.resolve("_committed_7"), "{\"added\":[]}");
    Files.writeString(parts.resolve(".part-00001.csv.crc"), "crc\0");
    Files.createDirectory(parts.resolve(".checkpoints"));
    List<String> expected = List.of("1|ann", "2|bob", "3|cy");
    assertThat(rows(load(ID_NAME, parts))).isEqualTo(expected);
    assertThat(rows(load(ID_NAME, parts, "header", "match"))).isEqualTo(expected);
    assertThat(rows(create(parts))).isEqualTo(expected);
    assertThat(definition(create(parts))).isEqualTo(ID_NAME);
  }

  @Test
  void partsWithoutHeaderKeepTheirFirstRows() throws IOException {
    Path parts = parts("1,ann\n", "2,bob\n3,\n", "4,cy\n");
    assertThat(rows(load(ID_NAME, parts))).containsExactly("1|ann", "2|bob", "3|?", "4|cy");
    assertThat(rows(create(parts))).containsExactly("1|ann", "2|bob", "3|?", "4|cy");
    assertThat(rows(load(ID_NAME, parts("1,x\n", "1,x\n")))).containsExactly("1|x", "1|x");
    assertThat(rows(load(WORDS, parts("x,y\n", "a,a\n")))).containsExactly("x|y", "a|a");
    assertThat(rows(create(parts("1,,\n", "2,,\n")))).containsExactly("1|?|?", "2|?|?");
  }

  @Test
  void headerIsFollowedByNameOrElseByPosition() throws IOException {
    assertThat(rows(load(WORDS, parts("b,a\nx,y\n")))).containsExactly("y|x");
    assertThat(rows(load(ID_NAME, parts("k,v\n1,x\n", "k,v\n2,y\n"))))
        .containsExactly("1|x", "2|y");
  }

  @Test
  void lineThatStartsEveryPartAndCouldBeARowNeedsTheOption() throws IOException {
    Path parts = parts("x,y\np,q\n", "x,y\nx,y\n");
    assertFails(() -> load(WORDS, parts), "part-00000.csv:1:1", "HEADER true");
    assertFails(() -> create(parts), "part-00000.csv:1:1", "HEADER true");
    assertThat(rows(load(WORDS, parts, "header", "true"))).containsExactly("p|q", "x|y");
    assertThat(rows(create(parts, "header", "false"))).hasSize(4);
    assertThat(rows(load("a BIGINT", parts("NA\n1\n", "NA\n")))).containsExactly("?", "1", "?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "id,town | field 2 is 'town', not 'name'",
        "name,id | field 1 is 'name', not 'id'",
        "id,name,age | the number of fields is 3, not 2",
        "id;name | the number of fields is 1, not 2",
        "2,bob | field 1 is '2', not 'id'"
      })
  void partWithAnotherHeaderIsNamed(String line, String cause) throws IOException {
    Path parts = parts("id,name\n1,ann\n3,cy\n", line + "\n");
    String place = "part-00001.csv:1:1";
    assertFails(() -> load(ID_NAME, parts), place, cause);
    assertFails(() -> load(ID_NAME, parts, "header", "true"), place, cause);
    assertFails(() -> create(parts), place, cause);
  }

  @Test
  void headerInALaterPartOnlyIsRefused() throws IOException {
    Path parts = parts("1,ann\n2,bob\n", "id,name\n3,cy\n");
    assertFails(() -> create(parts), "part-00001.csv:1:1", "seems to have a header");
    assertFails(() -> load("id VARCHAR, name VARCHAR", parts), "part-00001.csv:1:1");
  }

  @Test
  void faultsHaveTheirPartLineAndColumn() throws IOException {
    assertFails(() -> create(parts("1,a\n2,b\n", "3,c,\n")), "part-00001.csv:1:5", "found 3");
    assertFails(() -> load(ID_NAME, parts("1,a\n", "2,b\n3\n")), "part-00001.csv:2:2", "missing");
    assertFails(
        () -> load(ID_NAME, parts("id,name\n1,a\n", "id,name\n2,b\nx,c\n")),
        "part-00001.csv:3:1: column id");
    assertFails(() -> load(ID_NAME, parts("1,\"a\n", "2,b\"\n")), "part-00000.csv:1:3", "closed");
    Path cut = parts("1,a\n");
    byte[] packed = gzip("2,b\n".repeat(100_000));
    Files.write(cut.resolve("part-00001.csv.gz"), Arrays.copyOf(packed, packed.length - 20));
    assertFails(() -> load(ID_NAME, cut), "part-00001.csv.gz", "cut short");
  }

  @Test
  void typesAndNotationsComeFromAllParts() throws IOException {
    Table codes = create(parts("k,v\n" + "1,2\n".repeat(20_000), "k,v\n007,2.5\n"));
    assertThat(definition(codes)).isEqualTo("k VARCHAR, v DECIMAL");
    assertThat(rows(codes)).hasSize(20_001).endsWith("1|2", "007|2.5");
    assertThat(rows(create(parts("1,a\n2,b\n", "x,c\n")))).containsExactly("1|a", "2|b", "x|c");
    Path local = parts("d;n\n01/02/2024;1.234\n", "d;n\n13/02/2024;1,5\n");
    assertThat(rows(create(local))).containsExactly("2024-02-01|1234", "2024-02-13|1.5");
    assertThat(rows(load("d DATE, n DECIMAL", local))).isEqualTo(rows(create(local)));
    assertFails(() -> create(parts("d\n", "d\n01/02/2024\n")), "part-00001.csv:2:1", "DATE_ORDER");
  }

  @Test
  void rowsStayIntactWhereverThePartsAreCut() throws IOException {
    List<String> lines =
        List.of(
            "Sales report,",
            "a,10",
            "b,20",
            "Total,30",
            ",",
            ",60",
            "\"\",",
            "(3 rows),",
            "sep=;,1",
            "\"x\ny \"\"z\"\"\",2",
            "Source: the census office,");
    List<String> expected =
        List.of(
            "Sales report|?",
            "a|10",
            "b|20",
            "Total|30",
            "?|?",
            "?|60",
            "|?",
            "(3 rows)|?",
            "sep=;|1",
            "x\ny \"z\"|2",
            "Source: the census office|?");
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      String header = round % 2 == 0 ? "label,n\n" : "";
      List<String> contents = new ArrayList<>();
      for (int from = 0; from < lines.size(); ) {
        int to = Math.min(lines.size(), from + random.nextInt(2 + round / 4));
        contents.add(
            lines.subList(from, to).stream()
                .map(line -> line + "\n")
                .collect(Collectors.joining("", header, "")));
        from = to;
      }
      Path parts = parts(contents.toArray(String[]::new));
      String stated = String.valueOf(!header.isEmpty());
      assertThat(rows(load("label VARCHAR, n BIGINT", parts))).isEqualTo(expected);
      assertThat(rows(create(parts, "header", stated))).isEqualTo(expected);
      if (!header.isEmpty()) {
        assertThat(rows(create(parts))).isEqualTo(expected);
      }
    }
  }

  @Test
  void singleColumnKeepsItsNullsAndItsPunctuation() throws IOException {
    Path parts = parts("v\n\na;b\nc;d\n(2 rows)\n", "v\n\"\"\n\n");
    List<String> expected = List.of("?", "a;b", "c;d", "(2 rows)", "", "?");
    assertThat(rows(create(parts))).isEqualTo(expected);
    assertThat(rows(load("v VARCHAR", parts))).isEqualTo(expected);
    assertThat(rows(create(parts("v\na;b\nc;d\n")))).containsExactly("a;b", "c;d");
    assertThat(rows(load("v BIGINT", parts("\n", "\n1\n")))).containsExactly("?", "?", "1");
  }

  @Test
  void readsTheBackslashesOfStockSpark() throws IOException {
    Path parts = parts("1,\"say \\\"hi\\\"\"\n", "2,c:\\d\n3,\"e,\\\\\"\n");
    assertThat(rows(load(ID_NAME, parts, "escape", "\\")))
        .containsExactly("1|say \"hi\"", "2|c:\\d", "3|e,\\");
    assertFails(() -> load(ID_NAME, parts), "part-00000.csv:1:", "ESCAPE '\\'");
  }

  @Test
  void skipAndFooterCountInEachPart() throws IOException {
    Path parts = parts("May\nid,name\n1,a\nend\n", "June\nid,name\n2,b\nend\n");
    assertThat(rows(create(parts, "skip", "1", "footer", "1"))).containsExactly("1|a", "2|b");
  }

  @Test
  void partOfOnlyAFooterSaysNothingAboutTheHeader() throws IOException {
    Path parts = parts("end\n", "a,b\nx,y\nend\n");
    assertThat(rows(load(WORDS, parts, "header", "true", "footer", "1"))).containsExactly("x|y");
  }

  @Test
  void emptyPartsAreNoRowsButNoPartsAreAnError() throws IOException {
    assertThat(rows(load(ID_NAME, parts("", "")))).isEmpty();
    assertThat(rows(load(ID_NAME, parts("", "id,name\n"), "header", "true"))).isEmpty();
    assertThat(rows(load(WORDS, parts("a,b\n")))).isEmpty();
    assertThat(definition(create(parts("a,b\n", "a,b\n")))).isEqualTo(WORDS);
    assertFails(() -> create(parts("")), "columns are unknown");
    assertFails(() -> load(ID_NAME, parts()), "has no parts");
  }

  @ParameterizedTest
  @CsvSource({
    "_temporary, has not finished",
    "year=2024, partition year=2024",
    "_year=2024, partition _year=2024",
    "old, which is a folder"
  })
  void refusesSubfolders(String name, String cause) throws IOException {
    Path parts = parts("1,a\n");
    Files.createDirectory(parts.resolve(name));
    assertFails(() -> load(ID_NAME, parts), cause);
    assertFails(() -> create(parts), cause);
  }

  @ParameterizedTest
  @CsvSource({
    "x.csv, 504152311504, Parquet",
    "x.csv, 4f5243110000, ORC",
    "x.csv, 28b52ffd04, zstd",
    "x.csv, 425a6839314159265359, bzip2",
    "x.csv, 04224d1864, lz4",
    "x.csv.snappy, 0000000400000006, snappy",
    "x.csv.lz4, 0000000400000005, lz4",
    "x.json, 7b7d0a, JSON"
  })
  void refusesOtherFormats(String name, String bytes, String format) throws IOException {
    Path parts = parts("1,a\n");
    Files.write(parts.resolve(name), HexFormat.of().parseHex(bytes));
    assertFails(() -> load(ID_NAME, parts), name + ": it is", format);
  }

  @Test
  void rowMayStartLikeASignature() throws IOException {
    assertThat(rows(load(WORDS, parts("PAR1,x\n", "ORC,y\n", "BZh9,z\n"))))
        .containsExactly("PAR1|x", "ORC|y", "BZh9|z");
  }

  @Test
  void thousandsOfPartsKeepTheirOrder() throws IOException {
    Path parts =
        parts(
            IntStream.range(0, 3000).mapToObj("id,name\n%s,x\n"::formatted).toArray(String[]::new));
    List<String> expected = IntStream.range(0, 3000).mapToObj(id -> id + "|x").toList();
    assertThat(rows(load(ID_NAME, parts))).isEqualTo(expected);
    assertThat(rows(create(parts))).isEqualTo(expected);
  }

  @Test
  void progressCountsTheWholeFolder() throws IOException {
    Path parts = parts("1,a\n", "2,bb\n");
    List<String> reports = new ArrayList<>();
    RunContext context = new RunContext().onOneThread();
    context.reportProgressTo(
        new ProgressListener() {
          @Override
          public void advanced(String file, long bytesRead, long size) {
            reports.add(file + " " + bytesRead + "/" + size);
          }
        });
    new CsvLoad(parts, CsvOptions.defaults(), new Dictionary(), context).infer(SegmentStore.MEMORY);
    assertThat(reports)
        .allMatch(report -> report.startsWith(parts + " ") && report.endsWith("/9"))
        .endsWith(parts + " 9/9");
  }

  private Path parts(String... contents) throws IOException {
    Path parts = Files.createDirectory(folder.resolve("out" + folders++));
    Files.createFile(parts.resolve("_SUCCESS"));
    for (int i = contents.length - 1; i >= 0; i--) {
      Files.writeString(parts.resolve("part-%05d.csv".formatted(i)), contents[i]);
    }
    return parts;
  }

  private Table load(String definitions, Path parts, String... options) {
    List<Column> columns = columns(definitions);
    List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
    return new CsvLoad(parts, options(options), dictionary, new RunContext())
        .appendTo(Table.empty(columns), all, /* listed= */ false);
  }

  private Table create(Path parts, String... options) {
    return new CsvLoad(parts, options(options), dictionary, new RunContext())
        .infer(SegmentStore.MEMORY);
  }

  private static String definition(Table table) {
    return table.columns().stream()
        .map(column -> column.name() + " " + column.type().kind())
        .collect(Collectors.joining(", "));
  }

  private static void assertFails(ThrowingCallable load, String... words) {
    assertThatThrownBy(load)
        .isInstanceOf(HerbrandException.class)
        .hasMessageContainingAll(words)
        .hasMessageContaining("hint: ");
  }

  private static byte[] gzip(String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(bytes)) {
      stream.write(content.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
