package io.herbrand.engine.solve;

import io.herbrand.engine.Technique;
import io.herbrand.engine.groundprogram.GroundAggregate;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.groundprogram.SetElement;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes ground programs for tests. */
final class Builder {
  final GroundProgram program = new GroundProgram(MemoryBudget.unlimited());

  int atom() {
    return program.addAtom();
  }

  /** New atoms, each free to be true or false. */
  int[] guesses(int count) {
    int[] atoms = new int[count];
    for (int i = 0; i < count; i++) {
      atoms[i] = atom();
      disjunction(new int[] {atoms[i], atom()});
    }
    return atoms;
  }

  void rule(int head, int... body) {
    disjunction(new int[] {head}, body);
  }

  void disjunction(int[] head, int... body) {
    program.addRule(head, head.length, body, body.length);
  }

  void forbid(int... body) {
    disjunction(new int[0], body);
  }

  void weak(long weight, long level, int... body) {
    program.addWeakConstraint(
        new GroundProgram.Weak(IntStream.of(body).boxed().toList(), weight, level));
  }

  void require(Standard function, int[] atoms, long[] weights, long lower, long upper) {
    List<SetElement> elements =
        IntStream.range(0, atoms.length)
            .mapToObj(i -> new SetElement(weights[i], List.of(List.of(atoms[i]))))
            .toList();
    int set = program.addSet(elements);
    forbid(-program.addAggregate(new GroundAggregate(function, set, lower, upper, List.of())));
  }

  void requireCount(int[] atoms, long lower, long upper) {
    require(Standard.COUNT, atoms, new long[atoms.length], lower, upper);
  }

  Solver solver() {
    return solver(Technique.ALL);
  }

  Solver solver(Set<Technique> techniques) {
    return new Solver(program, techniques, MemoryBudget.unlimited(), new RunContext());
  }
}
