package io.herbrand.cli.sql;

import io.herbrand.cli.progress.StatementProgress;
import io.herbrand.cli.shell.FileNames;
import io.herbrand.cli.text.ControlCharacters;
import io.herbrand.sql.Prepared;
import io.herbrand.sql.Result;
import io.herbrand.sql.ScriptSplitter;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlText;
import io.herbrand.sql.TableInfo;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.RunContext;
import java.io.PrintStream;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Runs statements and backslash commands on one database, and keeps what the commands set. */
final class ScriptInterpreter {
  /** The statements for which a count of 0 is news. */
  private static final Set<String> COUNTING = Set.of("INSERT", "UPDATE", "DELETE", "COPY");

  private final Session session;
  private final PrintStream out;
  private final PrintStream err;
  private final StatementProgress progress;
  private final Set<String> runningFiles = new HashSet<>();
  private ResultFormat format;
  private boolean timing;
  private boolean confirming;
  private boolean quit;

  ScriptInterpreter(
      Session session,
      ResultFormat format,
      StatementProgress progress,
      PrintStream out,
      PrintStream err) {
    this.session = session;
    this.format = format;
    this.progress = progress;
    this.out = out;
    this.err = err;
  }

  Session session() {
    return session;
  }

  /** From now on it says what each statement and setting did, as a person at a prompt expects. */
  void startConfirming() {
    confirming = true;
  }

  boolean hasQuit() {
    return quit;
  }

  /** Stops at {@code \q}, or at the first failure. One that has no place gets that of its step. */
  void run(List<ScriptSplitter.Step> steps, RunContext context) {
    for (int i = 0; i < steps.size() && !quit; i++) {
      SqlText text = steps.get(i).text();
      BufferedLines output = new BufferedLines(out, context, progress);
      try {
        context.check();
        switch (steps.get(i).kind()) {
          case STATEMENT -> execute(text, context, output);
          case COMMAND -> call(BackslashCommand.Call.parse(text.text()), context, output);
          case UNFINISHED ->
              throw new HerbrandException(
                      ErrorCode.SYNTAX, "a backslash comes before the end of this statement")
                  .withHint("end the statement with a semicolon before a backslash command");
        }
      } catch (HerbrandException e) {
        throw e.at(startOf(text));
      }
    }
  }

  private static Location startOf(SqlText step) {
    String line = step.text().lines().findFirst().orElse("");
    int column = 1 + line.length() - line.stripLeading().length();
    return new Location(
        step.source(),
        step.firstLine(),
        column,
        ScriptSplitter.mayHoldPassword(step.text()) ? "" : line);
  }

  private void execute(SqlText statement, RunContext context, BufferedLines output) {
    long start = System.nanoTime();
    Optional<String> confirmation;
    progress.start(context);
    try {
      Result result =
          session.prepare(statement, context).execute(List.of(), context, Prepared.ALL_ROWS);
      confirmation =
          result.match(rows -> print(rows, output), update -> Optional.of(confirmationOf(update)));
    } finally {
      progress.stop();
      context.notices().forEach(each -> err.println("notice: " + ControlCharacters.escape(each)));
      context.clearNotices();
    }
    long nanos = System.nanoTime() - start;
    confirmation.ifPresent(this::confirm);
    if (timing) {
      err.println(String.format(Locale.ROOT, "Time: %.3f ms", nanos / 1e6));
    }
  }

  /** Rows need no confirmation. */
  private Optional<String> print(Result.Rows rows, BufferedLines output) {
    format.print(rows, output);
    output.flush();
    return Optional.empty();
  }

  private static String confirmationOf(Result.Update update) {
    boolean counted = update.rowCount() > 0 || COUNTING.contains(update.command());
    return update.command() + (counted ? " " + update.rowCount() : "");
  }

  private void call(BackslashCommand.Call call, RunContext context, BufferedLines output) {
    String argument = call.argument();
    CatalogPrinter listings = new CatalogPrinter(session, format, output);
    switch (call.command()) {
      case DESCRIBE -> {
        if (argument.isEmpty()) {
          listings.tables(EnumSet.allOf(TableInfo.Kind.class), NameGlob.parse(argument));
        } else {
          listings.describe(argument);
        }
      }
      case TABLES -> listings.tables(Set.of(TableInfo.Kind.TABLE), NameGlob.parse(argument));
      case VIEWS ->
          listings.tables(
              Set.of(TableInfo.Kind.VIEW, TableInfo.Kind.PREDICATE), NameGlob.parse(argument));
      case PROGRAMS -> listings.programs(NameGlob.parse(argument));
      case SCHEMAS -> listings.schemas(NameGlob.parse(argument));
      case FORMAT -> setFormat(argument);
      case TIMING -> setTiming(argument);
      case INCLUDE -> include(argument, context);
      case HELP -> output.line(BackslashCommand.help());
      case QUIT -> quit = true;
    }
    output.flush();
  }

  private void setFormat(String name) {
    if (name.isEmpty()) {
      err.println("The format is " + format.name().toLowerCase(Locale.ROOT) + ".");
    } else {
      format = ResultFormat.named(name);
    }
  }

  private void setTiming(String setting) {
    timing =
        switch (setting.toLowerCase(Locale.ROOT)) {
          case "" -> !timing;
          case "on" -> true;
          case "off" -> false;
          default -> throw BackslashCommand.TIMING.misused("is on or off");
        };
    confirm(timing ? "Timing is on." : "Timing is off.");
  }

  /** Names can be compared as written: a cycle comes back to the same {@code \i}. */
  private void include(String argument, RunContext context) {
    if (argument.isEmpty()) {
      throw BackslashCommand.INCLUDE.misused("needs a file");
    }
    String file = FileNames.of(argument);
    if (!runningFiles.add(file)) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, file + " runs itself")
          .withHint("remove this \\i");
    }
    try {
      run(ScriptFiles.readFile(file, "a relative name counts from the working directory"), context);
    } finally {
      runningFiles.remove(file);
    }
  }

  private void confirm(String message) {
    if (confirming) {
      err.println(message);
    }
  }
}
