package io.herbrand.benchmarks.micro;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Random rows in batches of columns, as operators pass them. */
final class RandomBatches {
  static final int SIZE = 1024;

  private RandomBatches() {}

  /** Each column is drawn from {@code values} different words. */
  static List<long[][]> random(int arity, int values, KeyDensity keys) {
    Random random = new Random(1);
    long[][][] batches = new long[PerRow.ROWS / SIZE][arity][SIZE];
    for (long[][] batch : batches) {
      for (long[] column : batch) {
        Arrays.setAll(column, row -> random.nextInt(values) * keys.gap());
      }
    }
    return List.of(batches);
  }

  /** Selects all rows of a batch. */
  static int[] all(int[] selection) {
    Arrays.setAll(selection, row -> row);
    return selection;
  }

  static Rows toRows(List<long[][]> batches) {
    Rows rows = new Rows(batches.get(0).length, MemoryBudget.unlimited());
    int[] selection = all(new int[SIZE]);
    for (long[][] batch : batches) {
      rows.add(batch, selection, SIZE);
    }
    return rows;
  }
}
