package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the scripts in {@code src/test/resources/scripts}, each on a new database. Below a
 * statement, each {@code -->} line is a row of its answer, and a {@code --!} line has the code and
 * a part of the message of its error. The order of rows counts if the statement's last line has
 * ORDER BY.
 */
class SqlFilesTest {
  private static final String ROW = "--> ";
  private static final String ERROR = "--! ";

  @TestFactory
  List<DynamicTest> scripts() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/scripts"))) {
      for (Path file : files.sorted().toList()) {
        String script = Files.readString(file);
        Session session = new Database().openSession(SessionOptions.defaults());
        for (SqlText statement : ScriptSplitter.split(file.getFileName().toString(), script)) {
          List<String> expected =
              script
                  .lines()
                  .skip(statement.firstLine() - 1 + statement.text().lines().count())
                  .takeWhile(line -> line.startsWith(ROW) || line.startsWith(ERROR))
                  .toList();
          String name = statement.source() + ":" + statement.firstLine();
          tests.add(DynamicTest.dynamicTest(name, () -> check(session, statement, expected)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void check(Session session, SqlText statement, List<String> expected) {
    String sql = statement.text();
    if (!expected.isEmpty() && expected.get(0).startsWith(ERROR)) {
      String[] error = expected.get(0).substring(ERROR.length()).split(" ", 2);
      assertThatExceptionOfType(HerbrandException.class)
          .as(sql)
          .isThrownBy(() -> run(session, statement))
          .withMessageContaining(error[1])
          .satisfies(e -> assertThat(e.code()).as(sql).isEqualTo(ErrorCode.valueOf(error[0])));
      return;
    }
    List<String> rows = expected.stream().map(line -> line.substring(ROW.length())).toList();
    if (sql.substring(sql.lastIndexOf('\n') + 1).matches(".*ORDER BY [^)]*")) {
      assertThat(run(session, statement)).as(sql).containsExactlyElementsOf(rows);
    } else {
      assertThat(run(session, statement)).as(sql).containsExactlyInAnyOrderElementsOf(rows);
    }
  }

  private static List<String> run(Session session, SqlText statement) {
    return Answers.lines(
        session.prepare(statement).execute(List.of(), new RunContext(), Prepared.ALL_ROWS));
  }
}
