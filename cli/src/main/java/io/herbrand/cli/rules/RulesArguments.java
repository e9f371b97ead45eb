package io.herbrand.cli.rules;

import io.herbrand.cli.progress.ProgressLine;
import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.frontend.planning.PlanOptions;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Passwords;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options and files of the rules command, which may come in any order. */
final class RulesArguments {
  static final String USAGE =
      """
      usage: herbrand [OPTION]... FILE...
             herbrand sql [OPTION]... [FILE.sql]...
      """;

  static final String HELP =
      USAGE
          + """

          Reads the files as one rule program and prints its answer sets.

          What to compute
            -n=n            print at most n answer sets; 0 or all for every one
            -costbound=5,_  print all within these costs, lowest level first; _ is any
            -brave, -FB     answer the query: what holds in some answer set
            -cautious, -FC  answer the query: what holds in all of them
            --witness       show the answer set that decides a ground query
            -det            print what is true without any choice
            -instantiate    print the ground program
            -why=ATOM       draw a proof of the atom, or show where each rule for it fails
            -dot            with -why: print it for Graphviz

          Front ends
            -FD, -FR        abductive or consistency-based diagnoses, from .hyp and .obs files
            -FDmin, -FRmin  only the subset-minimal ones
            -FDsingle, -FRsingle
                            only those with one hypothesis
            -FP             plans for the .plan files, one at a time on request
            -FPopt, -FPsec  all optimistic plans, or all secure ones
            -planlength=n   plan n steps, whatever the goal says
            -planminactions=n, -planmaxactions=n
                            bound the actions of a step
            -FS             run the query of a .sql file on the facts of the other files

          What to print
            -filter=p,q     only these predicates and their strong negations
            -pfilter=p,q    only these predicates
            -nofacts        leave out predicates that have only facts
            -stats          sizes, times and the cost of each rule, on standard error
            -silent         accepted for DLV's sake: there is no banner
            -help           this text

          Input and limits
            --              also read standard input
            -N=n            limit the integers of the classic dialect to 0..n
            -maxnesting=n   limit the depth of terms; 0 for no limit
            -maxlist=n      limit the length of lists; 0 for no limit
            -nofinitecheck  run a recursion that may never end (-finitecheck refuses it)
            -threads=n      use n threads (default: one for each core)
            -memory=size    limit the evaluation's memory, as in 500M or 4G
            -wait           wait for Return before ending

          Techniques, which are on by default
            -O0             turn all off, apart from the minimality check
            -OMS-           no magic sets (also -OODMS-, -ODMS-)
            -OR-            no projection pushing
            -OG0            join atoms in the order written (-OG01, -OG02: reorder)
            -OGp-           no shortcut for rules without variables
            -OH-            no search heuristics
            -OPf-           no partial minimality checks
            -OM-            no minimality check: may print models that are no answer sets
            -ORdr[-], -OS and -OGs have no effect.

          herbrand sql --help describes the SQL command.
          """;

  private static final int MAX_THREADS = 1024;

  // These need no interpreting, so the runs read them as they are. Only parse sets them.
  long maxModels = Long.MAX_VALUE;
  boolean wantsHelp;
  boolean wantsWitness;
  boolean wantsStatistics;
  boolean wantsDot;
  boolean waits;

  /** The atom to prove, if there is one. */
  @Nullable String why;

  /** From the lowest level up, with {@code Long.MAX_VALUE} for {@code _}. Empty if none is set. */
  List<Long> costBound = List.of();

  private final List<String> files = new ArrayList<>();
  private final Set<String> filter = new HashSet<>();
  private final OptimisationSwitches optimisations = new OptimisationSwitches();
  private final FrontEndArguments frontEnds = new FrontEndArguments();
  private RunLimits limits = RunLimits.defaults();
  private OutputMode mode = OutputMode.ANSWER_SETS;
  private OptionalLong maxInt = OptionalLong.empty();
  private int maxNesting;
  private int maxList;
  private boolean readsStandardInput;
  private boolean noFacts;
  private boolean finiteCheck = true;
  private boolean instantiates;

  private RulesArguments() {}

  static RulesArguments parse(List<String> args) {
    RulesArguments arguments = new RulesArguments();
    for (String arg : args) {
      int equals = arg.indexOf('=');
      if (!arg.startsWith("-")) {
        arguments.files.add(arg);
      } else if (equals < 0) {
        arguments.setFlag(arg);
      } else {
        arguments.set(arg.substring(0, equals), arg.substring(equals + 1));
      }
    }
    if (!arguments.costBound.isEmpty() && arguments.mode != OutputMode.ANSWER_SETS) {
      throw OptionValues.conflict("-costbound", arguments.mode.option());
    }
    arguments.frontEnds.check(arguments.mode(), arguments.costBound);
    arguments.checkWhy();
    return arguments;
  }

  private void checkWhy() {
    if (why == null) {
      if (wantsDot) {
        throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "-dot needs -why")
            .withHint("name the atom to prove, as in -why='path(a,b)'");
      }
    } else if (mode() != OutputMode.ANSWER_SETS) {
      throw OptionValues.conflict("-why", mode().option());
    } else if (frontEnd() != null) {
      throw OptionValues.conflict("-why", "a front end");
    }
  }

  /** Grounding comes first, so {@code -instantiate} ends a run of any other mode. */
  OutputMode mode() {
    return instantiates ? OutputMode.INSTANTIATION : mode;
  }

  /** Null for a plain run of rules. */
  @Nullable FrontEnd frontEnd() {
    return frontEnds.chosen();
  }

  PlanOptions planOptions() {
    return frontEnds.planOptions(costBound);
  }

  boolean hasInput() {
    return readsStandardInput || !files.isEmpty();
  }

  /** The files with an extension, such as {@code .hyp}, that gives them a role in a front end. */
  List<Path> files(String extension) {
    List<Path> found = new ArrayList<>();
    for (String file : files) {
      if (file.endsWith(extension)) {
        found.add(path(file));
      }
    }
    return found;
  }

  /** The texts of the rule program: all input but the files with one of these extensions. */
  List<ProgramSource> sources(InputStream in, String... otherExtensions) {
    List<ProgramSource> sources = new ArrayList<>();
    for (String file : files) {
      String extension = file.substring(Math.max(0, file.lastIndexOf('.')));
      if (!List.of(otherExtensions).contains(extension)) {
        sources.add(ProgramSource.of(path(file)));
      }
    }
    if (readsStandardInput) {
      sources.add(ProgramSource.read("<stdin>", in));
    }
    return sources;
  }

  FileProgram.Settings settings() {
    return new FileProgram.Settings(maxInt, finiteCheck, new TermLimits(maxNesting, maxList));
  }

  EvaluationOptions options() {
    return optimisations.restrict(EvaluationOptions.defaults());
  }

  /** A context with the limits that were asked for, which shows its loads on a terminal. */
  RunContext newContext(PrintStream err) {
    RunContext context = new RunContext(limits);
    ProgressLine.onTerminal(err).ifPresent(context::reportProgressTo);
    return context;
  }

  boolean shows(String predicate, boolean derived) {
    return (derived || !noFacts) && (filter.isEmpty() || filter.contains(predicate));
  }

  private static Path path(String file) {
    try {
      return Path.of(file);
    } catch (InvalidPathException e) {
      throw new HerbrandException(
          ErrorCode.IO, "cannot read " + Passwords.hideIfStatement(file) + ": " + e.getReason());
    }
  }

  private void setFlag(String flag) {
    switch (flag) {
      case "--" -> readsStandardInput = true;
      case "-help", "--help" -> wantsHelp = true;
      case "-nofacts" -> noFacts = true;
      case "-finitecheck" -> finiteCheck = true;
      case "-nofinitecheck" -> finiteCheck = false;
      case "-brave", "-FB" -> setMode(OutputMode.BRAVE);
      case "-cautious", "-FC" -> setMode(OutputMode.CAUTIOUS);
      case "-det" -> setMode(OutputMode.DETERMINISTIC);
      case "-instantiate" -> instantiates = true;
      case "--witness" -> wantsWitness = true;
      case "-stats" -> wantsStatistics = true;
      case "-dot" -> wantsDot = true;
      case "-wait" -> waits = true;
      case "-silent" -> {
        // There is no banner to suppress.
      }
      case "-filter",
          "-pfilter",
          "-N",
          "-n",
          "-costbound",
          "-maxnesting",
          "-maxlist",
          "-planlength",
          "-planminactions",
          "-planmaxactions",
          "-plancache",
          "-FPsoundcheck",
          "-FPcompletecheck",
          "-why",
          "-threads",
          "-memory" ->
          throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, flag + " needs a value")
              .withHint("write it as " + flag + "=VALUE, without a space");
      default -> {
        if (flag.equals("-") || !(frontEnds.choose(flag) || optimisations.set(flag))) {
          throw unsupported(flag);
        }
      }
    }
  }

  private void setMode(OutputMode chosen) {
    if (mode != OutputMode.ANSWER_SETS && mode != chosen) {
      throw OptionValues.conflict(chosen.option(), mode.option());
    }
    mode = chosen;
  }

  private void set(String option, String value) {
    switch (option) {
      case "-filter", "-pfilter" -> addToFilter(option, value);
      case "-N" -> maxInt = OptionalLong.of(OptionValues.integer(option, value, 0, Long.MAX_VALUE));
      case "-n" -> {
        long count =
            value.equals("all") ? 0 : OptionValues.integer(option, value, 0, Long.MAX_VALUE);
        maxModels = count == 0 ? Long.MAX_VALUE : count;
      }
      case "-why" -> why = value;
      case "-costbound" -> costBound = OptionValues.weights(value);
      case "-maxnesting" ->
          maxNesting = (int) OptionValues.integer(option, value, 0, Integer.MAX_VALUE);
      case "-maxlist" -> maxList = (int) OptionValues.integer(option, value, 0, Integer.MAX_VALUE);
      case "-threads" ->
          limits = limits.withThreads((int) OptionValues.integer(option, value, 1, MAX_THREADS));
      case "-memory" -> limits = limits.withMemoryBytes(OptionValues.bytes(value));
      default -> {
        if (!frontEnds.set(option, value)) {
          throw unsupported(option + "=" + value);
        }
      }
    }
  }

  private void addToFilter(String option, String names) {
    for (String name : names.split(",", -1)) {
      if (name.isBlank()) {
        throw OptionValues.invalid(option, names, "give predicates' names, separated by commas");
      }
      filter.add(name.strip());
      if (option.equals("-filter")) {
        filter.add("-" + name.strip());
      }
    }
  }

  private static HerbrandException unsupported(String option) {
    return new HerbrandException(
            ErrorCode.NOT_SUPPORTED,
            "the option " + Passwords.hideIfStatement(option) + " is unknown")
        .withHint("herbrand -help lists the options");
  }
}
