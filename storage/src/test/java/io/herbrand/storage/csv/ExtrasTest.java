package io.herbrand.storage.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Totals and notes that have the shape of rows. In the tables, ~ ends a line. */
class ExtrasTest extends CsvFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          a,n~x,10~y,25~,35                          # 4 # FOOTER 1      # x|10 y|25
          a,n~x,10~y,25~All,35                       # 4 # FOOTER 1      # x|10 y|25
          a;n~x;1.000,5;~y;2;~;1.002,50;             # 4 # FOOTER 1      # x|1000.5 y|2
          a,n~x,$3.33~y,$3.33~,$6.67                 # 4 # FOOTER 1      # x|$3.33 y|$3.33
          a,n~x,1~y,5~Subtotal,6~z,2                 # 4 # TOTALS 'skip' # x|1 y|5 z|2
          a,n~x,1~y,5~,6~z,2~w,7~,9~,15              # 4 # TOTALS 'skip' # x|1 y|5 z|2 w|7
          a,n~x,4~x Total,4~y,2~y,3~y Total,5        # 3 # TOTALS 'skip' # x|4 y|2 y|3
          a,n~x,1~y,5~Subtotal,6~z,2~Total,8         # 6 # TOTALS 'skip' # x|1 y|5 z|2
          a,n~x,1~y,5~Sum,6~z,2                      # 4 # TOTALS 'keep' # x|1 y|5 Sum|6 z|2
          a,n~x,1~y,5~"Source: census, 2024",        # 4 # FOOTER 1      # x|1 y|5
          a,n~x,1~y,5~,~Stand: Mai,~,~Vorläufig,     # 5 # FOOTER 2      # x|1 y|5
          a,n~x,1~y,5~Preliminary figures only,      # 4 # FOOTER 1      # x|1 y|5
          a,n~x,1~y,5~Preliminary figures only,      # 4 # FOOTER 0      # x|1 y|5 Preliminary figures only|?
          a,n~x,1~y,5~,* net of tax                  # 4 # FOOTER 1      # x|1 y|5
          n,a,b~1,x,~2,y,z~Draft,,                   # 4 # FOOTER 1      # 1|x|? 2|y|z
          n,a,m~1,x,4~2,y,5~Closing balance,,109     # 4 # FOOTER 1      # 1|x|4 2|y|5
          """)
  void namesTheLineAndTheOption(String lines, int line, String option, String rows) {
    String file = lines.replace("~", "\r\n");
    assertThatThrownBy(() -> infer(file)).hasMessageContainingAll(".csv:" + line + ":", option);
    String[] settled = option.replace("'", "").split(" ");
    assertThat(String.join(" ", rows(infer(file, settled)))).isEqualTo(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,n~x,1~y,2~,3",
        "a,n~x,10~y,20~,31",
        "a,n~x,10~y,20~,30~z,4",
        "a,n~x,10~,7~y,20~,37",
        "n,a~10,x~20,y~30,",
        "word,n~the,90~total,12~sum,7~of,3",
        "film,year~Up,1990~Total Recall,1990~It,2017",
        "film,year~Up,2009~It,2017~Alien: Romulus,",
        "film,year~Up,2009~It,2017~The Lord of the Rings,",
        "name,n~ann,1~bob,5~Ludwig van Beethoven,",
        "name,n~ann,1~bob,5~,~cid,"
      })
  void loadsRowsThatOnlyResembleThem(String lines) {
    long expected = lines.replace("~,~", "~").chars().filter(c -> c == '~').count();
    assertThat(rows(infer(lines.replace('~', '\n')))).hasSize((int) expected);
  }

  @Test
  void findsThemInALongFile() {
    String group = "x,2\n".repeat(40_000);
    String file = "a,n\n" + (group + "x Total,80000\n").repeat(2);
    var columns = columns("a VARCHAR, n BIGINT");
    assertThatThrownBy(() -> copy(columns, file)).hasMessageContainingAll(":40002:", "TOTALS");
    assertThat(rows(copy(columns, file, "totals", "skip"))).hasSize(80_000).containsOnly("x|2");
    assertThatThrownBy(() -> infer("a,n\n" + group + "Note: net,\n"))
        .hasMessageContainingAll(":40002:", "FOOTER 1");
  }

  @Test
  void findsATotalAboveANote() {
    assertThatThrownBy(() -> infer("a,n\nx,1\ny,5\nTotal,6\nNote: net,\n", "footer", "1"))
        .hasMessageContainingAll(":4:", "TOTALS");
  }
}
