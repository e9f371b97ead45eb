package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.PlanningStatement.Flag;

/** A planning problem, ground and with its length settled. */
record PlanningProblem(
    ActionDescription description, PlanningDomain domain, ActionCosts costs, int length) {
  boolean hasCosts() {
    return description.hasCosts();
  }

  boolean isConcurrent() {
    return !description.says(Flag.NO_CONCURRENCY);
  }

  boolean wantsSecurePlans() {
    return description.says(Flag.SECURE_PLAN);
  }
}
