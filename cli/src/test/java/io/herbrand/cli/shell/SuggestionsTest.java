package io.herbrand.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.sql.Database;
import io.herbrand.sql.Session;
import io.herbrand.sql.SessionOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
  private static final Session SESSION = new Database().openSession(SessionOptions.defaults());
  private static final Suggestions SUGGESTIONS =
      new Suggestions(
          SESSION,
          Map.of(
              "\\d",
              CommandArgument.NAME,
              "\\dp",
              CommandArgument.PROGRAM,
              "\\i",
              CommandArgument.FILE));

  @BeforeAll
  static void createCatalog() {
    SESSION.execute("CREATE TABLE edge (src INT, dst INT)");
    SESSION.execute("CREATE TABLE \"Order Items\" (\"Unit \"\"Price\"\"\" INT, \"select\" INT)");
    SESSION.execute("CREATE SCHEMA shop");
    SESSION.execute("CREATE TABLE shop.stock (sku VARCHAR)");
    SESSION.execute(
        "CREATE PROGRAM risky AS $$ zero(0). ratio(Share) :- zero(X), Share = 1 / X. $$");
  }

  /** The cursor is at the bar. */
  private static List<String> at(String input) {
    return SUGGESTIONS.at(CompletedWord.at(input.replace("|", ""), input.indexOf('|'))).stream()
        .map(String::strip)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          sel|                                              => select
          SELECT 1; SEL|                                    => SELECT
          SELECT * FROM edge WH|                            => WHEN, WHERE
          SELECT * FROM e|                                  => edge
          SELECT * FROM edge a, s|                          => shop.
          SELECT * FROM edge JOIN shop.|                    => stock
          DROP TABLE IF EXISTS e|                           => edge
          SELECT * FROM ord|                                => "Order Items"
          SELECT * FROM "Order I|                           => "Order Items"
          SELECT * FROM "ed|" x                             => "edge"
          SELECT e.| FROM edge AS e, shop.stock s           => dst, src
          SELECT s.| FROM edge e, shop.stock s              => sku
          SELECT shop.stock.|                               => sku
          SELECT "O".| FROM "Order Items" "O"               => "Unit ""Price""\", "select"
          SELECT o."Unit ""P| FROM "Order Items" o          => "Unit ""Price""\"
          SELECT sk|                                        => ``
          SELECT ds|                                        => dst
          SELECT | FROM shop.stock; SELECT * FROM edge      => sku
          SELECT extract(year FROM sr|) FROM edge           => src
          SELECT * FROM edge ORDER BY src, ds|              => dst
          INSERT INTO edge (src, |                          => dst, src
          UPDATE shop.stock SET |                           => sku
          WITH walk(a, b) AS (TABLE edge) SELECT * FROM w|  => walk
          WITH w(a, b) AS (TABLE edge) SELECT x.| FROM w x  => a, b
          WITH w AS (SELECT src, f(1, dst) AS n FROM edge) SELECT w.| => n, src
          DROP PROGRAM |                                    => risky
          SELECT 'ed|                                       => ``
          \\d|                                              => \\d, \\dp
          \\d r|                                            => ratio, risky
          \\d shop.s|                                       => stock
          \\d "Order I|                                     => "Order Items"
          """)
  void suggests(String input, String expected) {
    assertThat(String.join(", ", at(input))).isEqualTo(expected);
  }

  @Test
  void evaluatesNoRule() {
    assertThat(at("SELECT r.| FROM ratio r")).containsExactly("share");
    assertThatThrownBy(() -> SESSION.execute("TABLE ratio")).hasMessageContaining("zero");
  }

  @Test
  void suggestsFiles(@TempDir Path directory) throws IOException {
    Files.createFile(directory.resolve("a b.csv"));
    Files.createDirectory(directory.resolve("all"));
    assertThat(at("COPY edge FROM '" + directory + "/a|")).containsExactly("a b.csv", "all/");
    assertThat(at("\\i " + directory + "/a |")).containsExactly("a b.csv");
  }

  @Test
  void noInputMakesItFail() {
    String[] pieces =
        "with,from,as,edge,shop,e,\\d,\\i,\\,.,(,),;,\",',$$,/*,--,/, , ,\n".split(",");
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      StringBuilder input = new StringBuilder();
      for (int i = random.nextInt(9); i > 0; i--) {
        input
            .append(pieces[random.nextInt(pieces.length)])
            .append(random.nextInt(8) == 0 ? "," : "");
      }
      String text = input.insert(random.nextInt(input.length() + 1), '|').toString();
      assertThatCode(() -> at(text)).as(text).doesNotThrowAnyException();
    }
  }
}
