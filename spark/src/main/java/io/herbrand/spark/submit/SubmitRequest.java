package io.herbrand.spark.submit;

import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.spark.program.RuleTexts;
import io.herbrand.storage.external.ExternalRows.LoadOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The command line and its rules, as far as they can be checked before Spark starts.
 *
 * @param inputs those of the command line, and the {@code #load}s that they leave
 */
record SubmitRequest(SubmitArguments arguments, RuleTexts texts, List<DataLocation> inputs) {
  static SubmitRequest of(SubmitArguments arguments) {
    RuleTexts texts =
        RuleTexts.read(arguments.rules().stream().map(SubmitRequest::source).toList());
    List<DataLocation> inputs = new ArrayList<>(arguments.inputs());
    for (RuleTexts.Load load : texts.loads()) {
      if (!hasName(arguments.inputs(), load.statement().predicate())) {
        inputs.add(placeOf(load).overruledBy(arguments.options()));
      }
    }
    SubmitRequest request = new SubmitRequest(arguments, texts, List.copyOf(inputs));
    request.checkInputsAreRead();
    arguments.options().keySet().forEach(request::checkHasOptions);
    return request;
  }

  private static ProgramSource source(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw SubmitArguments.invalid(
          file + " is no regular file", "name a rule file, and not a folder or a pipe");
    }
    return ProgramSource.of(file);
  }

  private static DataLocation placeOf(RuleTexts.Load load) {
    ProgramStatement.Load statement = load.statement();
    // The rule file is on the driver's own file system, which need not be Hadoop's default.
    String address =
        statement.path().matches("\\p{Alpha}[\\w+.-]+:/.*")
            ? statement.path()
            : "file:" + load.source().resolve(statement.path()).toAbsolutePath();
    Map<String, String> options = new LinkedHashMap<>();
    for (LoadOption option : statement.options()) {
      if (options.put(option.name().toLowerCase(Locale.ROOT), option.value()) != null) {
        throw SubmitArguments.invalid(
                "the option " + option.name() + " is given twice", "leave one out")
            .at(option.location());
      }
    }
    return new DataLocation(statement.predicate(), address, options, statement.location());
  }

  /** With a misspelt name, the {@code #load} that an input is to replace would be read instead. */
  private void checkInputsAreRead() {

    for (DataLocation input : arguments.inputs()) {
      if (!texts.readByRules().contains(input.name())
          && !hasName(arguments.outputs(), input.name())) {
        throw input.error("no rule reads this input", "check the spelling of its name");
      }
    }
  }

  private void checkHasOptions(String name) {
    boolean input = hasName(inputs, name);
    if (input && hasName(arguments.outputs(), name)) {
      throw SubmitArguments.invalid(
          name + " is an input and an output, so its --option could mean either",
          "copy the predicate to another by a rule, and make that the output");
    } else if (!input && !hasName(arguments.outputs(), name)) {
      throw SubmitArguments.invalid(
          "an --option is for " + name + ", which is no input and no output",
          "check the spelling of its name");
    }
  }

  private static boolean hasName(List<DataLocation> places, String name) {
    return places.stream().anyMatch(place -> place.name().equals(name));
  }
}
