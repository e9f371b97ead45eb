package io.herbrand.benchmarks.micro;

import io.herbrand.storage.index.Index;
import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Rows;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Times building and probing an index of pairs, with about four rows for each key. */
public class IndexBenchmark extends PerRow {
  @Param public KeyDensity keys = KeyDensity.DENSE;

  private List<long[][]> probes = List.of();
  private Rows rows = new Rows(2, MemoryBudget.unlimited());
  private Index index = indexOf(rows);

  @Setup
  public void draw() {
    probes = RandomBatches.random(1, ROWS / 4, keys);
    rows = RandomBatches.toRows(RandomBatches.random(2, ROWS / 4, keys));
    index = indexOf(rows);
  }

  @Benchmark
  public Index build() {
    return indexOf(rows);
  }

  @Benchmark
  public long probe() {
    int[] starts = new int[RandomBatches.SIZE];
    int[] sizes = new int[RandomBatches.SIZE];
    long matches = 0;
    for (long[][] batch : probes) {
      index.find(batch, RandomBatches.SIZE, starts, sizes);
      for (int size : sizes) {
        matches += size;
      }
    }
    return matches;
  }

  private static Index indexOf(Rows pairs) {
    return IndexedRelation.of(pairs)
        .index(List.of(0), List.of(1), MemoryBudget.unlimited(), new RunContext());
  }
}
