package io.herbrand.engine.ground;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The head or the body of a ground rule while the grounder puts it together. */
final class LiteralBuffer {
  private int[] literals = new int[8];
  private int size;

  void add(int literal) {
    if (size == literals.length) {
      literals = Arrays.copyOf(literals, 2 * size);
    }
    literals[size++] = literal;
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  /** The literals are its first {@link #size} elements. */
  int[] array() {
    return literals;
  }

  List<Integer> sorted() {
    Set<Integer> distinct = new TreeSet<>();
    for (int i = 0; i < size; i++) {
      distinct.add(literals[i]);
    }
    return List.copyOf(distinct);
  }
}
