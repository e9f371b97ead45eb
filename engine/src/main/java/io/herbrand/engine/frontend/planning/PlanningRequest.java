package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.ProgramSource;
import java.util.List;

/**
 * The texts of a planning problem, and which of its plans are wanted.
 *
 * @param plans in the language K
 * @param background in the core language
 * @param secure true to want only secure plans, even if the texts do not say so
 */
public record PlanningRequest(
    List<ProgramSource> plans,
    List<ProgramSource> background,
    PlanOptions options,
    boolean secure) {}
