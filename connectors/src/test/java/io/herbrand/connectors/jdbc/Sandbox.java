package io.herbrand.connectors.jdbc;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** An empty schema in H2, or in one of the servers that {@code .ci/with-servers} has started. */
final class Sandbox implements AutoCloseable {
  static final RunContext NEVER = new RunContext();

  final String product;
  final String url;
  final SourceDatabase source;
  final Dictionary dictionary = new Dictionary();
  final String schema = "s_" + UUID.randomUUID().toString().replace("-", "");
  private final Connection connection;

  Sandbox(String product) throws SQLException {
    this.product = product;
    String server = System.getenv("HERBRAND_TEST_" + product.toUpperCase(Locale.ROOT));
    url =
        switch (product) {
          case "postgresql" -> server + "&currentSchema=" + schema;
          case "mysql" ->
              server.replace("/herbrand?", "/" + schema + "?") + "&createDatabaseIfNotExist=true";
          default -> "jdbc:h2:mem:" + schema + ";USER=me;PASSWORD=opensesame";
        };
    connection = DriverManager.getConnection(url);
    switch (product) {
      case "postgresql" -> run("CREATE SCHEMA " + schema);
      case "mysql" ->
          run(
              "ALTER DATABASE CHARACTER SET utf8mb4",
              "SET sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES', time_zone = '+02:00'");
      default -> {}
    }
    source = SourceDatabase.of(url, "", "");
    // .ci/check-server-tests looks for this.
    System.out.println("testing on " + product);
  }

  static Stream<String> products() {
    return Stream.concat(Stream.of("h2"), servers());
  }

  static Stream<String> servers() {
    return Stream.of("postgresql", "mysql")
        .filter(
            product -> System.getenv("HERBRAND_TEST_" + product.toUpperCase(Locale.ROOT)) != null);
  }

  void run(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** What stands after FROM for a column {@code n} that counts from 1. */
  String numbers(long count) {
    return switch (product) {
      case "postgresql" -> "(SELECT generate_series(1, " + count + ") AS n) AS numbers";
      case "mysql" -> "(SELECT seq AS n FROM seq_1_to_" + count + ") AS numbers";
      default -> "(SELECT x AS n FROM system_range(1, " + count + ")) AS numbers";
    };
  }

  SourceTable table(String name) {
    return source.table(name, NEVER);
  }

  List<SourceColumn> columns(String table) {
    return source.columns(table(table), NEVER);
  }

  List<List<Value>> read(String table, SourceFilter... filters) {
    return read(table, columns(table), filters);
  }

  List<List<Value>> read(String table, List<SourceColumn> columns, SourceFilter... filters) {
    List<List<Value>> rows = new ArrayList<>();
    read(source, table(table), columns, List.of(filters), adding(rows));
    return rows;
  }

  List<List<Value>> query(String sql) {
    List<List<Value>> rows = new ArrayList<>();
    query(source, sql, NEVER, columns -> adding(rows));
    return rows;
  }

  void query(
      SourceDatabase from,
      String sql,
      RunContext context,
      Function<List<SourceColumn>, BatchConsumer> readers) {
    try (SourceTransaction transaction = from.begin()) {
      transaction.query(sql, dictionary, context, readers);
    }
  }

  static List<List<String>> texts(List<List<Value>> rows) {
    return rows.stream().map(row -> row.stream().map(Coercion::toText).toList()).toList();
  }

  private BatchConsumer adding(List<List<Value>> rows) {
    return (words, count) -> {
      for (int row = 0; row < count; row++) {
        List<Value> values = new ArrayList<>();
        for (long[] column : words) {
          values.add(dictionary.decode(column[row]));
        }
        rows.add(values);
      }
      return true;
    };
  }

  void read(
      SourceDatabase from,
      SourceTable table,
      List<SourceColumn> columns,
      List<SourceFilter> filters,
      BatchConsumer reader) {
    try (SourceTransaction transaction = from.begin()) {
      transaction.read(table, columns, filters, () -> dictionary, NEVER, reader);
    }
  }

  Insertion insertion(String table, List<List<Value>> values, String replaced) {
    List<SourceColumn> columns = columns(table);
    Rows rows = new Rows(columns.size(), MemoryBudget.unlimited());
    values.forEach(row -> rows.add(row.stream().mapToLong(dictionary::encode).toArray()));
    return new Insertion(table(table), columns, rows, replaced);
  }

  void write(Insertion... insertions) {
    source.write(List.of(insertions), dictionary, NEVER);
  }

  @Override
  public void close() throws SQLException {
    source.close();
    switch (product) {
      case "postgresql" -> run("DROP SCHEMA " + schema + " CASCADE");
      case "mysql" -> run("DROP DATABASE " + schema);
      default -> {}
    }
    connection.close();
  }
}
