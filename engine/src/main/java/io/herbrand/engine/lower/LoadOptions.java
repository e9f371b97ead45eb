package io.herbrand.engine.lower;

import io.herbrand.engine.syntax.Statement;
import io.herbrand.storage.csv.CsvOptions;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options of {@code #load}, which are those of COPY in the notation of named arguments. */
final class LoadOptions {
  private static final String IN_SQL =
      "\\b(FORMAT|HEADER|DELIMITER|QUOTE|ESCAPE|NULL|ENCODING|SKIP|FOOTER|DECIMAL_SEPARATOR"
          + "|TOTALS|DATE_ORDER)\\b(?: '([^']*)'| (\\d+|true|false|csv)\\b)?";

  private LoadOptions() {}

  static CsvOptions of(Statement.Load load) {
    CsvOptions options = CsvOptions.defaults();
    for (Statement.Load.Option option : load.options()) {
      try {
        options = options.with(option.name(), option.value());
      } catch (HerbrandException e) {
        throw e.at(option.location());
      }
    }
    return options;
  }

  /** The error, with the options that its hint names written as {@code #load} takes them. */
  static HerbrandException reworded(HerbrandException error, Statement.Load load) {
    String hint = error.hint();
    if (hint == null) {
      return error;
    }
    String reworded = Pattern.compile(IN_SQL).matcher(hint).replaceAll(LoadOptions::asArgument);
    String place = "#load(\"" + load.path() + "\", " + load.predicate() + ", option: value).";
    return reworded.equals(hint) ? error : error.withHint(reworded + "; options go in " + place);
  }

  private static String asArgument(MatchResult option) {
    String name = option.group(1).toLowerCase(Locale.ROOT);
    String text = option.group(2);
    String value = text != null ? '"' + text.replace("\\", "\\\\") + '"' : option.group(3);
    return Matcher.quoteReplacement(value == null ? name : name + ": " + value);
  }
}
