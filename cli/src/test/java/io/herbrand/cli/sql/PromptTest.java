package io.herbrand.cli.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.cli.progress.ProgressLine;
import io.herbrand.cli.progress.StatementProgress;
import io.herbrand.cli.shell.LineEditor;
import io.herbrand.sql.Database;
import io.herbrand.sql.Session;
import io.herbrand.sql.SessionOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types at JLine's terminal over streams, which takes the keys of whichever type it is given. */
@Timeout(60)
class PromptTest {
  private static final String UP = "\033[A";
  private static final String CTRL_C = "\003";

  private final Screen screen = new Screen();
  private final Screen out = new Screen();
  private final Screen err = new Screen();
  private Path history;
  private Terminal terminal;

  /** Keeps what is written, and presses Ctrl-C when it first shows a text. */
  private final class Screen extends ByteArrayOutputStream {
    private String interruptAt = "";

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      super.write(bytes, offset, length);
      if (!interruptAt.isEmpty() && text().contains(interruptAt)) {
        interruptAt = "";
        terminal.raise(Terminal.Signal.INT);
      }
    }

    String text() {
      return toString(UTF_8);
    }
  }

  @BeforeEach
  void chooseHistory(@TempDir Path directory) {
    history = directory.resolve("history");
  }

  private void type(String terminalType, String keys) throws IOException {
    InputStream keyboard = new ByteArrayInputStream(keys.getBytes(UTF_8));
    runOn(new DumbTerminal("test", terminalType, keyboard, screen, UTF_8));
  }

  private void runOn(Terminal given) {
    terminal = given;
    terminal.setSize(Size.of(120, 40));
    PrintStream messages = new PrintStream(err, true, UTF_8);
    try (Session session = new Database().openSession(SessionOptions.defaults());
        StatementProgress progress =
            new StatementProgress(new ProgressLine(messages, System::nanoTime));
        LineEditor editor =
            new LineEditor(terminal, session, Prompt.commands(), history.toString(), messages)) {
      PrintStream results = new PrintStream(out, true, UTF_8);
      new Prompt(
              new ScriptInterpreter(session, ResultFormat.CSV, progress, results, messages),
              messages)
          .run(editor);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xterm", "dumb"})
  void waitsForTheEndOfAStatementAndGoesOnAfterAnError(String type) throws IOException {
    type(type, "TABLE missing;\nSELECT 'a;\n!! \\' /* ;\n*/ AS a, $$;\n$$\nAS b;\n");
    assertThat(err.text()).contains("  TABLE missing\n        ^\n");
    assertThat(screen.text()).contains(" '> ", " /*> ", " $$> ", " ...> ");
    assertThat(out.text()).isEqualTo("a,b\n\"a;\n!! \\\",\";\n\"\n");
  }

  @Test
  void showsCountsAndAnOpenTransaction() throws IOException {
    type(
        "xterm",
        "CREATE TABLE t (a INT);\rBEGIN;\rINSERT INTO t VALUES (1), (2);\rDELETE FROM t WHERE a = 3;\rCOMMIT;\r");
    assertThat(err.text())
        .containsSubsequence("CREATE TABLE\n", "BEGIN\n", "INSERT 2\n", "DELETE 0\n", "COMMIT\n");
    assertThat(screen.text())
        .containsSubsequence("herbrand> BEGIN", "herbrand*> COMMIT", "herbrand> ");
  }

  @Test
  void pastedScriptKeepsItsTabsAndStopsAtItsFirstError() throws IOException {
    type(
        "xterm",
        "\033[200~SELECT\t1 AS a;\r\\format json\rSELECT nope;\rSELECT 3;\033[201~\rSELECT 4 AS d;\r");
    assertThat(out.text()).isEqualTo("a\n1\n[\n{\"d\":4}\n]\n");
    assertThat(err.text()).contains("<stdin>:3:8: ");
  }

  @Test
  void tabCompletes() throws IOException {
    type(
        "xterm",
        "CREATE TABLE \"My Table\" (amount_due INT, amount_paid INT);\rsel\tamo\tp\t fro\tmy\t;\r");
    assertThat(out.text()).isEqualTo("amount_paid\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\q\n", "exit\n", "SELECT 1\n\\q\n"})
  void leaves(String keys) throws IOException {
    type("xterm", keys + "SELECT 2;\n");
    assertThat(out.text()).isEmpty();
  }

  @Test
  void historyLastsAndHoldsAStatementAsOneEntry() throws IOException {
    type("dumb", "SELECT '\\n'\n  AS a;\nATTACH 'jdbc:none:' AS x\n(PASSWORD 'hunter2') oops;\n");
    assertThat(Files.readAllLines(history)).singleElement().asString().contains("SELECT");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(history)))
        .isEqualTo("rw-------");

    type("xterm", "ATTACH 'jdbc:none:?password=hunter2' oops;\r" + UP + "\r");
    assertThat(out.text()).isEqualTo("a\n\\n\n".repeat(2));
    assertThat(Files.readString(history) + err.text()).doesNotContain("hunter2");
  }

  @Test
  void leavesAFileThatIsNoHistoryAlone() throws IOException {
    Files.writeString(history, "my notes\n");
    type("xterm", "SELECT 1;\r");
    assertThat(history).hasContent("my notes\n");
    assertThat(err.text()).contains("is not a history file");
  }

  @Test
  void worksWithoutItsHistoryFile() throws IOException {
    history = history.resolve("in no directory");
    type("xterm", "SELECT 1 AS a;\r" + UP + "\r");
    assertThat(out.text()).isEqualTo("a\n1\n".repeat(2));
    assertThat(err.text()).containsOnlyOnce("the history is not saved");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xterm", "dumb"})
  void ctrlCClearsTheInput(String type) throws IOException, InterruptedException {
    LineDisciplineTerminal tty = new LineDisciplineTerminal("test", type, screen, UTF_8);
    Thread shell = new Thread(() -> runOn(tty));
    shell.start();
    press(tty, "", "herbrand> ");
    press(tty, "SELECT 'half\n", " '> ");
    press(tty, CTRL_C, "herbrand> ");
    press(tty, "SELECT 1 AS a;\n", "herbrand> ");
    press(tty, "\\q\n", "");
    shell.join();
    assertThat(out.text()).isEqualTo("a\n1\n");
  }

  private void press(LineDisciplineTerminal tty, String keys, String awaited)
      throws IOException, InterruptedException {
    int seen = keys.isEmpty() ? 0 : screen.text().length();
    tty.processInputBytes(keys.getBytes(UTF_8));
    while (!screen.text().substring(seen).contains(awaited)) {
      Thread.sleep(5);
    }
  }

  @Test
  void ctrlCCancelsTheQueryAndKeepsTheTransaction() throws IOException {
    err.interruptAt = "running: ";
    String endless =
        "WITH RECURSIVE n(i) AS (SELECT 1::BIGINT UNION SELECT i + 1 FROM n) SELECT count(*) FROM n;";
    type(
        "xterm",
        "BEGIN; CREATE TABLE t AS SELECT 7 AS a;\r" + endless + " DROP TABLE t;\rTABLE t;\r");
    assertThat(err.text()).contains("Cancelled.");
    assertThat(out.text()).isEqualTo("a\n7\n");
  }

  @Test
  void ctrlCStopsThePrinting() throws IOException {
    out.interruptAt = "\n1\n";
    type("xterm", "SELECT * FROM generate_series(1, 100000) ORDER BY 1;\rSELECT 'next' AS a;\r");
    assertThat(err.text()).contains("Cancelled.");
    assertThat(out.text()).doesNotContain("50000").endsWith("a\nnext\n");
  }
}
