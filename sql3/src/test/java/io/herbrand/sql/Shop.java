package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/** Another database with a table of orders, and one of ours to attach it to. */
final class Shop implements AutoCloseable {
  static final String PRODUCTS = "io.herbrand.sql.Shop#products";
  static final String SERVERS = "io.herbrand.sql.Shop#servers";
  static final String H2_PASSWORD = "opensesame";

  final String url;
  final Database database = new Database();
  final Session session = database.openSession(SessionOptions.defaults());
  private final String product;
  private final String schema = "shop_" + UUID.randomUUID().toString().replace("-", "");
  private final Connection connection;

  Shop(String product) throws SQLException {
    this.product = product;
    // .ci/check-server-tests looks for this.
    System.out.println("testing on " + product);
    String server = serverOf(product);
    if (product.equals("h2")) {
      url = "jdbc:h2:mem:" + schema + ";USER=me;PASSWORD=" + H2_PASSWORD;
      connection = DriverManager.getConnection(url);
    } else if (product.equals("mysql")) {
      url = server.replace("/herbrand?", "/" + schema + "?");
      connection = DriverManager.getConnection(server);
      there("CREATE DATABASE " + schema + " CHARACTER SET utf8mb4");
      there("USE " + schema, "SET sql_mode = 'ANSI_QUOTES'");
    } else {
      url = server + "&currentSchema=" + schema;
      connection = DriverManager.getConnection(url);
      there("CREATE SCHEMA " + schema);
    }
    there(
        """
        CREATE TABLE orders (id INT PRIMARY KEY, customer VARCHAR(20), total DECIMAL(8,2),
          placed DATE, state VARCHAR(9) DEFAULT 'new')""",
        """
        INSERT INTO orders (id, customer, total, placed) VALUES (1, 'ann', 10.50, '2024-01-05'),
          (2, 'Ann', 20, '2024-02-05'), (3, 'bob', 30.25, NULL), (4, NULL, 40, '2024-04-05')""");
  }

  /** H2, and the servers that {@code .ci/with-servers} has started. */
  static Stream<String> products() {
    return Stream.concat(Stream.of("h2"), servers());
  }

  static Stream<String> servers() {
    return Stream.of("postgresql", "mysql").filter(product -> !serverOf(product).isEmpty());
  }

  private static String serverOf(String product) {
    return System.getenv().getOrDefault("HERBRAND_TEST_" + product.toUpperCase(Locale.ROOT), "");
  }

  void there(String... statements) throws SQLException {
    for (String sql : statements) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(sql);
      }
    }
  }

  /** Makes a view with the numbers {@code n} from 1, and a text for each. */
  void createNumbers(String view, long count) throws SQLException {
    String rows =
        switch (product) {
          case "postgresql" -> "SELECT generate_series(1, %d) AS n";
          case "mysql" -> "SELECT cast(seq AS SIGNED) AS n FROM seq_1_to_%d";
          default -> "SELECT x AS n FROM system_range(1, %d)";
        };
    there(
        "CREATE VIEW %s AS SELECT n, concat('n', n) AS label FROM (%s) AS numbers"
            .formatted(view, rows.formatted(count)));
  }

  void attach() {
    run("ATTACH OR REPLACE '" + url + "' AS shop");
  }

  List<String> run(String statement) {
    return Answers.lines(session.execute(statement));
  }

  /** What a query would send, in lower case, without quotes and without the schema. */
  String sent(String query) {
    return run("EXPLAIN " + query).stream()
        .filter(line -> line.startsWith("shop."))
        .findFirst()
        .orElse("no rows")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\"`]", "")
        .replaceAll("^.*?:= (from shop: )?|(public|" + schema + ")\\.|\\.$", "");
  }

  void assertFails(String statement, String... messages) {
    assertThatThrownBy(() -> run(statement))
        .isInstanceOf(HerbrandException.class)
        .hasMessageContainingAll(messages);
  }

  @Override
  public void close() throws SQLException {
    session.close();
    connection.close();
  }
}
