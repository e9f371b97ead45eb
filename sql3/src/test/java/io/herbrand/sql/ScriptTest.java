package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScriptTest {
  @Test
  void semicolonsInQuotesAndCommentsEndNothing() {
    String statement =
        "SELECT ';', \"a;\", $$;$$, $x$ $$; $x$, E'\\';', 'it''s;' /* ; */ -- ;\n+ 1";
    assertThat(Script.split("f", statement + ";;\n-- the end"))
        .containsExactly(new SqlText(statement, "f", 1));
  }

  @Test
  void statementsKeepTheirLineAndColumn() {
    assertThat(Script.split("f", "-- first\nSELECT 1; SELECT\n2;\n\n  SELECT 3"))
        .containsExactly(
            new SqlText("SELECT 1", "f", 2),
            new SqlText("          SELECT\n2", "f", 2),
            new SqlText("  SELECT 3", "f", 5));
  }

  @Test
  void aTextIsCompleteAfterItsLastSemicolon() {
    assertThat(List.of("", "-- note", "SELECT 1; -- note")).allMatch(Script::isComplete);
    assertThat(List.of("SELECT 1", "SELECT ';", "AS $$ a. ;", "SELECT 1; /* ;"))
        .noneMatch(Script::isComplete);
  }
}
