package io.herbrand.spark.submit;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/** An empty schema in H2, or in one of the servers that {@code .ci/with-servers} has started. */
final class OtherDatabase implements AutoCloseable {
  static final String PRODUCTS = "io.herbrand.spark.submit.OtherDatabase#products";

  final String schema = "job_" + UUID.randomUUID().toString().replace("-", "");
  final String url;
  final String password;
  private final Connection connection;

  OtherDatabase(String product) throws SQLException {
    // .ci/check-server-tests looks for this.
    System.out.println("testing on " + product);
    String[] server = serverOf(product).split("[?]user=herbrand&password=");
    password = server[server.length - 1];
    url =
        switch (product) {
          case "postgresql" -> server[0] + "?currentSchema=" + schema;
          case "mysql" -> server[0].replace("/herbrand", "/" + schema);
          default -> "jdbc:h2:mem:" + schema + ";SCHEMA=" + schema;
        };
    connection = DriverManager.getConnection(server[0].formatted(schema), "herbrand", password);
    run("CREATE SCHEMA " + schema);
    switch (product) {
      case "postgresql" -> run("SET search_path = " + schema);
      case "mysql" ->
          run(
              "USE " + schema,
              "ALTER DATABASE CHARACTER SET utf8mb4",
              "SET sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES'");
      default -> run("SET SCHEMA " + schema);
    }
  }

  static Stream<String> products() {
    return Stream.of("h2", "postgresql", "mysql").filter(product -> serverOf(product) != null);
  }

  private static String serverOf(String product) {
    return product.equals("h2")
        ? "jdbc:h2:mem:%s?user=herbrand&password=hunter2"
        : System.getenv("HERBRAND_TEST_" + product.toUpperCase(Locale.ROOT));
  }

  void run(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** Each row as its cells with commas between them. */
  List<String> lines(String query) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        List<String> cells = new ArrayList<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          cells.add(rows.getString(i));
        }
        lines.add(String.join(",", cells));
      }
    }
    return lines;
  }

  List<String> tables() throws SQLException {
    return lines(
        "SELECT lower(table_name) FROM information_schema.tables WHERE lower(table_schema) = '%s'"
            .formatted(schema));
  }

  @Override
  public void close() throws SQLException {
    run("DROP SCHEMA " + schema + (url.startsWith("jdbc:mysql") ? "" : " CASCADE"));
    connection.close();
  }
}
