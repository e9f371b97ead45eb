package io.herbrand.sql.catalog;

import java.util.Collection;
import java.util.stream.Collectors;

/** Hints for a name that is not known. */
public final class NameHints {
  private static final int MAX_LISTED = 20;

  private NameHints() {}

  /** Points to the name that differs only in case, or else lists the known ones. */
  public static String among(Collection<String> known, String wanted) {
    for (String name : known) {
      if (name.equalsIgnoreCase(wanted) && !name.equals(wanted)) {
        return "names without quotes are read in lower case; write \"" + name + "\"";
      }
    }
    String listed = known.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    return "the known names are " + listed + (known.size() > MAX_LISTED ? ", ..." : "");
  }
}
