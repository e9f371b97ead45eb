package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.sql.parse.Lexemes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptSplitterTest {
  @Test
  void semicolonsInQuotesAndCommentsEndNothing() {
    String statement =
        "SELECT ';', \"a;\", $$;$$, $x$ $$; $x$, E'\\';', 'it''s;' /* ; */ -- ;\n+ 1";
    assertThat(ScriptSplitter.split("f", statement + ";;\n-- the end"))
        .containsExactly(new SqlText(statement, "f", 1));
  }

  @Test
  void aCommentHidesStatementsThatHaveComments() {
    assertThat(ScriptSplitter.split("f", "/* /* all */ DELETE FROM t; */\nSELECT 1"))
        .containsExactly(new SqlText("SELECT 1", "f", 2));
    assertThat(ScriptSplitter.isComplete("/* /* all */ DELETE FROM t;")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 6 /* a /* b */ + 1 -- */",
        "SELECT 5 /***/ + 1 /* */",
        "SELECT /*+ no hint */ 2*/* twice */3",
        "SELECT 5 -- a\r+ 1",
        "SELECT length($é$ -- a $é$)",
        "SELECT length('/* ' -- a\n ' */')"
      })
  void aStatementHasTheCommentsThatItsScriptHas(String sql) {
    Session session = new Database().openSession(SessionOptions.defaults());
    assertThat(Answers.lines(session.execute(sql))).containsExactly("6");
  }

  @Test
  void aStoredCommentThatDoesNotNestStillEnds() {
    assertThat(Lexemes.withStoredCommentsClosed("SELECT /* in/*.csv */ '/*' /* b/*/ /* c */"))
        .isEqualTo("SELECT /* in/ *.csv */ '/*' /* b/ */ /* c */");
    String nested = "SELECT /* a /* b */ */ '/*'";
    assertThat(Lexemes.withStoredCommentsClosed(nested)).isEqualTo(nested);
  }

  @Test
  void statementsKeepTheirLineAndColumn() {
    assertThat(ScriptSplitter.split("f", "-- first\nSELECT 1; SELECT\n2;\n\n  SELECT 3"))
        .containsExactly(
            new SqlText("SELECT 1", "f", 2),
            new SqlText("          SELECT\n2", "f", 2),
            new SqlText("  SELECT 3", "f", 5));
  }

  @Test
  void aCommandTakesTheRestOfItsLine() {
    assertThat(ScriptSplitter.steps("f", "\\i it's;\nSELECT '\\d' -- \\d\n\\q"))
        .containsExactly(
            new ScriptSplitter.Step(ScriptSplitter.Kind.COMMAND, new SqlText("\\i it's;", "f", 1)),
            new ScriptSplitter.Step(
                ScriptSplitter.Kind.UNFINISHED, new SqlText("SELECT '\\d'", "f", 2)),
            new ScriptSplitter.Step(ScriptSplitter.Kind.COMMAND, new SqlText("\\q", "f", 3)));
  }

  @Test
  void whatMayHoldAPasswordIsKnownEvenIfMistyped() {
    assertThat(
            List.of(
                "SELECT 1; /* x */ attach 'h2' AS x (PASWORD 's');",
                "ATACH 'x' AS x (PASSWORD 's');",
                "-- jdbc:mysql://me:s@host/db",
                "UPDATE users SET pwd = 's';",
                "CREATE PROGRAM p AS $$ #import(db, \"me\", \"s\", \"SELECT 1\", q). $$;"))
        .allMatch(ScriptSplitter::mayHoldPassword);
    assertThat(List.of("SELECT password FROM users;", "SELECT 'a@b.org' FROM attachments;"))
        .noneMatch(ScriptSplitter::mayHoldPassword);
  }

  @Test
  void aTextIsCompleteAfterItsLastSemicolon() {
    assertThat(List.of("", "-- note", "SELECT 1; -- note")).allMatch(ScriptSplitter::isComplete);
    assertThat(List.of("SELECT 1", "SELECT ';", "AS $$ a. ;", "SELECT 1; /* ;"))
        .noneMatch(ScriptSplitter::isComplete);
  }
}
