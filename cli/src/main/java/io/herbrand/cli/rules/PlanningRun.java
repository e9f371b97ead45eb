package io.herbrand.cli.rules;

import io.herbrand.engine.frontend.planning.ActionPlan;
import io.herbrand.engine.frontend.planning.PlanSearch;
import io.herbrand.engine.frontend.planning.PlanningRequest;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The rules command with -FP, which prints plans. */
final class PlanningRun {
  private static final String PLANS = ".plan";

  private final InputStream in;
  private final PrintStream out;
  private final LinePrinter lines;

  PlanningRun(InputStream in, PrintStream out) {
    this.in = in;
    this.out = out;
    lines = new LinePrinter(out);
  }

  void print(FrontEnd frontEnd, RulesArguments arguments, PrintStream err) {
    RunStatistics statistics = new RunStatistics();
    PlanningRequest request =
        new PlanningRequest(
            arguments.files(PLANS).stream().map(ProgramSource::of).toList(),
            arguments.sources(in, PLANS),
            arguments.planOptions(),
            frontEnd == FrontEnd.SECURE_PLANS);
    PlanSearch planner =
        new PlanSearch(
            request,
            arguments.settings(),
            arguments.options(),
            arguments.newContext(err),
            err::println);

    statistics.endPhase("reading and grounding");
    long count = 0;
    boolean wanted = true;
    while (wanted && !lines.hasFailed()) {
      ActionPlan plan = planner.next();
      if (plan == null) {
        break;
      }
      wanted = ++count < arguments.maxModels;
      if (frontEnd == FrontEnd.INTERACTIVE_PLANS) {
        discuss(plan, planner);
        wanted = wanted && ask("Search for other plans");
        lines.print("");
      } else {
        lines.print(plan.toString());
      }
    }
    out.flush();
    statistics.endPhase("solving and printing");
    if (arguments.wantsStatistics) {
      err.println("plans printed: " + count);
      err.println("insecure candidates: " + planner.refinements());
      statistics.printTimes(err);
    }
  }

  private void discuss(ActionPlan plan, PlanSearch planner) {
    plan.trajectory().forEach(lines::print);
    lines.print(plan.toString());
    lines.print("");
    if (ask("Check whether that plan is secure")) {
      lines.print(planner.isSecure(plan) ? "The plan is secure." : "The plan is NOT secure.");
    }
  }

  /** Any answer but yes is no, and so is the end of the input. */
  private boolean ask(String question) {
    out.print(question + " (y/n)? ");
    out.flush();
    return answer().toLowerCase(Locale.ROOT).startsWith("y");
  }

  /** The next word of the input. Nothing is read beyond it. */
  private String answer() {
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    try {
      for (int read = in.read(); read >= 0; read = in.read()) {
        if (!Character.isWhitespace(read)) {
          word.write(read);
        } else if (word.size() > 0) {
          break;
        }
      }
    } catch (IOException e) {
      throw new HerbrandException(ErrorCode.IO, "cannot read standard input: " + e.getMessage());
    }
    return word.toString(StandardCharsets.UTF_8);
  }
}
