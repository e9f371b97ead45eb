package io.herbrand.engine.lower;

import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.storage.diagnostic.HerbrandException;
import org.jspecify.annotations.Nullable;

/** The options of {@code #load}, which are those of COPY in the notation of named arguments. */
final class LoadOptions {
  private LoadOptions() {}

  static CsvOptions of(ProgramStatement.Load load) {
    CsvOptions options = CsvOptions.defaults();
    for (ProgramStatement.Load.Option option : load.options()) {
      try {
        options = options.with(option.name(), option.value());
      } catch (HerbrandException e) {
        throw e.at(option.location());
      }
    }
    return options;
  }

  /** The error, with the options that its hint names written as {@code #load} takes them. */
  static HerbrandException reworded(HerbrandException error, ProgramStatement.Load load) {
    String hint = error.hint();
    if (hint == null) {
      return error;
    }
    String reworded = reworded(hint);
    String place = "#load(\"" + load.path() + "\", " + load.predicate() + ", option: value).";
    return reworded.equals(hint) ? error : error.withHint(reworded + "; options go in " + place);
  }

  /** The same for a hint or a notice. */
  static String reworded(String message) {
    return CsvOptions.reword(message, LoadOptions::asArgument);
  }

  private static String asArgument(String name, @Nullable String value) {
    return value == null ? name : name + ": " + value.replace("\\", "\\\\").replace('\'', '"');
  }
}
