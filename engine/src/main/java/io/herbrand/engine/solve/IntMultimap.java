package io.herbrand.engine.solve;

import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.storage.limit.MemoryBudget;

/** A list of ints for each key, all in one array, for the solver's graphs of rules and atoms. */
final class IntMultimap {
  private final int[] starts;
  private final int[] items;

  /**
   * Groups pairs, in their order.
   *
   * @param pairs one after the other
   * @param keySide 0 if the first of each pair is the key, 1 if the second is
   */
  IntMultimap(int keyCount, IntList pairs, int keySide, MemoryBudget budget) {
    starts = IntList.zeros(keyCount + 1, budget);
    items = IntList.zeros(pairs.size() / 2, budget);
    for (int i = keySide; i < pairs.size(); i += 2) {
      starts[pairs.get(i)]++;
    }
    for (int key = 0; key < keyCount; key++) {
      starts[key + 1] += starts[key];
    }
    for (int i = pairs.size() - 2 + keySide; i >= 0; i -= 2) {
      items[--starts[pairs.get(i)]] = pairs.get(i ^ 1);
    }
  }

  int start(int key) {
    return starts[key];
  }

  int end(int key) {
    return starts[key + 1];
  }

  int size(int key) {
    return end(key) - start(key);
  }

  int item(int index) {
    return items[index];
  }
}
