package io.herbrand.cli.sql;

import io.herbrand.cli.shell.CommandArgument;
import io.herbrand.cli.shell.LineEditor;
import io.herbrand.sql.ScriptSplitter;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The loop of the SQL shell, which runs what a person enters. An error or Ctrl-C ends its own input
 * only, and the database stays.
 */
final class Prompt {
  private final ScriptInterpreter interpreter;
  private final PrintStream err;

  Prompt(ScriptInterpreter interpreter, PrintStream err) {
    this.interpreter = interpreter;
    this.err = err;
  }

  /** The commands to complete, with what follows each. */
  static Map<String, CommandArgument> commands() {
    Map<String, CommandArgument> commands = new HashMap<>();
    for (BackslashCommand command : BackslashCommand.values()) {
      commands.put(command.word(), command.argument());
    }
    return commands;
  }

  void run(LineEditor editor) {
    err.println("End each statement with a semicolon. \\? gives help, and \\q leaves.");
    interpreter.startConfirming();
    while (!interpreter.hasQuit()) {
      String input =
          editor.read(interpreter.session().isInTransaction() ? "herbrand*> " : "herbrand> ");
      if (input == null || abandonsAndQuits(input)) {
        return;
      }
      RunContext context = new RunContext();
      editor.onInterrupt(context::cancel);
      try {
        interpreter.run(ScriptSplitter.steps(ScriptFiles.STANDARD_INPUT, input), context);
      } catch (HerbrandException e) {
        // The terminal has echoed ^C, so the message starts a line of its own.
        err.println(e.code() == ErrorCode.CANCELLED ? "\nCancelled." : SqlCommand.messageOf(e));
      }
    }
  }

  /** Whoever is stuck in half a statement and asks to leave may do so. */
  private static boolean abandonsAndQuits(String input) {
    List<ScriptSplitter.Step> steps = ScriptSplitter.steps(ScriptFiles.STANDARD_INPUT, input);
    return steps.size() == 2
        && steps.get(0).kind() == ScriptSplitter.Kind.UNFINISHED
        && steps.get(1).text().text().strip().equals(BackslashCommand.QUIT.word());
  }
}
