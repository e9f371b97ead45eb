package io.herbrand.sql.catalog;

import java.util.Locale;

/** How the answer sets of a program become a table. Each mode has a built-in schema of its name. */
public enum ReasoningMode {
  /** What is true in some answer set. */
  BRAVE("the brave consequences"),
  /** What is true in all of them. The default schema reads this way too. */
  CAUTIOUS("the cautious consequences"),
  /** Each answer set, with its number. */
  MODELS("the answer sets");

  private final String description;

  ReasoningMode(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  public String schema() {
    return name().toLowerCase(Locale.ROOT);
  }
}
