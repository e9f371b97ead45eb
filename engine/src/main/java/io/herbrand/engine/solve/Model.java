package io.herbrand.engine.solve;

import java.util.BitSet;
import java.util.List;

/**
 * An answer set as the solver finds it, over the numbered atoms of a ground program.
 *
 * @param atoms the true atoms, with those that stand for aggregates
 * @param cost aligned with {@link Solver#levels}
 */
public record Model(BitSet atoms, List<Long> cost) {}
