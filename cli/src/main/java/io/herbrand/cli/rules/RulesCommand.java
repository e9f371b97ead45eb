package io.herbrand.cli.rules;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;

/** {@code herbrand [OPTION]... FILE...}: runs a rule program and prints its results. */
public final class RulesCommand {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  private RulesCommand() {}

  /** Runs the command and gives its exit code. */
  public static int run(List<String> args, InputStream in, PrintStream out, PrintStream err) {
    RulesArguments arguments;
    try {
      arguments = RulesArguments.parse(args);
    } catch (HerbrandException e) {
      err.println("herbrand: " + e.getMessage());
      return BAD_USAGE;
    }
    if (arguments.wantsHelp) {
      out.print(RulesArguments.HELP);
      return 0;
    }
    if (!arguments.hasInput()) {
      err.println(RulesArguments.USAGE + "hint: herbrand -help lists the options");
      return BAD_USAGE;
    }
    try {
      FrontEnd frontEnd = arguments.frontEnd();
      if (arguments.why != null) {
        ProofRun.print(arguments.why, arguments, in, out, err);
      } else if (frontEnd == null) {
        new RulesRun(arguments, in, err).print(out, err);
      } else if (frontEnd.plans()) {
        new PlanningRun(in, out).print(frontEnd, arguments, err);
      } else if (frontEnd == FrontEnd.SQL) {
        FactQueryRun.print(arguments, in, out, err);
      } else {
        DiagnosisRun.print(frontEnd, arguments, in, out, err);
      }
      return 0;
    } catch (HerbrandException e) {
      err.println(e.location() == null ? "herbrand: " + e.getMessage() : e.getMessage());
      return FAILED;
    } finally {
      out.flush();
      if (arguments.waits) {
        waitForReturn(in, err);
      }
    }
  }

  private static void waitForReturn(InputStream in, PrintStream err) {
    err.println("Press Return to end.");
    try {
      int read;
      do {
        read = in.read();
      } while (read >= 0 && read != '\n');
    } catch (IOException e) {
      err.println("herbrand: cannot read standard input: " + e.getMessage());
    }
  }
}
