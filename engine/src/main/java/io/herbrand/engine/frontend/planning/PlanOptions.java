package io.herbrand.engine.frontend.planning;

import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * What the command line says about the plans of the planning front end. What it leaves open is
 * empty.
 *
 * @param minActions in each step, and so is {@code maxActions}. Either overrides {@code
 *     noConcurrency.}
 * @param costBound {@code Long.MAX_VALUE} for {@code _}. Without it only the cheapest plans count.
 */
public record PlanOptions(
    OptionalInt length, OptionalInt minActions, OptionalInt maxActions, OptionalLong costBound) {}
