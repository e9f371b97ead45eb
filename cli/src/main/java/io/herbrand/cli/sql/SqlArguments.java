package io.herbrand.cli.sql;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The command line of {@code herbrand sql}.
 *
 * @param inputs in the order in which they run
 */
record SqlArguments(Format format, List<Input> inputs, boolean help) {
  static final String USAGE =
      """
      usage: herbrand sql [--format table|csv|json] [-e SQL]... [FILE.sql]...

      Runs statements in order on a new database in memory, and stops at the first error.
      With no SQL, or with - as a file, it reads standard input.

        -e SQL           run these statements
        --format FORMAT  how to print rows (default: table)
        -h, --help       print this text
      """;

  /** Where statements come from. */
  sealed interface Input {}

  /** The text of an {@code -e}. */
  record Inline(String sql) implements Input {}

  /** A script. */
  record ScriptFile(String path) implements Input {}

  /** Standard input. */
  record StandardInput() implements Input {}

  static SqlArguments parse(List<String> args) {
    Format format = Format.TABLE;
    List<Input> inputs = new ArrayList<>();
    Iterator<String> rest = args.iterator();
    while (rest.hasNext()) {
      String arg = rest.next();
      if (arg.equals("-h") || arg.equals("--help")) {
        return new SqlArguments(format, List.of(), true);
      } else if (arg.equals("-e")) {
        inputs.add(new Inline(valueOf(arg, rest)));
      } else if (arg.equals("--format")) {
        format = format(valueOf(arg, rest));
      } else if (arg.startsWith("--format=")) {
        format = format(arg.substring("--format=".length()));
      } else if (arg.equals("--db") || arg.startsWith("--db=")) {
        throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "--db is not supported yet")
            .withHint("leave it out to work on a database in memory");
      } else if (arg.equals("-")) {
        inputs.add(new StandardInput());
      } else if (arg.startsWith("-")) {
        throw invalid("unknown option '" + arg + "'");
      } else {
        inputs.add(new ScriptFile(arg));
      }
    }
    return new SqlArguments(
        format, inputs.isEmpty() ? List.of(new StandardInput()) : inputs, false);
  }

  private static String valueOf(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw invalid(option + " needs a value");
    }
    return rest.next();
  }

  private static Format format(String name) {
    for (Format format : Format.values()) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw invalid("unknown format '" + name + "'");
  }

  private static HerbrandException invalid(String problem) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, problem)
        .withHint(USAGE.substring(0, USAGE.indexOf('\n')));
  }
}
