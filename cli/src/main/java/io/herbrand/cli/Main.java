package io.herbrand.cli;

import io.herbrand.cli.rules.RulesCommand;
import io.herbrand.cli.serve.ServeCommand;
import io.herbrand.cli.sql.SqlCommand;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The {@code herbrand} command. */
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  /** What the JVM puts for the bytes of an argument that it cannot decode. */
  private static final char UNDECODED = '\uFFFD';

  private Main() {}

  /** Runs the command with UTF-8 output, whatever the locale, and exits with its code. */
  public static void main(String[] args) {
    StandardOutput output = StandardOutput.open();
    PrintStream out = output.stream();
    PrintStream err =
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          out.flush();
          err.println(describe(failure));
          Runtime.getRuntime().halt(FAILED);
        });

    int code = run(List.of(args), System.in, out, err);
    output.end();
    if (out.checkError() && code == 0) {
      err.println("herbrand: cannot write to standard output");
      code = FAILED;
    }
    System.exit(code);
  }

  /** Each command's classes load only when it is chosen: rules do not wait for Calcite. */
  static int run(List<String> args, InputStream in, PrintStream out, PrintStream err) {
    for (int i = 0; i < args.size(); i++) {
      if (args.get(i).indexOf(UNDECODED) >= 0) {
        err.println("herbrand: argument " + (i + 1) + " is not text in the locale's encoding");
        err.println("hint: set LC_ALL to the terminal's locale, or put the text in a UTF-8 file");
        return BAD_USAGE;
      }
    }
    String command = args.isEmpty() ? "" : args.get(0);
    if (command.equals("serve")) {
      return ServeCommand.run(args.subList(1, args.size()), in, out, err);
    }
    return command.equals("sql")
        ? SqlCommand.run(args.subList(1, args.size()), in, out, err)
        : RulesCommand.run(args, in, out, err);
  }

  static String describe(Throwable failure) {
    if (failure instanceof HerbrandException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "herbrand: out of memory\nhint: allow more, as with HERBRAND_JAVA_OPTS=-Xmx8g";
    }
    if (failure instanceof StackOverflowError) {
      return "herbrand: the input is nested too deeply\nhint: allow more stack, as with HERBRAND_JAVA_OPTS=-Xss256m";
    }
    return "herbrand: internal error: " + failure + "\nhint: please report this, with the input";
  }
}
