package io.herbrand.spark.submit.csv;

import io.herbrand.connectors.csv.CsvOptions;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The options of a CSV input: those of {@code #load}, and {@code text}.
 *
 * @param textColumns those that are to be text, whatever they hold
 */
record ReadOptions(CsvOptions csv, Set<String> textColumns) {
  private static final String TEXT = "text";

  static ReadOptions of(Map<String, String> given) {
    CsvOptions csv = CsvOptions.defaults();
    Set<String> texts = Set.of();
    for (Map.Entry<String, String> option : given.entrySet()) {
      if (option.getKey().equals(TEXT)) {
        texts =
            Arrays.stream(option.getValue().split(","))
                .map(String::strip)
                .collect(Collectors.toSet());
      } else {
        csv = csv.with(option.getKey(), option.getValue());
      }
    }
    return new ReadOptions(csv, texts);
  }

  /** The message, with the options that it names as the command line takes them for an input. */
  static String reworded(String message, String input) {
    return CsvOptions.reword(
        message, (name, value) -> spelled(input, name) + (value == null ? "" : "=" + value));
  }

  static String asText(String input, String column) {
    return spelled(input, TEXT) + "='" + column + "'";
  }

  private static String spelled(String input, String name) {
    return "--option " + input + "." + name;
  }
}
