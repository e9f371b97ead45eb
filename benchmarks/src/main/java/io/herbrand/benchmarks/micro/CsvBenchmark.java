package io.herbrand.benchmarks.micro;

import io.herbrand.benchmarks.measure.Scratch;
import io.herbrand.benchmarks.workload.Folder;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Sales;
import io.herbrand.benchmarks.workload.Scale;
import io.herbrand.storage.csv.Csv;
import io.herbrand.storage.csv.CsvOptions;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Reading a file of integers, dates, texts and decimals into a table, with its types inferred. */
public class CsvBenchmark extends PerRow {
  private @Nullable Scratch scratch;
  private Path file = Path.of("");

  @Setup
  public void writeFiles() throws IOException {
    scratch = new Scratch();
    file = scratch.path().resolve("sale.csv");
    Instance sales = new Instance(Sales.DASHBOARD, 1, new Scale((double) ROWS / Sales.SALES));
    Folder.write(sales, scratch.path(), scratch.path());
  }

  @TearDown
  public void removeFiles() {
    if (scratch != null) {
      scratch.close();
    }
  }

  @Benchmark
  public Table load() {
    return Csv.loadInferred(file, CsvOptions.defaults(), new Dictionary(), new Cancellation());
  }
}
