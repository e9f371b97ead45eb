package io.herbrand.cli.rules;

/** What the rules command prints for a program. */
enum OutputMode {
  ANSWER_SETS("no option"),
  BRAVE("-brave"),
  CAUTIOUS("-cautious"),
  DETERMINISTIC("-det"),
  INSTANTIATION("-instantiate");

  private final String option;

  OutputMode(String option) {
    this.option = option;
  }

  String option() {
    return option;
  }

  boolean answersQuery() {
    return this == BRAVE || this == CAUTIOUS;
  }
}
