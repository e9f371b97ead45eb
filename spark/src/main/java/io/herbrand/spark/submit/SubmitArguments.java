package io.herbrand.spark.submit;

import io.herbrand.engine.syntax.NameSpelling;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Passwords;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arguments that follow the jar's name on the command line of {@code spark-submit}. No error
 * repeats a value, which may be a secret.
 *
 * @param options by the name of the input or output
 */
record SubmitArguments(
    List<Path> rules,
    List<DataLocation> inputs,
    List<DataLocation> outputs,
    Map<String, Map<String, String>> options,
    @Nullable String checkpoint,
    boolean overwrite,
    long maxRounds) {
  static final String USAGE =
      """
      usage: spark-submit [SPARK OPTIONS] herbrand-spark.jar RULES.dl... --output NAME=PLACE...

        --input NAME=PLACE        the rows of a predicate, in place of any #load of it
        --output NAME=PLACE       a predicate to derive, and where its rows go
        --option NAME.KEY=VALUE   an option of that input or output, such as edge.delimiter=';'
        --checkpoint DIR          a folder that all executors share, to survive the loss of one
        --overwrite               replace outputs that exist, once all are derived
        --max-rounds N            fail a recursion that still finds rows after N rounds
        --help                    print this text

      A PLACE is a path or URI of CSV or Parquet, a jdbc: URL, or - for standard output.
      """;

  static SubmitArguments parse(List<String> words) {
    List<Path> rules = new ArrayList<>();
    List<DataLocation> inputs = new ArrayList<>();
    List<DataLocation> outputs = new ArrayList<>();
    Map<String, Map<String, String>> options = new LinkedHashMap<>();
    String checkpoint = null;
    boolean overwrite = false;
    long maxRounds = Long.MAX_VALUE;
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String word = rest.remove();
      switch (word) {
        case "--input" -> inputs.add(place(word, value(word, rest)));
        case "--output" -> outputs.add(place(word, value(word, rest)));
        case "--option" -> addOption(value(word, rest), options);
        case "--checkpoint" -> checkpoint = value(word, rest);
        case "--overwrite" -> overwrite = true;
        case "--max-rounds" -> maxRounds = rounds(value(word, rest));
        default -> rules.add(ruleFile(word));
      }
    }
    if (rules.isEmpty()) {
      throw invalid("no rule file is given", "name one, or see --help");
    } else if (outputs.isEmpty()) {
      throw invalid("no output is given", "name a predicate, as in --output needs=needs.parquet");
    } else if (outputs.stream().map(DataLocation::name).distinct().count() < outputs.size()) {
      throw invalid("two outputs have the same name", "copy the predicate to another by a rule");
    } else if (outputs.stream().filter(DataLocation::isConsole).count() > 1) {
      throw invalid("only one output can be standard output", "write the others to folders");
    }
    inputs.replaceAll(input -> input.overruledBy(options));
    outputs.replaceAll(output -> output.overruledBy(options));
    return new SubmitArguments(rules, inputs, outputs, options, checkpoint, overwrite, maxRounds);
  }

  private static void addOption(String setting, Map<String, Map<String, String>> options) {
    String[] sides = setting.split("=", 2);
    String[] names = sides[0].split("\\.", 2);
    if (sides.length < 2 || names.length < 2 || !isPredicate(names[0])) {
      throw invalid("--option needs NAME.KEY=VALUE", "write it as in --option edge.header=false");
    }
    Map<String, String> ofPlace = options.computeIfAbsent(names[0], name -> new LinkedHashMap<>());
    if (ofPlace.put(names[1].toLowerCase(Locale.ROOT), sides[1]) != null) {
      throw invalid("the option " + sides[0] + " is given twice", "leave one out");
    }
  }

  private static DataLocation place(String flag, String binding) {
    String[] sides = binding.split("=", 2);
    if (sides.length < 2 || !isPredicate(sides[0]) || sides[1].isEmpty()) {
      throw invalid(
          flag + " needs the name of a predicate, = and a place",
          "write it as in " + flag + " edge=edge.parquet");
    }
    DataLocation place = new DataLocation(sides[0], sides[1], Map.of(), null);
    if (place.isDatabase() && Passwords.areIn(place.address())) {
      throw place.error(
          "the URL holds a password, which Spark would show in its logs and pages",
          "put it in an environment variable, and add "
              + place.spelled("password_env", "VARIABLE"));
    } else if (place.isConsole() && flag.equals("--input")) {
      throw place.error("executors cannot read standard input", "name a file");
    }
    return place;
  }

  private static Path ruleFile(String word) {
    if (word.startsWith("-")) {
      throw invalid(
          "there is no option " + word.replaceFirst("(?s)=.*", "=..."),
          "see --help; a space comes before a value, and Spark's options before the jar");
    } else if (word.contains("jdbc:")) {
      throw invalid("a JDBC URL is no rule file", "put --input or --output before each NAME=PLACE");
    }
    return Path.of(word);
  }

  private static String value(String flag, Deque<String> rest) {
    String value = rest.poll();
    if (value == null || value.isEmpty() || value.startsWith("--")) {
      throw invalid(flag + " needs a value", "see --help");
    }
    return value;
  }

  private static long rounds(String digits) {
    if (!digits.matches("[1-9]\\d{0,17}")) {
      throw invalid("--max-rounds needs a positive integer", "write it as in --max-rounds 100");
    }
    return Long.parseLong(digits);
  }

  private static boolean isPredicate(String name) {
    return NameSpelling.isWord(name.startsWith("-") ? name.substring(1) : name);
  }

  static HerbrandException invalid(String problem, String hint) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, problem).withHint(hint);
  }
}
