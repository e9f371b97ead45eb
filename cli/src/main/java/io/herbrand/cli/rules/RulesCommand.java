package io.herbrand.cli.rules;

import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.FileProgram;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code herbrand [OPTION]... FILE...}: runs a rule program and prints its answer set. */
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
    if (arguments.wantsHelp()) {
      out.print(RulesArguments.HELP);
      return 0;
    }
    if (!arguments.hasInput()) {
      err.println(RulesArguments.USAGE + "hint: herbrand -help lists the options");
      return BAD_USAGE;
    }
    try {
      evaluate(arguments, in, out);
      return 0;
    } catch (HerbrandException e) {
      err.println(e.location() == null ? "herbrand: " + e.getMessage() : e.getMessage());
      return FAILED;
    } finally {
      out.flush();
    }
  }

  private static void evaluate(RulesArguments arguments, InputStream in, PrintStream out) {
    Dictionary dictionary = new Dictionary();
    Cancellation cancellation = new Cancellation();
    FileProgram program =
        FileProgram.read(
            arguments.sources(in),
            arguments.settings(),
            dictionary,
            new MemoryBudget(MemoryBudget.defaultLimitBytes()),
            cancellation);
    List<Predicate> shown = new ArrayList<>();
    for (Predicate predicate : program.predicates()) {
      if (arguments.shows(predicate.name(), program.derived().contains(predicate))) {
        shown.add(predicate);
      }
    }
    Query query = new Query(program.stratified(), program.inputs(), shown);
    Map<Predicate, Relation> model =
        new Evaluator(dictionary, arguments.options(), cancellation).evaluate(query);
    new ModelPrinter(dictionary, program.notation(), out).print(shown, model);
  }
}
