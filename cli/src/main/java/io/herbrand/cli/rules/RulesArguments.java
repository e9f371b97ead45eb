package io.herbrand.cli.rules;

import io.herbrand.engine.eval.Options;
import io.herbrand.engine.lower.FileProgram;
import io.herbrand.engine.lower.TermLimits;
import io.herbrand.engine.solve.SolverOptions;
import io.herbrand.engine.syntax.SourceText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** The options and files of one run, which may come in any order. */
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

          What to print
            -filter=p,q     only these predicates and their strong negations
            -pfilter=p,q    only these predicates
            -nofacts        leave out predicates that have only facts
            -stats          sizes and times, on standard error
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

  /** By the beginnings of their options. */
  private static final Map<String, String> FRONT_ENDS =
      Map.of(
          "-FD",
          "diagnosis",
          "-FR",
          "diagnosis",
          "-FP",
          "planning",
          "-plan",
          "planning",
          "-FS",
          "SQL");

  private final List<String> files = new ArrayList<>();
  private final Set<String> filter = new HashSet<>();
  private final Optimisations optimisations = new Optimisations();
  private Options options = Options.defaults();
  private Mode mode = Mode.ANSWER_SETS;
  private OptionalLong maxInt = OptionalLong.empty();
  private int maxNesting;
  private int maxList;
  private long maxModels = Long.MAX_VALUE;
  private List<Long> costBound = List.of();
  private boolean readsStandardInput;
  private boolean help;
  private boolean noFacts;
  private boolean finiteCheck = true;
  private boolean witness;
  private boolean statistics;
  private boolean waits;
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
    if (!arguments.costBound.isEmpty() && arguments.mode != Mode.ANSWER_SETS) {
      throw conflict("-costbound", arguments.mode);
    }
    return arguments;
  }

  /** Grounding comes first, so {@code -instantiate} ends a run of any other mode. */
  Mode mode() {
    return instantiates ? Mode.INSTANTIATION : mode;
  }

  long maxModels() {
    return maxModels;
  }

  /** From the lowest level up, with {@code Long.MAX_VALUE} for {@code _}. Empty if none is set. */
  List<Long> costBound() {
    return costBound;
  }

  boolean wantsWitness() {
    return witness;
  }

  boolean wantsStatistics() {
    return statistics;
  }

  boolean waits() {
    return waits;
  }

  boolean wantsHelp() {
    return help;
  }

  boolean hasInput() {
    return readsStandardInput || !files.isEmpty();
  }

  List<SourceText> sources(InputStream in) {
    List<SourceText> sources = new ArrayList<>();
    for (String file : files) {
      try {
        sources.add(SourceText.of(Path.of(file)));
      } catch (InvalidPathException e) {
        throw new HerbrandException(ErrorCode.IO, "cannot read " + file + ": " + e.getReason());
      }
    }
    if (readsStandardInput) {
      sources.add(SourceText.read("<stdin>", in));
    }
    return sources;
  }

  FileProgram.Settings settings() {
    return new FileProgram.Settings(maxInt, finiteCheck, new TermLimits(maxNesting, maxList));
  }

  Options options() {
    return optimisations.restrict(options);
  }

  SolverOptions solverOptions() {
    return optimisations.solverOptions();
  }

  boolean shows(String predicate, boolean derived) {
    return (derived || !noFacts) && (filter.isEmpty() || filter.contains(predicate));
  }

  private void setFlag(String flag) {
    switch (flag) {
      case "--" -> readsStandardInput = true;
      case "-help", "--help" -> help = true;
      case "-nofacts" -> noFacts = true;
      case "-finitecheck" -> finiteCheck = true;
      case "-nofinitecheck" -> finiteCheck = false;
      case "-brave", "-FB" -> setMode(Mode.BRAVE);
      case "-cautious", "-FC" -> setMode(Mode.CAUTIOUS);
      case "-det" -> setMode(Mode.DETERMINISTIC);
      case "-instantiate" -> instantiates = true;
      case "--witness" -> witness = true;
      case "-stats" -> statistics = true;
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
          "-threads",
          "-memory" ->
          throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, flag + " needs a value")
              .withHint("write it as " + flag + "=VALUE, without a space");
      default -> {
        if (flag.equals("-") || !optimisations.set(flag)) {
          throw unsupported(flag);
        }
      }
    }
  }

  private void setMode(Mode chosen) {
    if (mode != Mode.ANSWER_SETS && mode != chosen) {
      throw conflict(chosen.option(), mode);
    }
    mode = chosen;
  }

  private void set(String option, String value) {
    switch (option) {
      case "-filter", "-pfilter" -> addToFilter(option, value);
      case "-N" -> maxInt = OptionalLong.of(integer(option, value, 0, Long.MAX_VALUE));
      case "-n" -> {
        long count = value.equals("all") ? 0 : integer(option, value, 0, Long.MAX_VALUE);
        maxModels = count == 0 ? Long.MAX_VALUE : count;
      }
      case "-costbound" -> costBound = weights(value);
      case "-maxnesting" -> maxNesting = (int) integer(option, value, 0, Integer.MAX_VALUE);
      case "-maxlist" -> maxList = (int) integer(option, value, 0, Integer.MAX_VALUE);
      case "-threads" ->
          options = options.withThreads((int) integer(option, value, 1, MAX_THREADS));
      case "-memory" -> options = options.withMemoryBytes(bytes(value));
      default -> throw unsupported(option + "=" + value);
    }
  }

  private void addToFilter(String option, String names) {
    for (String name : names.split(",", -1)) {
      if (name.isBlank()) {
        throw invalid(option, names, "give predicates' names, separated by commas");
      }
      filter.add(name.strip());
      if (option.equals("-filter")) {
        filter.add("-" + name.strip());
      }
    }
  }

  private static List<Long> weights(String list) {
    List<Long> weights = new ArrayList<>();
    String trimmed = list.endsWith(",") ? list.substring(0, list.length() - 1) : list;
    for (String text : trimmed.split(",", -1)) {
      long weight = text.equals("_") ? Long.MAX_VALUE : natural(text);
      if (weight < 0) {
        throw invalid("-costbound", list, "give a cost or _ for each level, as in 5,_,10");
      }
      weights.add(weight);
    }
    return weights;
  }

  private static long integer(String option, String value, long least, long most) {
    long number = natural(value);
    if (number < least || number > most) {
      throw invalid(option, value, "give an integer from " + least + " to " + most);
    }
    return number;
  }

  private static long bytes(String size) {
    String upper = size.toUpperCase(Locale.ROOT);
    String amount = upper.endsWith("B") ? upper.substring(0, upper.length() - 1) : upper;
    int unit = amount.isEmpty() ? -1 : "KMGT".indexOf(amount.charAt(amount.length() - 1));
    long number = unit < 0 ? -1 : natural(amount.substring(0, amount.length() - 1));
    int shift = 10 * (unit + 1);
    if (number <= 0 || number > Long.MAX_VALUE >> shift) {
      throw invalid("-memory", size, "give a whole number and a unit, as in 500M or 4G");
    }
    return number << shift;
  }

  /** Negative for anything but a natural number. */
  private static long natural(String digits) {
    try {
      return Long.parseLong(digits);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private static HerbrandException invalid(String option, String value, String hint) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, option + " cannot be '" + value + "'")
        .withHint(hint);
  }

  private static HerbrandException conflict(String option, Mode mode) {
    return new HerbrandException(
            ErrorCode.INVALID_ARGUMENT, option + " cannot be combined with " + mode.option())
        .withHint("leave one of them out");
  }

  private static HerbrandException unsupported(String option) {
    for (Map.Entry<String, String> frontEnd : FRONT_ENDS.entrySet()) {
      if (option.startsWith(frontEnd.getKey())) {
        return new HerbrandException(
                ErrorCode.NOT_SUPPORTED,
                option
                    + " belongs to DLV's "
                    + frontEnd.getValue()
                    + " front end, which is not supported")
            .withHint("write the problem as rules, or run SQL with herbrand sql");
      }
    }
    return new HerbrandException(ErrorCode.NOT_SUPPORTED, "the option " + option + " is unknown")
        .withHint("herbrand -help lists the options");
  }
}
