package io.herbrand.engine.frontend.planning;

/** A planning problem, ground and with its length settled. */
record PlanningProblem(
    ActionDescription description, PlanningDomain domain, ActionCosts costs, int length) {
  boolean hasCosts() {
    return description.hasCosts();
  }

  boolean isConcurrent() {
    return description.text().concurrent();
  }

  boolean wantsSecurePlans() {
    return description.text().secure();
  }
}
