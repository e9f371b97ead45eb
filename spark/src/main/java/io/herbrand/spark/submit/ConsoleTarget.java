package io.herbrand.spark.submit;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * An output of a Spark job that is printed on standard output. The rows wait in a file, so that a
 * failed run prints none.
 */
final class ConsoleTarget implements OutputTarget {
  private final DataLocation place;
  private final PrintStream out;
  private @Nullable Path staged;

  ConsoleTarget(DataLocation place, PrintStream out) {
    place.allow(List.of());
    this.place = place;
    this.out = out;
  }

  @Override
  public void stage(Dataset<Row> rows) {
    try {
      staged = Files.createTempFile("herbrand", ".csv");
    } catch (IOException e) {
      throw place.error("cannot write a temporary file: " + e.getMessage(), "check java.io.tmpdir");
    }
    new CsvOutput(rows).writeFile(staged);
  }

  @Override
  public void publish() {
    try {
      Files.copy(Objects.requireNonNull(staged), out);
      if (out.checkError()) {
        throw new IOException("it is closed or full");
      }
    } catch (IOException e) {
      throw place.error("cannot write to standard output: " + e.getMessage(), "name a folder");
    }
  }

  @Override
  public void cleanUp() {
    if (staged != null && !staged.toFile().delete()) {
      SubmitJob.LOG.warn("cannot remove {}", staged);
    }
  }
}
