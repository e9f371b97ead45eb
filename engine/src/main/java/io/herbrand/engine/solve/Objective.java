package io.herbrand.engine.solve;

import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.solve.sat.Gates;
import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.SatSolver;
import io.herbrand.engine.solve.sat.WeightedSum;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The cost of the weak constraints, as one sum for each level. */
final class Objective {
  private final SatSolver sat;
  private final List<Long> levels;
  private final List<WeightedSum> sums = new ArrayList<>();

  Objective(GroundProgram program, AtomLiterals atoms, SatSolver sat, Gates gates) {
    this.sat = sat;
    Map<Long, List<GroundProgram.Weak>> byLevel = new TreeMap<>();
    for (GroundProgram.Weak weak : program.weakConstraints()) {
      List<GroundProgram.Weak> level = byLevel.get(weak.level());
      if (level == null) {
        level = new ArrayList<>();
        byLevel.put(weak.level(), level);
      }
      level.add(weak);
    }
    levels = List.copyOf(byLevel.keySet());
    IntList body = new IntList(sat.budget());
    for (List<GroundProgram.Weak> level : byLevel.values()) {
      sat.context().check();
      int[] literals = new int[level.size()];
      long[] weights = new long[level.size()];
      for (int i = 0; i < literals.length; i++) {
        atoms.translate(level.get(i).body(), body);
        literals[i] = gates.and(body);
        weights[i] = level.get(i).weight();
      }
      if (!WeightedSum.fits(weights)) {
        throw new HerbrandException(
                ErrorCode.OUT_OF_RANGE,
                "the weights of the weak constraints at level "
                    + level.get(0).level()
                    + " add up to more than 2^63 - 1")
            .withHint("use smaller weights, and levels to put one cost above another");
      }
      WeightedSum sum = new WeightedSum(sat, literals, weights);
      for (WeightedSum.Addend term : sum.terms()) {
        sat.prefer(Literals.not(term.literal()));
      }
      sums.add(sum);
    }
  }

  List<Long> levels() {
    return levels;
  }

  /** Of the model just found. */
  List<Long> cost() {
    List<Long> cost = new ArrayList<>();
    for (WeightedSum sum : sums) {
      cost.add(sum.value());
    }
    return List.copyOf(cost);
  }

  /** Rules out for good the models that exceed the bound at some level. */
  void limit(long[] bound) {
    for (int i = 0; i < sums.size(); i++) {
      sat.addClause(sums.get(i).atMost(bound[i]));
    }
  }

  /** Rules out for good all models but the best. */
  void minimise() {
    for (int i = sums.size() - 1; i >= 0 && sat.solve(); i--) {
      new CostMinimisation(sat, sums.get(i)).run();
    }
  }
}
