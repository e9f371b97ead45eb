package io.herbrand.cli.rules;

import org.jspecify.annotations.Nullable;

/** DLV's front ends, each with the option that chooses it. */
enum FrontEnd {
  ABDUCTIVE("-FD"),
  ABDUCTIVE_MINIMAL("-FDmin"),
  ABDUCTIVE_SINGLE("-FDsingle"),
  CONSISTENCY("-FR"),
  CONSISTENCY_MINIMAL("-FRmin"),
  CONSISTENCY_SINGLE("-FRsingle"),
  INTERACTIVE_PLANS("-FP"),
  OPTIMISTIC_PLANS("-FPopt"),
  SECURE_PLANS("-FPsec"),
  SQL("-FS");

  private final String option;

  FrontEnd(String option) {
    this.option = option;
  }

  static @Nullable FrontEnd chosenBy(String option) {
    for (FrontEnd frontEnd : values()) {
      if (frontEnd.option.equals(option)) {
        return frontEnd;
      }
    }
    return null;
  }

  String option() {
    return option;
  }

  boolean plans() {
    return this == INTERACTIVE_PLANS || this == OPTIMISTIC_PLANS || this == SECURE_PLANS;
  }
}
