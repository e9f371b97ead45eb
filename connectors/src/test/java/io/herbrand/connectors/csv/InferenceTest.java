package io.herbrand.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Type;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InferenceTest extends CsvFixture {
  private static final String CITIES = "id,city\n1,Zürich\n";

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          0,          -9223372036854775808, BIGINT
          1,          '""',                 BIGINT
          1,          9223372036854775808,  VARCHAR
          1e3,        9007199254740993,     VARCHAR
          1,          -.5,                  DECIMAL
          1.5,        2e10,                 DOUBLE
          1,          NaN,                  DOUBLE
          Nan,        inf,                  VARCHAR
          1,          1e999,                VARCHAR
          10115,      01067,                VARCHAR
          1,          +4930123,             VARCHAR
          true,       FALSE,                BOOLEAN
          yes,        no,                   VARCHAR
          2024-02-29, 2024/3/1,             DATE
          2024-02-29, 2023-02-29,           VARCHAR
          01/02/2024, 13/04/2024,           DATE
          01/13/2024, 13/04/2024,           VARCHAR
          1.2.10,     3.4.11,               VARCHAR
          10.100.100.100, 192.168.100.200,  VARCHAR
          555 123 456, 555 987 654,         VARCHAR
          t,          f,                    BOOLEAN
          f,          f,                    VARCHAR
          2024-02-29 10:00+01, 2024-03-01T10:00:00Z, TIMESTAMPTZ
          2024-02-29, 2024-03-01T10:00:00,  TIMESTAMP
          2024-02-29, 2024-03-01T10:00:00Z, VARCHAR
          1.9,        2.10,                 DECIMAL
          0,          0.00,                 DECIMAL
          2014-7-1,   2014-12-1,            DATE
          12,         12.50,                DECIMAL
          5.0,        5.25,                 DECIMAL
          -1.5,       -1.50,                DECIMAL
          12E3,       4E5,                  VARCHAR
          1E3,        1E03,                 VARCHAR
          1e3,        1e03,                 VARCHAR
          0.5,        1e03,                 VARCHAR
          1.5e-7,     1000,                 DOUBLE
          1e-3,       1e3,                  DOUBLE
          1e+05,      100001,               DOUBLE
          1.0E10,     2,                    DOUBLE
          1e-5,       0.123456789012345678901, VARCHAR
          1e-5,       1.000000000000000056e-01, DOUBLE
          2024-02-29 10:00:00.123456789, 2024-03-01 10:00, VARCHAR
          09:30,      23:59:59.5,           TIME
          """)
  void findsTheTypeOfAColumn(String first, String second, Type.Kind kind) {
    Table table = infer("x\n" + first + "\n" + second + "\n");
    assertThat(table.columns()).containsExactly(new Column("x", Type.of(kind), true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          2 2.1 2.10               # DECIMAL_SEPARATOR # .   # 2 2.1 2.1
          3.9 3.10                 # DECIMAL_SEPARATOR # .   # 3.9 3.1
          44100.1 44100.10         # DECIMAL_SEPARATOR # .   # 44100.1 44100.1
          -1 2.1 2.10              # DECIMAL_SEPARATOR # .   # -1 2.1 2.1
          NaN 2.1 2.10             # DECIMAL_SEPARATOR # .   # NaN 2.1 2.1
          1e3 1000                 # DECIMAL_SEPARATOR # .   # 1000 1000
          1e2 100 0.5              # DECIMAL_SEPARATOR # .   # 100 100 0.5
          3e1 4e2                  # DECIMAL_SEPARATOR # .   # 30 400
          250 250.0                # DECIMAL_SEPARATOR # .   # 250 250
          "201,202" 7              # DECIMAL_SEPARATOR # .   # 201202 7
          "201,202,203" 7          # DECIMAL_SEPARATOR # .   # 201202203 7
          "1,2" 7                  # DECIMAL_SEPARATOR # ,   # 1.2 7
          "1" "2"                  # DECIMAL_SEPARATOR # .   # 1 2
          2021.3.4 2022.1.1        # DATE_ORDER        # YMD # 2021-03-04 2022-01-01
          2021.10.12 2021.11.03    # DATE_ORDER        # YMD # 2021-10-12 2021-11-03
          """)
  void keepsAsTextWhatAConversionCouldChange(
      String fields, String option, String value, String converted) {
    String file = "x,price\n" + fields.replace(" ", ",0.5\n") + ",0.5\n";
    assertThat(firstColumn(infer(file))).isEqualTo(fields.replace("\"", ""));
    assertThat(notices()).contains("column x: read as text", option);
    assertThat(firstColumn(infer(file, option, value))).isEqualTo(converted);
  }

  @Test
  void seesCodesThatAreFarApart() {
    String file = "x\n1.1\n" + "25\n".repeat(600_000) + "1.10\n";
    assertThat(infer(file).columns().get(0).type().kind()).isEqualTo(Type.Kind.VARCHAR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          3/14/15 4/2/15       # DATE    # 2015-03-14 2015-04-02 # the month first
          14/03/15 02/04/99    # DATE    # 2015-03-14 1999-04-02 # the day first
          14.03.15 02.04.15    # DATE    # 2015-03-14 2015-04-02 # 1969 to 2068
          4-Mar-15 2-Apr-15    # DATE    # 2015-03-04 2015-04-02 # 1969 to 2068
          1.5 NA 2             # DECIMAL # 1.5 ? 2               # read NA as NULL
          NA TRUE              # BOOLEAN # ? true                # read NA as NULL
          2024-12-31 NULL      # DATE    # 2024-12-31 ?          # read NULL as NULL
          """)
  void loadsOrdinaryValuesWithANotice(String fields, String type, String values, String notice) {
    String file = "x,n\n" + fields.replace(" ", ",1\n") + ",1\n";
    assertThat(firstColumn(infer(file))).isEqualTo(values);
    assertThat(notices()).contains(notice);
    assertThat(firstColumn(copy(columns("x " + type + ", n BIGINT"), file))).isEqualTo(values);
    assertThat(notices()).contains(notice);
  }

  @Test
  void letsTheLastRowDecide() {
    Table table = infer("a,b,c\n" + "1,,1.50\n".repeat(50_000) + "0.5,7,none\n");

    assertThat(table.columns())
        .extracting(column -> column.type().toString())
        .containsExactly("DECIMAL", "BIGINT", "VARCHAR");
    assertThat(rows(table)).hasSize(50_001).startsWith("1|?|1.50").endsWith("0.5|7|none");
  }

  @Test
  void makesNamesUsableAndDistinct() {
    assertThat(names(infer(" First Name ,Größe (cm),,2024,a,A,a_2\nx,x,x,x,x,x,1\n")))
        .containsExactly("first_name", "größe_cm", "c3", "c2024", "a", "a_3", "a_2");
  }

  @Test
  void keepsAFirstLineThatLooksLikeTheRest() {
    assertThat(rows(infer("ann,30\nbob,40\n"))).containsExactly("ann|30", "bob|40");
    assertThat(names(infer("1,2"))).containsExactly("c1", "c2");
    assertThat(names(infer("a,b"))).containsExactly("a", "b");
    assertThat(names(infer("town,2024\nUlm,5\n", "header", "on"))).containsExactly("town", "c2024");
    assertThat(rows(infer("a,b\nc,d\n", "header", "off"))).containsExactly("a|b", "c|d");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a;b\nx;1,5",
        "a\tb\nx\t1,5",
        "a|b\nx|1,5",
        "sep=;\r\na;b\r\nx;1,5",
        "\n\"a\";\"b, c\"\n\"x\";\"1,5\"\n\n"
      })
  void detectsTheDelimiter(String file) {
    assertThat(rows(infer(file))).containsExactly("x|1.5");
  }

  @Test
  void refusesWhatItWouldHaveToGuess() {
    assertThatThrownBy(() -> infer("1,5;2,5\n3,5;4,5\n"))
        .hasMessageContaining("both ',' and ';' could be the delimiter");
    assertThatThrownBy(() -> infer("Sales\na;b\nc;d\n")).hasMessageContaining("title");
    assertThatThrownBy(() -> infer("Sales,,\n4,5,6\n1,2,3\n")).hasMessageContaining("title");
    assertThatThrownBy(() -> infer("\n")).hasMessageContaining("is empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void followsAByteOrderMark(String encoding) {
    Table table =
        infer(("\uFEFF" + CITIES + "2,😀\n".repeat(9000)).getBytes(Charset.forName(encoding)));
    assertThat(names(table)).containsExactly("id", "city");
    assertThat(rows(table)).hasSize(9001).containsOnly("1|Zürich", "2|😀");
  }

  @Test
  void needsToBeToldOfUtf16WithoutAMark() {
    for (String encoding : List.of("UTF-16LE", "UTF-16BE")) {
      byte[] file = CITIES.getBytes(Charset.forName(encoding));
      assertThatThrownBy(() -> infer(file)).hasMessageContaining("ENCODING '" + encoding);
      assertThat(rows(infer(file, "encoding", encoding))).containsExactly("1|Zürich");
    }
  }

  @Test
  void losesNoRowBelowAByteThatTheEncodingLacks() {
    byte[] file = "Zürich\n1\n2\nBäle\n3\nend\n".getBytes(Charset.forName("windows-1252"));
    assertThatThrownBy(() -> infer(file, "encoding", "ASCII", "skip", "1", "footer", "1"))
        .hasMessageContaining(":4:2:");
    assertThat(rows(infer(file, "encoding", "ASCII", "skip", "1", "footer", "3")))
        .containsExactly("1", "2");
  }

  @Test
  void needsToBeToldACodePage() {
    byte[] file = CITIES.getBytes(Charset.forName("windows-1252"));
    assertThat(rows(infer(file, "encoding", "WIN1252"))).containsExactly("1|Zürich");
    assertThatThrownBy(() -> infer(file)).hasMessageContainingAll("data.csv:2:4:", "ENCODING");
    assertThatThrownBy(() -> infer(file, "encoding", "ASCII")).hasMessageContaining(":2:4:");
  }

  @Test
  void readsGzipOnlyIfItIsComplete() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(file)) {
      gzip.write(CITIES.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(rows(infer(file.toByteArray()))).containsExactly("1|Zürich");
    assertThatThrownBy(() -> infer(Arrays.copyOf(file.toByteArray(), file.size() - 5)))
        .hasMessageContaining("cut short");
  }

  private String firstColumn(Table table) {
    return String.join(" ", rows(table).stream().map(row -> row.split("\\|", -1)[0]).toList());
  }

  private static List<String> names(Table table) {
    return table.columns().stream().map(Column::name).toList();
  }
}
