package io.herbrand.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which lines are rows, and what the user hears of the others. In the tables, ~ ends a line. */
class LinesTest extends CsvFixture {
  private static final List<Column> WORDS = columns("a VARCHAR, b VARCHAR");
  private static final List<Column> COUNTS = columns("a VARCHAR, n BIGINT");

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          part,,~nut,m4,zinc~bolt,m6,steel                # 1 # HEADER true   # 2
          boss,,~amy,boss,desk~tom,boss,shop              # 1 # HEADER false  # 3
          boss,,~amy,boss,new~tom,boss,7~eve,amy,9        # 1 # HEADER false  # 4
          boss,~amy,boss~tom,amy                          # 1 # HEADER false  # 3
          k,v,,~a,b,,~c,d,low,high~e,f,1,2~g,h,3,4        # 1 # HEADER true   # 4
          a,b~c,d~e,f,low,high~g,h,1,2~i,j,3,4            # 1 # SKIP 2        # 2
          Staff,~,~name,town~ann,Ulm                      # 1 # SKIP 2        # 1
          Bank;DE12~From;May~a;b;c~x;1;2~y;3;4            # 1 # SKIP 2        # 2
          web,api~api,db~cron,mail                        # 1 # HEADER false  # 3
          web,api~cron,web                                # 1 # HEADER false  # 2
          term,1,2~sun,0.5,0.25~fog,0.75,0.1              # 1 # HEADER true   # 2
          term,0,1,2~sun,5,3,7~fog,1,1,4                  # 1 # HEADER true   # 2
          0,1,2,3~8,5,3,7                                 # 1 # HEADER true   # 1
          term,10,20,50~sun,0.5,0.25,1.5                  # 1 # HEADER true   # 1
          ann,2000~bob,35                                 # 1 # HEADER false  # 2
          Town,Area~-,km2~Ulm,118~Bonn,141                # 1 # HEADER true   # 3
          a,n~x,10~y,25~Total,35                          # 4 # FOOTER 1      # 2
          a,n~x,10~y,25~Total,35                          # 4 # TOTALS keep   # 3
          a;n~x;10~y;25~All;35                            # 4 # FOOTER 1      # 2
          a;n~x;1.000,5;~y;2;~;1.002,50;                  # 4 # FOOTER 1      # 2
          a,n~x,$3.33~y,$3.33~Sum:,$6.67                  # 4 # FOOTER 1      # 2
          a,n~x,1~y,5~Subtotal,6~z,2                      # 4 # TOTALS skip   # 3
          a,n~x,4~x Total,4~y,2~y,3~y Total,5~z,1         # 6 # TOTALS skip   # 4
          "a","b"~"x","y"~"",""~"z","w"                   # 3 # BLANK_ROWS skip # 2
          "a","b"~"x","y"~"",""~"z","w"                   # 3 # BLANK_ROWS keep # 3
          """)
  void doubtNamesTheLineAndTheOption(String lines, int line, String option, int rows) {
    String file = lines.replace('~', '\n');
    String[] settled = option.split(" ");
    assertThatThrownBy(() -> infer(file)).hasMessageContainingAll(".csv:" + line + ":", settled[0]);
    assertThat(rows(infer(file, settled))).hasSize(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          Sales~a,n~x,1~y,2                       # 2 # :1: skipped a title
          Sales,~,~a,n~x,1~y,2                    # 2 # :1: skipped a title
          From;May~~a;b;c~x;1;2                   # 1 # :1: skipped a title
          sep=;~a;n~x;1                           # 1 # :1: skipped this line
          a,n~x,1~,~y,2~,                         # 2 # :3: skipped 2 lines without a value
          a|n~x|1~y|2~(2 rows)                    # 2 # :4: skipped a line that counts
          name,town~ann,Ulm                       # 1 # :1: took this line for the header
          town,2024~Ulm,0.5                       # 1 # :1: took this line for the header
          ann,30~bob,40                           # 2 # :1: took this line for a row
          v~x~~y                                  # 3 # :3: loaded a line without a value as NULL
          a,n~Total,30~x,10~y,20                  # 3 # :2: loaded this line as a row
          word,n~the,90~of,12~sum,7               # 3 # :4: loaded this line as a row
          a,n~x,10~y,25~,35                       # 3 # :4: loaded this line as a row
          a,n~x,1~y,5~Draft,                      # 3 # :4: loaded a line with only a first field
          dir,up~Mail,Top~Saved files,            # 2 # :3: loaded a line with only a first field
          a,n~,kg~x,1~y,5                         # 3 # column n: read as text, because it holds 'kg'
          """)
  void tellsWhatItSkippedOrAssumed(String lines, int rows, String notice) {
    assertThat(rows(infer(lines.replace('~', '\n')))).hasSize(rows);
    assertThat(notices()).contains(notice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a;n~x;1,5~~y;2~~",
        "from,to,n~top,read,1~top,add,1~add,sum,2",
        "from,to,n~top,read,1~top,add,1~sum,add,2",
        "film,year~Up,1990~It,1990~Total Recall,3980",
        "stat,n~min,10~max,20~mean,15",
        "Town, Cups~Ulm, 40 430~Bonn, 13 200~Hof, 900~Aue, 75",
        "a,n~x,~y,5~z,"
      })
  void saysNothingOfAnOrdinaryFile(String lines) {
    String file = lines.replace('~', '\n');
    long filled = file.lines().filter(line -> !line.isEmpty()).count();
    assertThat(rows(infer(file))).hasSize((int) filled - 1);
    assertThat(notices()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sales,~a,b~x,y", ",~a,b~x,y", "1,2~a,b~x,y"})
  void headerOptionMeansTheFirstLine(String lines) {
    String file = lines.replace('~', '\n');
    assertThat(rows(copy(WORDS, file, "header", "true"))).containsExactly("a|b", "x|y");
    assertThat(notices()).contains(":2: took this line for a row", "SKIP 1");
    assertThat(rows(infer(file, "header", "true"))).containsExactly("a|b", "x|y");
  }

  @Test
  void copyLooksForNoTotalAndNoNote() {
    assertThat(rows(copy(COUNTS, "a,n\nx,1\ny,5\nTotal,6\nSource: census,\n")))
        .containsExactly("x|1", "y|5", "Total|6", "Source: census|?");
    assertThat(notices()).isEmpty();
  }

  @Test
  void copyKnowsAHeaderOrTellsThatItTookNone() {
    assertThat(rows(copy(WORDS, "a,b\na,b\n"))).containsExactly("a|b");
    assertThat(notices()).contains("for the header");
    assertThat(rows(copy(WORDS, "p,q\nq,y\n"))).containsExactly("p|q", "q|y");
    assertThat(notices()).contains("for a row");
    assertThat(rows(copy(columns("m BIGINT, n DATE"), "id,day\n1,\n"))).containsExactly("1|?");
    assertThat(notices()).contains("for the header");
    assertThat(rows(copy(COUNTS, "Sales\n\na,n\nx,1\n"))).containsExactly("x|1");
    assertThat(notices()).contains("skipped a title");
    assertThatThrownBy(() -> copy(WORDS, "b,a\nx,y\n")).hasMessageContaining("HEADER");
    assertThatThrownBy(() -> copy(WORDS, "top,\na,b\nx,y\n")).hasMessageContaining("SKIP 1");
    assertThatThrownBy(() -> copy(COUNTS, "a,\nx,1\n")).hasMessageContaining("HEADER");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A,Town~Ann,Ulm", "Town,Size~Ulm,118", "Town;Size~Ulm;118"})
  void copyIntoTextAsksWhetherOtherNamesAreAHeader(String lines) {
    String file = lines.replace('~', '\n');
    int count = (int) file.lines().count();
    assertThatThrownBy(() -> copy(WORDS, file)).hasMessageContainingAll(":1:1:", "HEADER true");
    assertThat(rows(copy(WORDS, file, "header", "true"))).hasSize(count - 1);
    assertThat(rows(copy(WORDS, file, "header", "false"))).hasSize(count);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "web,api~cron,web",
        "plum,fruit~leek,vegetable",
        "n1,n2~n3,n4",
        "ann,30~bob,4",
        "top,~sub,x",
        "Ann,Ulm~Bo,Bonn"
      })
  void copyIntoTextKeepsAFirstLineThatIsLikeARow(String lines) {
    assertThat(rows(copy(WORDS, lines.replace('~', '\n')))).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"term,0,1~sun,0.5,0.25", "Term,2023,2024~sun,5,7"})
  void copyAsksWhetherNumbersBesideANameAreAHeader(String lines) {
    List<Column> columns = columns("term VARCHAR, x DECIMAL, y DECIMAL");
    String file = lines.replace('~', '\n');
    assertThatThrownBy(() -> copy(columns, file)).hasMessageContainingAll(":1:1:", "HEADER true");
    assertThat(rows(copy(columns, file, "header", "true"))).hasSize(1);
    assertThat(rows(copy(columns, "term,4,2\nsun,5,7\n"))).hasSize(2);
  }

  @Test
  void copySkipsALineOfDelimitersOnlyWhereItCannotBeARow() {
    String file = "x,1\n,\ny,2\n";
    assertThatThrownBy(() -> copy(COUNTS, file)).hasMessageContainingAll(":2:1:", "BLANK_ROWS");
    assertThat(rows(copy(COUNTS, file, "blank_rows", "keep"))).contains("?|?").hasSize(3);
    assertThat(rows(copy(COUNTS, file, "null", ""))).contains("?|?").hasSize(3);
    assertThat(rows(copy(COUNTS, file, "blank_rows", "skip"))).hasSize(2);
    Column key = new Column("a", Type.of(Type.Kind.VARCHAR), false);
    assertThat(rows(copy(List.of(key, COUNTS.get(1)), file))).hasSize(2);
    assertThat(notices()).contains(":2: skipped a line");
  }

  @Test
  void findsTotalsAndNotesInALongFile() {
    String group = "x,2\n".repeat(40_000);
    String file = "a,n\n" + (group + "x Total,80000\n").repeat(2);
    assertThatThrownBy(() -> infer(file)).hasMessageContainingAll(":40002:", "TOTALS");
    assertThat(rows(copy(COUNTS, file, "totals", "skip"))).hasSize(80_000).containsOnly("x|2");
    assertThat(notices()).contains(":40002: skipped 2 lines with a total");
    assertThat(rows(infer("a,n\n" + group + "Note: net,\n"))).hasSize(40_001);
    assertThat(notices()).contains(":40002:", "FOOTER");
    assertThatThrownBy(() -> infer("a,n\nx,1\ny,5\nTotal,6\nNote: net,\n", "footer", "1"))
        .hasMessageContainingAll(":4:", "FOOTER 2");
  }
}
