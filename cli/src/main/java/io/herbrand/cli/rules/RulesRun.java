package io.herbrand.cli.rules;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Goal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The rules command without a front end: it reads a program, grounds it, and prints what the
 * options ask for.
 */
final class RulesRun {
  private final RulesArguments arguments;
  private final OutputMode mode;
  private final Dictionary dictionary = new Dictionary();
  private final RunContext context;
  private final RunStatistics statistics = new RunStatistics();
  private final FileProgram program;

  RulesRun(RulesArguments arguments, InputStream in, PrintStream err) {
    this.arguments = arguments;
    mode = arguments.mode();
    context = arguments.newContext(err);
    MemoryBudget budget = MemoryBudget.forFacts();
    program =
        FileProgram.read(arguments.sources(in), arguments.settings(), dictionary, budget, context);
    statistics.endPhase("reading");
  }

  void print(PrintStream out, PrintStream err) {
    program.warnings().forEach(err::println);
    checkQuery();
    List<Predicate> shown = shown();
    ExportWriter exports = program.exports().isEmpty() ? null : exports();
    ReasoningTask task =
        new ReasoningTask(program.rules(), program.inputs(), withExported(shown), queryRole());
    Reasoning reasoning = new Reasoning(task, dictionary, options(), context);
    statistics.endPhase("grounding");
    ModelPrinter printer = new ModelPrinter(reasoning, shown, dictionary, program.notation(), out);
    switch (mode) {
      case ANSWER_SETS -> printAnswerSets(reasoning, printer, exports, err);
      case BRAVE, CAUTIOUS -> printAnswers(reasoning, printer);
      case INSTANTIATION -> printInstantiation(reasoning, printer);
      case DETERMINISTIC -> {
        Interpretation consequences = reasoning.deterministic();
        if (consequences != null) {
          printer.model("", consequences, "");
        }
      }
    }
    out.flush();
    statistics.endPhase("solving and printing");
    if (arguments.wantsStatistics) {
      statistics.print(reasoning, err);
    }
  }

  private EvaluationOptions options() {
    return arguments.wantsStatistics
        ? arguments.options().withProfile(statistics.profile())
        : arguments.options();
  }

  private void checkQuery() {
    Goal goal = program.rules().goal();
    if (goal == null && mode.answersQuery()) {
      throw new HerbrandException(ErrorCode.INVALID_STATEMENT, mode.option() + " needs a query")
          .withHint("add one to the program, as in colour(X,red)?");
    }
    if (goal != null && !hasGroundQuery() && mode == OutputMode.ANSWER_SETS) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT, "a query with variables needs -brave or -cautious")
          .at(goal.location())
          .withHint("-brave prints what holds in some answer set, -cautious what holds in all");
    }
  }

  private ExportWriter exports() {
    if (mode != OutputMode.ANSWER_SETS || arguments.maxModels != 1) {
      throw new HerbrandException(ErrorCode.INVALID_STATEMENT, "#export writes one answer set")
          .at(program.exports().get(0).statement().location())
          .withHint(
              mode == OutputMode.ANSWER_SETS
                  ? "pass -n=1"
                  : "pass -n=1, and leave out " + mode.option());
    }
    return new ExportWriter(program.exports(), dictionary, context);
  }

  private List<Predicate> withExported(List<Predicate> shown) {
    List<Predicate> needed = new ArrayList<>(shown);
    for (FileProgram.Export export : program.exports()) {
      if (!needed.contains(export.predicate())) {
        needed.add(export.predicate());
      }
    }
    return needed;
  }

  private boolean hasGroundQuery() {
    Goal goal = program.rules().goal();
    return goal != null && goal.answer().isEmpty();
  }

  private boolean showsWitness() {
    return arguments.wantsWitness && hasGroundQuery();
  }

  private ReasoningTask.QueryRole queryRole() {
    return switch (mode) {
      case ANSWER_SETS -> ReasoningTask.QueryRole.FILTER;
      case BRAVE, CAUTIOUS ->
          showsWitness()
              ? ReasoningTask.QueryRole.ANSWERS_AND_WITNESS
              : ReasoningTask.QueryRole.ANSWERS;
      case DETERMINISTIC, INSTANTIATION -> ReasoningTask.QueryRole.IGNORED;
    };
  }

  private List<Predicate> shown() {
    if (mode.answersQuery() && !showsWitness()) {
      return List.of();
    }
    List<Predicate> shown = new ArrayList<>(program.predicates());
    // An instantiation ends with the query as it was written, which may read any fact.
    if (mode != OutputMode.INSTANTIATION || program.rules().goal() == null) {
      shown.removeIf(each -> !arguments.shows(each.name(), program.derived().contains(each)));
    }
    return shown;
  }

  private void printAnswerSets(
      Reasoning reasoning, ModelPrinter printer, @Nullable ExportWriter exports, PrintStream err) {
    boolean ranked = !program.rules().weakConstraints().isEmpty();
    List<Long> given = arguments.costBound;
    long[] bound = new long[reasoning.levels().size()];
    Arrays.setAll(bound, i -> i < given.size() ? given.get(i) : Long.MAX_VALUE);
    String label = ranked && given.isEmpty() ? "Best model: " : "";
    for (long count = 0; count < arguments.maxModels && !printer.hasFailed(); count++) {
      Interpretation model = given.isEmpty() ? reasoning.next() : reasoning.nextWithin(bound);
      if (model == null) {
        if (exports != null) {
          err.println("nothing was exported, as there is no answer set");
        }
        return;
      }
      if (exports != null) {
        exports.write(model);
      }
      printer.model(label, model, ranked ? costLine(reasoning.levels(), model.cost()) : "");
      statistics.countAnswerSet();
    }
  }

  private static String costLine(List<Long> levels, List<Long> cost) {
    StringJoiner pairs = new StringJoiner(",").setEmptyValue("[0:1]");
    for (int i = 0; i < levels.size(); i++) {
      pairs.add("[" + cost.get(i) + ":" + levels.get(i) + "]");
    }
    return "\nCost ([Weight:Level]): <" + pairs + ">";
  }

  private void printAnswers(Reasoning reasoning, ModelPrinter printer) {
    boolean brave = mode == OutputMode.BRAVE;
    if (!hasGroundQuery()) {
      Interpretation consequences = brave ? reasoning.brave() : reasoning.cautious();
      if (consequences == null) {
        printer.line("no stable model found.");
      } else {
        printer.answers(consequences);
      }
      return;
    }
    // One answer set proves a brave query, and refutes a cautious one.
    Interpretation witness = reasoning.witness(brave);
    boolean holds = brave == (witness != null);
    String verdict = program.queryText() + (brave ? " is bravely " : " is cautiously ") + holds;
    if (witness != null && showsWitness()) {
      printer.model(verdict + ", evidenced by ", witness, "");
    } else {
      printer.line(verdict + ".");
    }
  }

  private void printInstantiation(Reasoning reasoning, ModelPrinter printer) {
    ValueNotation notation = program.notation();
    if (notation == ValueNotation.DATABASE) {
      printer.line("#dialect database.");
    }
    reasoning.writeInstantiation(notation, dictionary, printer::line);
    // A level without a ground instance still shows in the costs.
    Set<Long> unused = new TreeSet<>(reasoning.levels());
    if (unused.isEmpty() && !program.rules().weakConstraints().isEmpty()) {
      unused.add(1L);
    }
    reasoning.groundProgram().weakConstraints().forEach(weak -> unused.remove(weak.level()));
    unused.forEach(level -> printer.line(":~ . [0:" + level + "]"));
    if (program.rules().goal() != null) {
      printer.line(program.queryText() + "?");
    }
  }
}
