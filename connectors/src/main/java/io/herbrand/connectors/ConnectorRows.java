package io.herbrand.connectors;

import io.herbrand.connectors.csv.CsvLoad;
import io.herbrand.connectors.csv.CsvOptions;
import io.herbrand.connectors.jdbc.BatchConsumer;
import io.herbrand.connectors.jdbc.DataSources;
import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceTransaction;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.external.ExternalRows;
import io.herbrand.storage.external.SourceAccount;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves a rule program's {@code #load} from CSV files, and its {@code #import} over JDBC. */
public final class ConnectorRows implements ExternalRows {
  private final Map<SourceAccount, SourceTransaction> transactions = new HashMap<>();

  @Override
  public Table load(
      Path file, List<LoadOption> options, Dictionary dictionary, RunContext context) {
    CsvOptions csv = CsvOptions.defaults();
    for (LoadOption option : options) {
      try {
        csv = csv.with(option.name(), option.value());
      } catch (HerbrandException e) {
        throw e.at(option.location());
      }
    }
    return new CsvLoad(file, csv, dictionary, context).infer(SegmentStore.MEMORY);
  }

  @Override
  public String withLoadOptions(String message) {
    return CsvOptions.reword(message, ConnectorRows::asArgument);
  }

  private static String asArgument(String name, @Nullable String value) {
    return value == null ? name : name + ": " + value.replace("\\", "\\\\").replace('\'', '"');
  }

  @Override
  public void query(
      SourceAccount account,
      String sql,
      Dictionary dictionary,
      RunContext context,
      Function<List<Column>, Consumer<long[]>> readers) {
    transactions
        .computeIfAbsent(account, ConnectorRows::begin)
        .query(sql, dictionary, context, columns -> rowByRow(columns, readers));
  }

  private static SourceTransaction begin(SourceAccount account) {
    // A transaction outlives its closed source, and then closes its own connection.
    try (SourceDatabase source =
        DataSources.open(account.source(), account.user(), account.password())) {
      return source.begin();
    }
  }

  private static BatchConsumer rowByRow(
      List<SourceColumn> columns, Function<List<Column>, Consumer<long[]>> readers) {
    Consumer<long[]> reader =
        readers.apply(
            columns.stream().map(each -> new Column(each.name(), each.type(), true)).toList());
    long[] row = new long[columns.size()];
    return (words, count) -> {
      for (int i = 0; i < count; i++) {
        for (int column = 0; column < row.length; column++) {
          row[column] = words[column][i];
        }
        reader.accept(row);
      }
      return true;
    };
  }

  @Override
  public void close() {
    for (SourceTransaction transaction : transactions.values()) {
      transaction.close();
    }
  }
}
