package io.herbrand.cli.rules;

import io.herbrand.engine.frontend.planning.Plan;
import io.herbrand.engine.frontend.planning.Planner;
import io.herbrand.engine.frontend.planning.Request;
import io.herbrand.engine.syntax.SourceText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** One run of the planning front end. */
final class PlanningRun {
  private static final String PLANS = ".plan";

  private final InputStream in;
  private final PrintStream out;
  private final Lines lines;

  PlanningRun(InputStream in, PrintStream out) {
    this.in = in;
    this.out = out;
    lines = new Lines(out);
  }

  void print(FrontEnd frontEnd, RulesArguments arguments, PrintStream err) {
    RunStatistics statistics = new RunStatistics();
    Request request =
        new Request(
            arguments.files(PLANS).stream().map(SourceText::of).toList(),
            arguments.sources(in, PLANS),
            arguments.planOptions(),
            frontEnd == FrontEnd.SECURE_PLANS);
    Planner planner =
        new Planner(
            request,
            arguments.settings(),
            arguments.options(),
            arguments.solverOptions(),
            new Cancellation(),
            err::println);
    statistics.endPhase("reading and grounding");
    long count = 0;
    boolean wanted = true;
    while (wanted && !lines.hasFailed()) {
      Plan plan = planner.next();
      if (plan == null) {
        break;
      }
      wanted = ++count < arguments.maxModels();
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
    if (arguments.wantsStatistics()) {
      err.println("plans printed: " + count);
      err.println("insecure candidates: " + planner.refinements());
      statistics.printTimes(err);
    }
  }

  private void discuss(Plan plan, Planner planner) {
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
