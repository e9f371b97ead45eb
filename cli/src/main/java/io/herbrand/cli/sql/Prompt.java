package io.herbrand.cli.sql;

import io.herbrand.sql.Result;
import io.herbrand.sql.Script;
import io.herbrand.sql.SqlText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Reads statements from a person. An error ends its own input only, and the database stays. */
final class Prompt {
  private final StatementRunner runner;
  private final PrintStream err;

  Prompt(StatementRunner runner, PrintStream err) {
    this.runner = runner;
    this.err = err;
  }

  void run(BufferedReader in) {
    err.println("End each statement with a semicolon. Ctrl-D leaves.");
    StringBuilder pending = new StringBuilder();
    for (String line = ask(in, "herbrand> ");
        line != null;
        line = ask(in, pending.isEmpty() ? "herbrand> " : "     ...> ")) {
      pending.append(line).append('\n');
      if (Script.isComplete(pending.toString())) {
        runAll(pending.toString());
        pending.setLength(0);
      }
    }
    err.println();
    runAll(pending.toString());
  }

  private @Nullable String ask(BufferedReader in, String prompt) {
    err.print(prompt);
    err.flush();
    try {
      return in.readLine();
    } catch (IOException e) {
      throw new HerbrandException(ErrorCode.IO, "cannot read standard input: " + e.getMessage());
    }
  }

  private void runAll(String text) {
    try {
      for (SqlText statement : Script.split("<stdin>", text)) {
        if (runner.run(statement) instanceof Result.Update update) {
          err.println(update.command() + (update.rowCount() > 0 ? " " + update.rowCount() : ""));
        }
      }
    } catch (HerbrandException e) {
      err.println(e.getMessage());
    }
  }
}
