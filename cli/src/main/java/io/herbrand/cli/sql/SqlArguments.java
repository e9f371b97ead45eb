package io.herbrand.cli.sql;

import io.herbrand.sql.ScriptSplitter;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Passwords;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The command line of {@code herbrand sql}.
 *
 * @param directory that of the database, or null for one in memory
 * @param inputs in the order in which they run
 */
record SqlArguments(
    @Nullable String directory, ResultFormat format, List<Input> inputs, boolean help) {
  static final String USAGE =
      """
      usage: herbrand sql [--db DIR] [--format table|csv|json|dot] [-e SQL]... [FILE.sql]...

      Runs statements in order, and stops at the first error.
      With no SQL, or with - as a file, it reads standard input.
      On a terminal it is then a shell, where \\? lists the commands.

        --db DIR         the database, made if it is absent (default: a new one in memory)
        -e SQL           run these statements
        --format FORMAT  how to print rows (default: table)
        -h, --help       print this text
      """;

  /** Where statements come from: an {@code -e}, a script or standard input. */
  interface Input {
    List<ScriptSplitter.Step> read(InputStream standardInput);
  }

  static final Input STANDARD_INPUT = ScriptFiles::readStandardInput;

  static SqlArguments parse(List<String> args) {
    String directory = null;
    ResultFormat format = ResultFormat.TABLE;
    List<Input> inputs = new ArrayList<>();
    Iterator<String> rest = args.iterator();
    while (rest.hasNext()) {
      String arg = rest.next();
      if (arg.equals("-h") || arg.equals("--help")) {
        return new SqlArguments(directory, format, List.of(), true);
      } else if (arg.equals("-e")) {
        String sql = valueOf(arg, rest);
        inputs.add(in -> ScriptSplitter.steps("-e", sql));
      } else if (arg.equals("--format")) {
        format = ResultFormat.named(valueOf(arg, rest));
      } else if (arg.startsWith("--format=")) {
        format = ResultFormat.named(arg.substring("--format=".length()));
      } else if (arg.equals("--db")) {
        directory = valueOf(arg, rest);
      } else if (arg.startsWith("--db=")) {
        directory = arg.substring("--db=".length());
      } else if (arg.equals("-")) {
        inputs.add(STANDARD_INPUT);
      } else if (arg.startsWith("-")) {
        throw invalid("unknown option '" + Passwords.hideIfStatement(arg) + "'");
      } else {
        String hint = "to run a statement from the command line, put -e before it";
        inputs.add(in -> ScriptFiles.readFile(arg, hint));
      }
    }
    return new SqlArguments(
        directory, format, inputs.isEmpty() ? List.of(STANDARD_INPUT) : inputs, false);
  }

  private static String valueOf(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw invalid(option + " needs a value");
    }
    return rest.next();
  }

  private static HerbrandException invalid(String problem) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, problem)
        .withHint(USAGE.substring(0, USAGE.indexOf('\n')));
  }
}
