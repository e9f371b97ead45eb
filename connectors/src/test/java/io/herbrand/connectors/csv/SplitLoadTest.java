package io.herbrand.connectors.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A load in splits gives what one in a piece does, wherever the file is cut. ~ ends a line. */
class SplitLoadTest extends CsvFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFStaff;~;~name;pay~zoë;1.234,5~~;~bob;NA~\"a~b;1~\";7",
        "v~1.1~2~~1.10~~",
        "a,n~x,1~y,2~Average,1.5~~~",
        "a,n~x,1~y,2~z,3~Total,6~~",
        "a,n~x,1~y,\"2~z,3~",
        "a,n~x,1~y,2~z~w,4",
        "a,d~x,~y,01/02/2024~"
      })
  void givesTheSameRowsNoticesAndErrors(String lines) {
    for (String lineBreak : List.of("\n", "\r\n", "\r")) {
      for (int splitBytes = 1; splitBytes < 20; splitBytes++) {
        assertSame(lines.replace("~", lineBreak), splitBytes);
        assertSame(lines.replace("~", lineBreak), splitBytes, "footer", "2");
      }
    }
  }

  @Test
  void findsRecordsAmongQuotedLinesThatLookLikeRows() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("id,note\n");
    for (int id = 0; id < 4000; id++) {
      String inside = List.of("7,é\n", "\r\n", "8,\"\"x\"\"\r", "").get(random.nextInt(4));
      text.append(id).append(",\"").append(inside.repeat(random.nextInt(30))).append("\"\r\n");
    }
    for (int splitBytes : new int[] {9_001, 70_000, 140_000}) {
      assertSame(text.toString(), splitBytes);
    }
  }

  private void assertSame(String content, int splitBytes, String... options) {
    Path file = write(content.getBytes(UTF_8));
    Table whole;
    try {
      whole = infer(content, options);
    } catch (HerbrandException e) {
      assertThat(catchThrowable(() -> inSplits(file, splitBytes, options)))
          .hasMessage(e.getMessage());
      return;
    }
    Loaded split = inSplits(file, splitBytes, options);
    assertThat(split.rows()).as("%s bytes", splitBytes).isEqualTo(values(whole));
    assertThat(split.notices()).as("%s bytes", splitBytes).isEqualTo(work.notices());
  }
}
