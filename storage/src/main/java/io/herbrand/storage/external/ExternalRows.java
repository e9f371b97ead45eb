package io.herbrand.storage.external;

import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads files and other databases for the {@code #load} and {@code #import} of one rule program. It
 * is a service, which the engine finds with {@link java.util.ServiceLoader}.
 */
public interface ExternalRows extends AutoCloseable {
  /** An option of {@code #load}, such as {@code delimiter: ";"}. */
  record LoadOption(String name, String value, Location location) {}

  /** The rows of a file, with names and types that fit them. Notices go to the context. */
  Table load(Path file, List<LoadOption> options, Dictionary dictionary, RunContext context);

  /** A hint or a notice of a load, with the options that it names written as in {@code #load}. */
  String withLoadOptions(String message);

  /**
   * Runs a query in the SQL of another database. All queries of one account see the same moment.
   *
   * @param readers is given the columns, and returns what takes each row. The array is reused.
   */
  void query(
      SourceAccount account,
      String sql,
      Dictionary dictionary,
      RunContext context,
      Function<List<Column>, Consumer<long[]>> readers);

  /** Ends the transactions of its queries. */
  @Override
  void close();
}
