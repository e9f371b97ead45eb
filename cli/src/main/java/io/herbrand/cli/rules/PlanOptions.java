package io.herbrand.cli.rules;

import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * What the command line says about plans. What it leaves open is empty.
 *
 * @param minActions in each step, and so is {@code maxActions}
 * @param costBound {@code Long.MAX_VALUE} for {@code _}
 */
record PlanOptions(
    OptionalInt length, OptionalInt minActions, OptionalInt maxActions, OptionalLong costBound) {}
