package io.herbrand.engine.solve;

import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.SatSolver;
import java.util.BitSet;
import java.util.List;

/**
 * Maps the atoms of a ground program to the literals of the SAT solver. An atom whose only rule has
 * one other literal equals that literal in every answer set, and shares its variable: {@code a v
 * b.} needs just one.
 */
final class AtomLiterals {
  private final SatSolver sat;
  private final int[] ruleCounts;
  private final int[] literals;

  /** Union-find with signs: twice an equal atom, plus one if opposite. Atom 0 stands for true. */
  private final int[] parents;

  AtomLiterals(GroundProgram program, RuleReader reader, SatSolver sat) {
    this.sat = sat;
    int size = program.atomCount() + 1;
    ruleCounts = IntList.zeros(size, sat.budget());
    literals = IntList.zeros(size, sat.budget());
    parents = IntList.zeros(size, sat.budget());
    for (int atom = 0; atom < size; atom++) {
      parents[atom] = 2 * atom;
    }
    for (int rule = 0; rule < program.ruleCount(); rule++) {
      if (reader.read(rule)) {
        for (int i = 0; i < reader.head.size(); i++) {
          ruleCounts[reader.head.get(i)]++;
        }
      }
    }
    for (int rule = 0; rule < program.ruleCount(); rule++) {
      if (reader.read(rule) && reader.head.size() + reader.body.size() <= 2) {
        mergeBy(reader.head, reader.body);
      }
    }
    for (int atom = 1; atom < size; atom++) {
      // A root is the least atom of its class, so it has its literal by now.
      int root = find(2 * atom);
      literals[atom] = root >> 1 == atom ? sat.newLiteral() : literals[root >> 1] ^ (root & 1);
    }
  }

  int count() {
    return literals.length - 1;
  }

  /** How many rules have it in their head. */
  int ruleCount(int atom) {
    return ruleCounts[atom];
  }

  /** For an atom, or its negation with a minus sign. */
  int literal(int programLiteral) {
    return programLiteral > 0 ? literals[programLiteral] : Literals.not(literals[-programLiteral]);
  }

  /** Replaces the contents of a list with the literals for a conjunction. */
  void translate(List<Integer> programLiterals, IntList result) {
    result.clear();
    for (int programLiteral : programLiterals) {
      result.add(literal(programLiteral));
    }
  }

  /** The atoms that the solver has made true. */
  BitSet trueAtoms() {
    BitSet atoms = new BitSet(literals.length);
    for (int atom = 1; atom < literals.length; atom++) {
      if (sat.isTrue(literals[atom])) {
        atoms.set(atom);
      }
    }
    return atoms;
  }

  private void mergeBy(IntList head, IntList body) {
    int first = head.get(0);
    if (head.size() == 2) {
      if (ruleCounts[first] == 1 || ruleCounts[head.get(1)] == 1) {
        merge(2 * first, 2 * head.get(1) + 1);
      }
    } else if (body.isEmpty()) {
      merge(2 * first, 0);
    } else if (ruleCounts[first] == 1) {
      int literal = body.get(0);
      merge(2 * first, literal > 0 ? 2 * literal : -2 * literal + 1);
    }
  }

  /** A merge of opposites is left out. The completion then finds the contradiction. */
  private void merge(int first, int second) {
    int low = Math.min(find(first), find(second));
    int high = Math.max(find(first), find(second));
    if (low >> 1 != high >> 1) {
      parents[high >> 1] = low ^ (high & 1);
    }
  }

  private int find(int signedAtom) {
    int current = signedAtom;
    while (parents[current >> 1] >> 1 != current >> 1) {
      int parent = parents[current >> 1];
      parents[current >> 1] = parents[parent >> 1] ^ (parent & 1);
      current = parents[current >> 1] ^ (current & 1);
    }
    return current;
  }
}
