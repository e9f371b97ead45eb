package io.herbrand.sql.catalog;

import java.util.Locale;

/** How the answer sets of a program become a table. Each way has a schema. */
public enum Reading {
  /** What is true in some answer set. */
  BRAVE,
  /** What is true in all of them. The default schema reads this way too. */
  CAUTIOUS,
  /** Each answer set, with its number. */
  MODELS;

  public String schema() {
    return name().toLowerCase(Locale.ROOT);
  }
}
