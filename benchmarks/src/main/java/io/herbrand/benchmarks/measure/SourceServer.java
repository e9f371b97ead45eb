package io.herbrand.benchmarks.measure;

import java.util.Optional;

/** A throw-away server that {@code .ci/with-servers} starts, and its way to say a few things. */
public enum SourceServer {
  POSTGRESQL(
      "PostgreSQL",
      "SELECT generate_series(0::bigint, %d) AS id",
      "TIMESTAMP '2024-01-01 00:00:00' + id * INTERVAL '1 second'",
      "VACUUM",
      10_000),
  /** Its driver streams only at this fetch size. */
  MYSQL(
      "MariaDB",
      "SELECT cast(seq AS SIGNED) AS id FROM seq_0_to_%d",
      "TIMESTAMP '2024-01-01 00:00:00' + INTERVAL id SECOND",
      "ANALYZE TABLE",
      Integer.MIN_VALUE);

  private final String title;
  private final String ids;
  private final String moment;
  private final String settle;
  private final int fetchSize;

  SourceServer(String title, String ids, String moment, String settle, int fetchSize) {
    this.title = title;
    this.ids = ids;
    this.moment = moment;
    this.settle = settle;
    this.fetchSize = fetchSize;
  }

  public String title() {
    return title;
  }

  /** Empty if it has not been started. */
  public Optional<String> url() {
    return Optional.ofNullable(System.getenv("HERBRAND_TEST_" + name()));
  }

  /** Makes a table with the columns of {@link Orders}, a price, a time and a unique text. */
  String create(String table, int rows) {
    return """
        CREATE TABLE %s AS SELECT id, cast(id * 31 %% 1000 AS INTEGER) AS shop,
          cast(id * 7919 %% 10007 AS INTEGER) AS cents, concat('note ', id %% 100000) AS note,
          cast(id %% 99991 / 100.0 AS DECIMAL(8,2)) AS price, %s AS placed,
          concat('order-', id * 2654435761 %% 4294967296) AS reference
        FROM (%s) AS ids"""
        .formatted(table, moment, ids.formatted(rows - 1));
  }

  /** Spares the first reader the work that the server has put off. */
  String settle(String table) {
    return settle + " " + table;
  }

  int fetchSize() {
    return fetchSize;
  }
}
