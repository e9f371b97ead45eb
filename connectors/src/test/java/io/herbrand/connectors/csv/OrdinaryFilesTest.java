package io.herbrand.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files in the shapes that well-known programs give them. In the tables, ~ ends a line. */
class OrdinaryFilesTest extends CsvFixture {
  private static final List<Column> ORDERS =
      columns("town VARCHAR, price DECIMAL, due DATE, paid BOOLEAN");
  private static final List<Column> KEYED_ORDERS =
      ORDERS.stream().map(column -> new Column(column.name(), column.type(), false)).toList();
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  @Test
  void germanExcel() {
    String file =
        """
        Aufträge 2024;;;;
        ;;;;
        Town;Price;Due;Paid;
        Köln;1.234,50;31.12.2024;WAHR;
        Ulm;-0,25;01.02.2024;FALSCH;
        ;;;;
        """
            .replace("\n", "\r\n");
    assertOrders(file.getBytes(WINDOWS), "encoding", "WIN1252");
    assertOrders(("\uFEFF" + file).getBytes(StandardCharsets.UTF_8));
    assertOrders(("\uFEFF" + file.replace(';', '\t')).getBytes(StandardCharsets.UTF_16LE));
    assertThatThrownBy(() -> infer(file.getBytes(WINDOWS))).hasMessageContaining("'WIN1252'");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          French Excel # \uFEFFTown;Price;Due;Paid~Köln;1\u202F234,50;31/12/2024;VRAI~Ulm;-0,25;01/02/2024;FAUX~
          US Excel     # Town,Price,Due,Paid~Köln,"1,234.50",12/31/2024,TRUE~Ulm,-0.25,2/1/2024,FALSE~,,,~
          LibreOffice  # "Town","Price","Due","Paid"~"Köln","1234,5",31.12.2024,WAHR~"Ulm","-0,25",01.02.2024,FALSCH~
          psql --csv   # town,price,due,paid~Köln,1234.50,2024-12-31,t~Ulm,-0.25,2024-02-01,f~
          psql -A      # town|price|due|paid~Köln|1234.50|2024-12-31|t~Ulm|-0.25|2024-02-01|f~
          Swedish      # Town;Price;Due;Paid~Köln;1 234,50;2024-12-31;true~Ulm;−0,25;2024-02-01;false~
          Czech        # Town;Price;Due;Paid~Köln;1 234,50;31. 12. 2024;true~Ulm;-0,25;1. 2. 2024;false~
          Hungarian    # Town;Price;Due;Paid~Köln;1234,5;2024. 12. 31.;true~Ulm;-0,25;2024. 02. 01.;false~
          a bank       # Town;Price;Due;Paid~Köln;+1.234,50;31.12.2024;true~Ulm;0,25-;01.02.2024;false~
          accounting   # Town,Price,Due,Paid~Köln,1234.50,"Tuesday, December 31, 2024",TRUE~Ulm,(0.25),"Thu, 1 Feb 2024",FALSE~
          all quoted   # "Town","Price","Due","Paid"~"Köln","1234.5","2024-12-31","True"~"Ulm","-0.25","2024-02-01","False"~
          pandas       # town,price,due,paid~Köln,1234.5,2024-12-31,True~Ulm,-0.25,2024-02-01,False~
          """)
  void readsWhatProgramsWrite(String program, String file) {
    assertOrders(file.replace("~", "\r\n").getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          town,2023,2024~Ulm,1500,1600          # town c2023 c2024 # Ulm|1500|1600
          ann,1990~bob,2001                     # c1 c2      # ann|1990 bob|2001
          007,ann~008,bob                       # c1 c2      # 007|ann 008|bob
          0,1~1,2                               # c1 c2      # 0|1 1|2
          1,,~2,a,b                             # c1 c2 c3   # 1|?|? 2|a|b
          ,0,1~0,5,6                            # c1 c0 c1_2 # 0|5|6
          ,a~0,1.5                              # c1 a       # 0|1.5
          a,b~1,2,~3,4,                         # a b        # 1|2 3|4
          Staff~~name,town~ann,Ulm              # name town  # ann|Ulm
          Bank;DE12~From;1.1.2024~~a;b;c~x;1;2  # a b c      # x|1|2
          a;b~1.234;0,5                         # a b        # 1234|0.5
          a,b~1.234,x                           # a b        # 1.234|x
          a,b~1.234,NA~987,DE                   # a b        # 1.234|NA 987|DE
          a|b~1.234|x                           # a b        # 1.234|x
          a,b~+1.5551234,1~+49,2                # a b        # +1.5551234|1 +49|2
          a,b~01/02/2024,13/02/2024             # a b        # 2024-02-01|2024-02-13
          a,b~9:05 PM,12:00 AM                  # a b        # 21:05:00|00:00:00
          film,n~Up,1~It,2~Total Recall,3       # film n     # Up|1 It|2 Total Recall|3
          """)
  void findsHeaderAndRows(String file, String names, String rows) {
    Table table = infer(file.replace('~', '\n'));
    assertThat(table.columns()).extracting(Column::name).containsExactly(names.split(" "));
    assertThat(String.join(" ", rows(table))).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          a;b~x;1,234                     # group the thousands # DECIMAL_SEPARATOR # ,  # x|1.234
          a;b~x;1.234                     # group the thousands # DECIMAL_SEPARATOR # ,  # x|1234
          a|b~x|1.234~y|987               # group the thousands # DECIMAL_SEPARATOR # ,  # x|1234 y|987
          a,b~x,01/02/2024                # with the month      # DATE_ORDER # MDY       # x|2024-01-02
          a,b~x,10-11-12                  # two digits          # DATE_ORDER # none      # x|10-11-12
          price~1,5~2,5                   # title               # DELIMITER  # ;         # 1.5 2.5
          Sales, 2024 Q1~a,b~x,1~y,2      # title               # SKIP       # 1         # x|1 y|2
          Sales~price~1~2                 # title               # SKIP       # 1         # 1 2
          a,b~x,1~y,2~Total:,3~,~         # totals              # FOOTER     # 1         # x|1 y|2
          ann,-~bob,4                     # header or a row     # HEADER     # false     # ann|- bob|4
          git,perl~git,zlib               # header or a row     # HEADER     # false     # git|perl git|zlib
          ann,2000~bob,3000               # header or a row     # HEADER     # false     # ann|2000 bob|3000
          """)
  void namesTheOptionThatSettlesADoubt(
      String lines, String cause, String option, String value, String rows) {
    String file = lines.replace('~', '\n');
    assertThatThrownBy(() -> infer(file)).hasMessageContainingAll(cause, option);
    assertThat(String.join(" ", rows(infer(file, option, value)))).isEqualTo(rows);
  }

  @Test
  void letsTheLastRowDecideTheNotation() {
    String file = "n;day\n" + "1.234;01/02/2024\n".repeat(9000) + "0,5;02/13/2024\n";
    for (Table table : List.of(infer(file), copy(columns("n DECIMAL, day DATE"), file))) {
      assertThat(rows(table)).hasSize(9001).containsOnly("1234|2024-01-02", "0.5|2024-02-13");
    }
  }

  @Test
  void doubtsALonePointBetweenTheTabsOfASpreadsheet() {
    List<Column> columns = columns("a VARCHAR, n DECIMAL");
    assertThat(rows(copy(columns, "x\t1.234\n"))).containsExactly("x|1.234");
    assertThat(rows(copy(columns, "x,1.234\r\n"))).containsExactly("x|1.234");
    assertThatThrownBy(() -> copy(columns, "x\t1.234\r\n"))
        .hasMessageContaining("DECIMAL_SEPARATOR");
  }

  @Test
  void doubtsALonePointBesideShortIntegers() {
    List<Column> columns = columns("a VARCHAR, n DECIMAL");
    String file = "x|1.234\ny|987\n";
    assertThatThrownBy(() -> copy(columns, file)).hasMessageContaining("DECIMAL_SEPARATOR");
    assertThat(rows(copy(columns, file, "delimiter", "|"))).containsExactly("x|1.234", "y|987");
    assertThat(notices()).contains("DECIMAL_SEPARATOR ','");
    assertThat(rows(copy(columns, file.replace('|', ',')))).containsExactly("x|1.234", "y|987");
    assertThat(notices()).isEmpty();
  }

  @Test
  void tellsOfASpaceAfterEachDelimiter() {
    String file = "n, town, note\n1, Ulm, \" x\"\n2, Bad Ems , \n";
    assertThat(rows(infer(file))).containsExactly("1| Ulm| x", "2| Bad Ems | ");
    assertThat(notices()).contains("TRIM_SPACES true");
    assertThat(rows(infer(file, "trim_spaces", "true"))).containsExactly("1|Ulm| x", "2|Bad Ems|?");
    assertThat(notices()).isEmpty();
  }

  @Test
  void readsTheIntegersOfADataFrame() {
    List<Column> columns = columns("a VARCHAR, n BIGINT");
    assertThat(rows(copy(columns, "x,7.0\ny,\n"))).containsExactly("x|7", "y|?");
    assertThatThrownBy(() -> copy(columns, "x,7.05\n")).hasMessageContaining("not a valid BIGINT");
  }

  @Test
  void keepsALastColumnThatIsFilledLate() {
    assertThat(rows(infer("1,2,\n".repeat(99) + "3,4,5\n"))).startsWith("1|2|?").endsWith("3|4|5");
  }

  @Test
  void findsTheFooterAboveManyBlankRows() {
    String file = "a;b\n" + "x;1\n".repeat(20_000) + "Summe;20000\n" + ";\n".repeat(70_000);
    assertThatThrownBy(() -> infer(file)).hasMessageContainingAll(":20002:1:", "totals");
    assertThat(rows(infer(file, "footer", "1"))).hasSize(20_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          name,amount~x,1           # the header has name in another place
          ,n,name~0,1,a             # field 1 of the header has no name
          n,name~$5,a               # without a currency
          n,name~1,a~n,name         # seems to be a header
          n,name~1,a~2,Doe,~3,b     # expected 2 fields but found 3
          n;name~1,5;a~2.5;b        # '1,5' is not a valid DECIMAL
          1,5;2~3,5;4               # could be the delimiter
          """)
  void copyRefusesWhatItWouldMisread(String file, String message) {
    List<Column> columns = columns("n DECIMAL, name VARCHAR");
    assertThatThrownBy(() -> copy(columns, file.replace('~', '\n'), "header", "true"))
        .hasMessageContaining(message);
  }

  private void assertOrders(byte[] file, String... options) {
    for (Table table : List.of(infer(file, options), copy(KEYED_ORDERS, file, options))) {
      assertThat(table.columns())
          .map(Column::type)
          .isEqualTo(ORDERS.stream().map(Column::type).toList());
      assertThat(rows(table))
          .containsExactly("Köln|1234.5|2024-12-31|true", "Ulm|-0.25|2024-02-01|false");
    }
  }
}
