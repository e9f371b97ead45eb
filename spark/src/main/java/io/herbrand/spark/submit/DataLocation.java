package io.herbrand.spark.submit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a Spark job reads the rows of a predicate from, or writes them to.
 *
 * @param address a path, a URI, a JDBC URL or {@code -}
 * @param load the {@code #load} that names it, unless the command line does
 */
record DataLocation(
    String name, String address, Map<String, String> options, @Nullable Location load) {
  boolean isDatabase() {
    return address.startsWith("jdbc:");
  }

  boolean isConsole() {
    return address.equals("-");
  }

  @Nullable String option(String key) {
    return options.get(key);
  }

  /** This place with the command line's options for its name, which overrule its own. */
  DataLocation overruledBy(Map<String, Map<String, String>> optionsByName) {
    Map<String, String> all = new LinkedHashMap<>(options);
    all.putAll(optionsByName.getOrDefault(name, Map.of()));
    return new DataLocation(name, address, all, load);
  }

  /** Refuses any option but these. */
  void allow(List<String> keys) {
    for (String key : options.keySet()) {
      if (!keys.contains(key)) {
        throw error(
            "there is no option " + key + " for this place",
            keys.isEmpty() ? "leave it out" : "its options are " + String.join(", ", keys));
      }
    }
  }

  /** An option as it is written on the command line. */
  String spelled(String key, String value) {
    return "--option " + name + "." + key + "=" + value;
  }

  HerbrandException error(String problem, String hint) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, name + ": " + problem)
        .at(load)
        .withHint(hint);
  }

  /** The same error, as one of this place. */
  HerbrandException error(HerbrandException cause) {
    HerbrandException named = new HerbrandException(cause.code(), name + ": " + cause.problem());
    String hint = cause.hint();
    return (hint == null ? named : named.withHint(hint)).at(load);
  }
}
