package io.herbrand.benchmarks.micro;

import io.herbrand.storage.index.TupleSet;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Times duplicate elimination, where there are as many possible rows as rows are added. */
public class TupleSetBenchmark extends PerRow {
  @Param({"1", "2", "3"})
  public int arity;

  @Param public KeyDensity keys = KeyDensity.DENSE;

  private List<long[][]> batches = List.of();

  @Setup
  public void draw() {
    batches = RandomBatches.random(arity, (int) Math.round(Math.pow(ROWS, 1.0 / arity)), keys);
  }

  @Benchmark
  public int add() {
    TupleSet set = TupleSet.create(arity, MemoryBudget.unlimited());
    int[] selection = new int[RandomBatches.SIZE];
    int added = 0;
    for (long[][] batch : batches) {
      added += set.add(batch, RandomBatches.all(selection), RandomBatches.SIZE);
    }
    return added;
  }
}
