package io.herbrand.spark.submit;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The database at a JDBC URL, and the login that the options of a place give for it. */
final class Database {
  private static final List<String> INPUT_OPTIONS =
      List.of(
          "table",
          "query",
          "user",
          "password_env",
          "partition_column",
          "lower_bound",
          "upper_bound",
          "partitions");

  /** Spark's names for the options of a partitioned read. */
  private static final Map<String, String> PARTITIONING =
      Map.of(
          "partition_column", "partitionColumn",
          "lower_bound", "lowerBound",
          "upper_bound", "upperBound",
          "partitions", "numPartitions");

  /** Without a size, PostgreSQL's driver holds all rows in memory. */
  private static final int FETCHED_ROWS = 10_000;

  private final Place place;
  private final Driver driver;
  private final Map<String, String> login = new HashMap<>();

  Database(Place place, Function<String, @Nullable String> environment) {
    this.place = place;
    this.driver = findDriver();
    String user = place.option("user");
    if (user != null) {
      login.put("user", user);
    }
    String variable = place.option("password_env");
    if (variable != null) {
      String password = environment.apply(variable);
      if (password == null) {
        // The name is not shown, as it may be the password itself.
        throw place.error(
            "the environment variable that password_env names is not set",
            "give the variable's name without $, and export it for the driver");
      }
      login.put("password", password);
    }
  }

  /** The table or the query of an input. */
  Source read(SparkSession session) {
    place.allow(INPUT_OPTIONS);
    String table = place.option("table");
    String query = place.option("query");
    if ((table == null) == (query == null)) {
      throw place.error(
          "a JDBC input needs either a table or a query",
          "add "
              + place.spelled("table", "TABLE")
              + " or "
              + place.spelled("query", "'SELECT ...'"));
    }
    long stated = PARTITIONING.keySet().stream().filter(place.options()::containsKey).count();
    if (stated > 0 && stated < PARTITIONING.size()) {
      throw place.error(
          "the options of a partitioned read are incomplete",
          "give partition_column, lower_bound, upper_bound and partitions");
    }
    DataFrameReader reader =
        session
            .read()
            .format("jdbc")
            .options(sparkOptions())
            .option("dbtable", table != null ? table : "(" + query + ") herbrand_query")
            .option("fetchsize", FETCHED_ROWS)
            .option("preferTimestampNTZ", true);
    if (stated > 0) {
      PARTITIONING.forEach((ours, theirs) -> reader.option(theirs, place.options().get(ours)));
    }
    try {
      return Source.of(place.name(), reader.load());
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw failure("read from", e);
    }
  }

  Map<String, String> sparkOptions() {
    Map<String, String> options = new HashMap<>(login);
    options.put("url", place.address());
    options.put("driver", driver.getClass().getName());
    return options;
  }

  Connection connect() throws SQLException {
    Properties properties = new Properties();
    properties.putAll(login);
    return driver.connect(place.address(), properties);
  }

  /** The action completes the words "cannot ... the database". */
  HerbrandException failure(String action, Throwable failure) {
    Throwable cause = failure;
    while (!(cause instanceof SQLException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return place.error(
        "cannot " + action + " the database: " + cause.getMessage(),
        "check the URL and the options, and that the driver and every executor can reach it");
  }

  /** DriverManager does not see the jars that spark-submit adds. */
  private Driver findDriver() {
    for (Driver candidate : ServiceLoader.load(Driver.class)) {
      try {
        if (candidate.acceptsURL(place.address())) {
          return candidate;
        }
      } catch (SQLException e) {
        throw failure("find", e);
      }
    }
    throw place.error(
        "no JDBC driver accepts the URL",
        "check the URL, and give the driver's jar to spark-submit with --jars");
  }
}
