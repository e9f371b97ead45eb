package io.herbrand.benchmarks.micro;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Times appending and scanning pairs. Dense words are stored in 32 bits, and sparse ones in 64. */
public class RowsBenchmark extends PerRow {
  @Param public KeyDensity keys = KeyDensity.DENSE;

  private List<long[][]> batches = List.of();
  private Rows rows = new Rows(2, MemoryBudget.unlimited());

  @Setup
  public void draw() {
    batches = RandomBatches.random(2, ROWS, keys);
    rows = RandomBatches.toRows(batches);
  }

  @Benchmark
  public Rows append() {
    return RandomBatches.toRows(batches);
  }

  @Benchmark
  public long scan() {
    long[] words = new long[RandomBatches.SIZE];
    long sum = 0;
    for (int from = 0; from < ROWS; from += RandomBatches.SIZE) {
      for (int column = 0; column < rows.arity(); column++) {
        rows.read(column, from, RandomBatches.SIZE, words);
        for (long word : words) {
          sum += word;
        }
      }
    }
    return sum;
  }
}
