package io.herbrand.cli.rules;

import io.herbrand.engine.eval.Options;
import io.herbrand.engine.eval.Technique;
import io.herbrand.engine.lower.FileProgram;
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

          Reads the files as one rule program and prints its answer set.

            --              also read standard input
            -filter=p,q     print only these predicates and their strong negations
            -pfilter=p,q    print only these predicates
            -nofacts        leave out predicates that have only facts
            -N=n            limit the integers of the classic dialect to 0..n
            -n=n            print at most n answer sets; 0 or all for every one
            -nofinitecheck  run a recursion that may never end (-finitecheck refuses it)
            -OMS-           turn magic sets off (-OMS turns them on)
            -threads=n      use n threads (default: one for each core)
            -memory=size    limit the evaluation's memory, as in 500M or 4G
            -silent         print nothing but results and errors
            -help           print this text

          herbrand sql --help describes the SQL command.
          """;

  private static final int MAX_THREADS = 1024;

  private final List<String> files = new ArrayList<>();
  private final Set<String> filter = new HashSet<>();
  private Options options = Options.defaults();
  private OptionalLong maxInt = OptionalLong.empty();
  private boolean readsStandardInput;
  private boolean help;
  private boolean noFacts;
  private boolean finiteCheck = true;
  private boolean magicSets = true;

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
    return arguments;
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
    return new FileProgram.Settings(maxInt, finiteCheck);
  }

  Options options() {
    return magicSets ? options : options.without(Technique.MAGIC_SETS);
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
      case "-OMS" -> magicSets = true;
      case "-OMS-" -> magicSets = false;
      case "-silent" -> {
        // There is no banner to suppress.
      }
      case "-filter", "-pfilter", "-N", "-n", "-threads", "-memory" ->
          throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, flag + " needs a value")
              .withHint("write it as " + flag + "=VALUE, without a space");
      default -> throw unsupported(flag);
    }
  }

  private void set(String option, String value) {
    switch (option) {
      case "-filter", "-pfilter" -> addToFilter(option, value);
      case "-N" -> maxInt = OptionalLong.of(integer(option, value, 0, Long.MAX_VALUE));
      case "-n" -> {
        // A stratified program has one answer set, which every valid limit lets through.
        if (!value.equals("all")) {
          integer(option, value, 0, Long.MAX_VALUE);
        }
      }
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

  private static HerbrandException unsupported(String option) {
    return new HerbrandException(
            ErrorCode.NOT_SUPPORTED, "the option " + option + " is unknown or not supported")
        .withHint("herbrand -help lists the options");
  }
}
