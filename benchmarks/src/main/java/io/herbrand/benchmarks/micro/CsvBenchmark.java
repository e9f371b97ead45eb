package io.herbrand.benchmarks.micro;

import io.herbrand.benchmarks.measure.ScratchDirectory;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.Sales;
import io.herbrand.benchmarks.workload.Scale;
import io.herbrand.connectors.csv.CsvLoad;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * Times reading a file of integers, dates, texts and decimals into a table, with its types
 * inferred.
 */
public class CsvBenchmark extends PerRow {
  private Path file = Path.of("");

  @Setup
  public void writeFiles() throws IOException {
    // The folder goes when the benchmark's process ends.
    Path folder = new ScratchDirectory().path();
    file = folder.resolve("sale.csv");
    Instance sales = new Instance(Sales.DASHBOARD, 1, new Scale((double) ROWS / Sales.SALES));
    InstanceFolder.write(sales, folder, folder);
  }

  @Benchmark
  public Table load() {
    return new CsvLoad(file, CsvOptions.defaults(), new Dictionary(), new RunContext())
        .infer(SegmentStore.MEMORY);
  }
}
