package io.herbrand.connectors.chronicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The encoding is a promise to other programs, so these tests spell it out. */
class SharedFileTest {
  private static final Path PATH = Path.of("stock.map");
  private static final Type TEXT = Type.of(Kind.VARCHAR);
  private static final Type MONEY = new Type(Kind.DECIMAL, 6, 2);
  private static final SharedFile STOCK =
      new SharedFile(
          PATH,
          List.of(
              new Column("sku", TEXT, false),
              new Column("Unit Price", MONEY, false),
              new Column("shop", Type.of(Kind.INTEGER), false),
              new Column("since", Type.of(Kind.DATE), true)),
          List.of(2, 0));

  private static SharedFile pairOf(Type type) {
    return new SharedFile(
        PATH, List.of(new Column("k", TEXT, false), new Column("v", type, true)), List.of(0));
  }

  private static void assertField(Type type, Value value, String field) {
    List<Value> row = List.of(new Value.Text("k"), value);
    assertThat(pairOf(type).valueOf(row)).isEqualTo(field);
    assertThat(pairOf(type).rowOf("k", field)).isEqualTo(row);
  }

  @Test
  void declarationNamesColumnsAndKey() {
    assertThat(STOCK.declaration())
        .isEqualTo(
            "herbrand 1: sku VARCHAR, \"Unit Price\" DECIMAL(6,2) NOT NULL, shop INTEGER,"
                + " since DATE, PRIMARY KEY (shop, sku)");
  }

  @Test
  void keyHasTheOrderOfThePrimaryKeyAndValueThatOfTheTable() {
    List<Value> row =
        List.of(new Value.Text("a\tb\\"), new Value.Int(5), new Value.Int(-7), Value.NULL);
    assertThat(STOCK.keyOf(row)).isEqualTo("-7\ta\\tb\\\\");
    assertThat(STOCK.valueOf(row)).isEqualTo("5.00\t\\N");
    assertThat(STOCK.rowOf("-7\ta\\tb\\\\", "5\t\\N")).isEqualTo(row);
  }

  @Test
  void eachTypeHasItsText() {
    UUID uuid = UUID.fromString("123e4567-e89b-12d3-a456-426614174000");
    assertField(Type.of(Kind.BOOLEAN), Value.TRUE, "true");
    assertField(Type.of(Kind.BIGINT), new Value.Int(Long.MIN_VALUE), "-9223372036854775808");
    assertField(MONEY, Value.exact(new BigDecimal("-0.5")), "-0.50");
    assertField(Type.of(Kind.DOUBLE), new Value.Real(0.1), "0.1");
    assertField(Type.of(Kind.DOUBLE), new Value.Real(Double.NaN), "NaN");
    assertField(TEXT, new Value.Text(""), "");
    assertField(TEXT, new Value.Text("\\N"), "\\\\N");
    assertField(Type.of(Kind.DATE), new Value.Date(LocalDate.of(2024, 2, 9)), "2024-02-09");
    assertField(Type.of(Kind.TIME), new Value.Time(LocalTime.of(7, 5)), "07:05:00");
    assertField(
        Type.of(Kind.TIMESTAMP),
        new Value.Timestamp(LocalDateTime.of(2024, 2, 9, 7, 5, 0, 250_000_000)),
        "2024-02-09 07:05:00.25");
    assertField(
        Type.of(Kind.TIMESTAMPTZ), new Value.TimestampTz(Instant.EPOCH), "1970-01-01 00:00:00+00");
    assertField(Type.of(Kind.UUID), new Value.Uuid(uuid), uuid.toString());
    assertField(Type.of(Kind.BYTEA), new Value.Binary(new byte[] {1, -1}), "\\\\x01ff");
  }

  @Test
  void valuesMayBeWrittenAsJavaPrintsThem() {
    Instant instant = Instant.parse("2024-02-09T07:05:00.123456Z");
    assertThat(pairOf(Type.of(Kind.TIMESTAMPTZ)).rowOf("k", instant.toString()))
        .contains(new Value.TimestampTz(instant));
    assertThat(pairOf(Type.of(Kind.DOUBLE)).rowOf("k", Double.toString(1e-20)))
        .contains(new Value.Real(1e-20));
  }

  @Test
  void anyTextsComeBack() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(6), 0, 7).forEach(at -> text.append("\\\tNt \né".charAt(at)));
      Value value = new Value.Text(text.toString());
      List<Value> row = List.of(value, value);
      SharedFile file = pairOf(TEXT);
      assertThat(file.rowOf(file.keyOf(row), file.valueOf(row))).isEqualTo(row);
    }
  }

  @Test
  void tableOfKeysAloneHasEmptyValues() {
    SharedFile file = new SharedFile(PATH, List.of(new Column("k", TEXT, false)), List.of(0));
    assertThat(file.valueOf(file.rowOf("a", ""))).isEmpty();
    assertThatThrownBy(() -> file.rowOf("a", "b")).hasMessageContaining("1 fields for 0 columns");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1       | 5,\\N               | its key has 1 fields for 2 columns
          1,a     | 5,\\N,6             | its value has 3 fields for 2 columns
          01,a    | 5,\\N               | the key must be written '1<tab>a'
          \\N,a   | 5,\\N               | column shop is NOT NULL
          1,a     | \\N,\\N             | column Unit Price is NOT NULL
          1,a\\n  | 5,\\N               | a backslash must be followed
          1,a     | five,\\N            | 'five' is not a valid DECIMAL(6,2)
          1,a     | 5.001,\\N           | '5.001' does not fit DECIMAL(6,2)
          1,a     | 5,2024-01-01 10:00  | does not fit DATE
          1.5,a   | 5,\\N               | '1.5' is not a valid INTEGER
          """)
  void malformedEntryNamesFileAndKey(String key, String value, String problem) {
    assertThatThrownBy(() -> STOCK.rowOf(key.replace(',', '\t'), value.replace(',', '\t')))
        .hasMessageContainingAll("stock.map", "'" + key.replace(",", "<tab>") + "'", problem);
  }

  @Test
  void valueThatCouldNotBeReadBackIsNotWritten() {
    List<Value> row = List.of(new Value.Text("k"), new Value.Date(LocalDate.of(10_000, 1, 1)));
    assertThatThrownBy(() -> pairOf(Type.of(Kind.DATE)).valueOf(row))
        .hasMessageContaining("not a valid DATE");
  }
}
