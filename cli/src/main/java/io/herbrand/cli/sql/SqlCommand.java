package io.herbrand.cli.sql;

import io.herbrand.cli.progress.ProgressLine;
import io.herbrand.cli.progress.StatementProgress;
import io.herbrand.cli.shell.LineEditor;
import io.herbrand.cli.text.ControlCharacters;
import io.herbrand.sql.Database;
import io.herbrand.sql.FileDatabases;
import io.herbrand.sql.ScriptSplitter;
import io.herbrand.sql.Session;
import io.herbrand.sql.SessionOptions;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code herbrand sql}: runs scripts, or a prompt, on one database. */
public final class SqlCommand {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  private SqlCommand() {}

  /** Runs the command and returns its exit code. */
  public static int run(List<String> args, InputStream in, PrintStream out, PrintStream err) {
    SqlArguments arguments;
    try {
      arguments = SqlArguments.parse(args);
    } catch (HerbrandException e) {
      err.println("herbrand sql: " + e.getMessage());
      return BAD_USAGE;
    }
    if (arguments.help()) {
      out.print(SqlArguments.USAGE);
      return 0;
    }
    try {
      if (arguments.inputs().equals(List.of(SqlArguments.STANDARD_INPUT)) && isTerminal(in)) {
        return inSession(arguments, interpreter -> prompt(interpreter, err), out, err);
      }
      // All are read first, so that a mistyped name is reported before any long query.
      List<ScriptSplitter.Step> steps = new ArrayList<>();
      for (SqlArguments.Input input : arguments.inputs()) {
        steps.addAll(input.read(in));
      }
      return inSession(
          arguments, interpreter -> interpreter.run(steps, new RunContext()), out, err);
    } catch (HerbrandException e) {
      err.println(messageOf(e));
      return FAILED;
    }
  }

  /** An error can quote a script or a value, which must not command the terminal. */
  static String messageOf(HerbrandException error) {
    return ControlCharacters.escapeKeepingLayout(String.valueOf(error.getMessage()));
  }

  private static void prompt(ScriptInterpreter interpreter, PrintStream err) {
    try (LineEditor editor =
        LineEditor.onSystemTerminal(interpreter.session(), Prompt.commands(), err)) {
      new Prompt(interpreter, err).run(editor);
    }
  }

  /** Work that is left uncommitted is lost, so that counts as a failure. */
  private static int inSession(
      SqlArguments arguments, Consumer<ScriptInterpreter> work, PrintStream out, PrintStream err) {
    try (Session session = open(arguments.directory());
        StatementProgress progress =
            new StatementProgress(ProgressLine.onTerminal(err).orElse(null))) {
      int status = 0;
      try {
        work.accept(new ScriptInterpreter(session, arguments.format(), progress, out, err));
      } catch (HerbrandException e) {
        out.flush();
        err.println(messageOf(e));
        status = FAILED;
      }
      if (session.isInTransaction()) {
        err.println("herbrand sql: the open transaction had no COMMIT, and was rolled back");
        return FAILED;
      }
      return status;
    }
  }

  private static Session open(@Nullable String directory) {
    return directory == null
        ? new Database().openSession(SessionOptions.defaults())
        : FileDatabases.openSession(directory, SessionOptions.defaults());
  }

  /** Java 17 cannot tell about standard input alone, so the launcher does. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isTerminal(InputStream in) {
    return in == System.in && Boolean.getBoolean("herbrand.terminal");
  }
}
