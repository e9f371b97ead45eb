package io.herbrand.engine.solve.sat;

import static io.herbrand.engine.solve.sat.Literals.not;

import java.util.Arrays;

/**
 * Literals that stand for conjunctions and disjunctions. Each is defined in both directions, so it
 * adds no model, and equal gates share one literal.
 */
public final class Gates {
  // Offsets from a gate's address.
  private static final int OUTPUT = 0;
  private static final int HASH = 1;
  private static final int SIZE = 2;
  private static final int INPUTS = 3;

  private final SatSolver sat;
  private final IntList gates;

  /** The negated inputs of the conjunction at hand. */
  private final IntList key;

  private final IntList pair;

  /** Open addressing over the addresses of gates; 0 is free. */
  private int[] slots = new int[16];

  private int count;

  public Gates(SatSolver sat) {
    this.sat = sat;
    gates = new IntList(sat.budget());
    gates.add(0);
    key = new IntList(sat.budget());
    pair = new IntList(sat.budget());
  }

  public int and(IntList inputs) {
    return conjunction(inputs, 1, Literals.NONE);
  }

  public int and(int first, int second) {
    pair.clear();
    pair.add(first, second);
    return and(pair);
  }

  public int or(IntList inputs) {
    return not(conjunction(inputs, 0, Literals.NONE));
  }

  public int or(int first, int second) {
    return not(and(not(first), not(second)));
  }

  public int xor(int first, int second) {
    return or(and(first, not(second)), and(not(first), second));
  }

  /** Makes a given literal equal to a conjunction, which saves the gate a variable of its own. */
  public void define(int output, IntList inputs) {
    int existing = conjunction(inputs, 1, output);
    sat.addClause(not(output), existing);
    sat.addClause(output, not(existing));
  }

  private int conjunction(IntList inputs, int sign, int offered) {
    if (!sat.simplify(inputs, sign, key)) {
      return Literals.FALSE;
    }
    if (key.size <= 1) {
      return key.isEmpty() ? Literals.TRUE : not(key.get(0));
    }
    int hash = 0;
    for (int i = 0; i < key.size; i++) {
      hash = (hash + key.get(i)) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (gates.get(slots[slot] + HASH) == hash && hasKey(slots[slot])) {
        return gates.get(slots[slot] + OUTPUT);
      }
    }
    int output = offered;
    if (offered == Literals.NONE) {
      output = sat.newLiteral();
      // A true conjunction decides all its inputs, a false one hardly any.
      sat.prefer(output);
    }
    slots[slot] = gates.size;
    addGate(output, hash);
    return output;
  }

  private boolean hasKey(int gate) {
    int from = gate + INPUTS;
    return Arrays.equals(gates.items, from, from + gates.get(gate + SIZE), key.items, 0, key.size);
  }

  private void addGate(int output, int hash) {
    gates.add(output);
    gates.add(hash);
    gates.add(key.size);
    for (int i = 0; i < key.size; i++) {
      gates.add(key.get(i));
      sat.addClause(not(output), not(key.get(i)));
    }
    key.add(output);
    sat.addClause(key);
    if (++count > slots.length / 2) {
      rehash();
    }
  }

  private void rehash() {
    sat.budget().reserve(4L * slots.length);
    slots = new int[2 * slots.length];
    for (int gate = 1; gate < gates.size; gate += INPUTS + gates.get(gate + SIZE)) {
      int slot = gates.get(gate + HASH) & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = gate;
    }
  }
}
