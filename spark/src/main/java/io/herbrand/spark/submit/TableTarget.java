package io.herbrand.spark.submit;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.jdbc.JdbcDialect;
import org.apache.spark.sql.jdbc.JdbcDialects;
import org.jspecify.annotations.Nullable;

/**
 * A table of a database. Tasks commit one by one, and one that is run again may commit twice. So
 * they fill another table, whose rows are counted and then copied in one transaction.
 */
final class TableTarget implements Target {
  private static final String IDENTIFIER = "(?:[\\p{L}\\p{N}_$]+|\"[^\"]+\"|`[^`]+`|\\[[^\\]]+\\])";
  private static final Pattern TABLE = Pattern.compile("((?:" + IDENTIFIER + "\\.)*)" + IDENTIFIER);

  /** Names come from headers and rule files, and not every dialect escapes what it quotes. */
  private static final Pattern COLUMN = Pattern.compile("[\\p{L}\\p{M}\\p{N}_ ]+");

  private final Place place;
  private final Database database;
  private final JdbcDialect dialect;
  private final boolean overwrite;
  private final String table;
  private final String staging;
  private @Nullable Dataset<Row> staged;

  TableTarget(Place place, boolean overwrite, Function<String, @Nullable String> environment) {
    place.allow(List.of("table", "user", "password_env"));
    this.place = place;
    this.database = new Database(place, environment);
    this.dialect = JdbcDialects.get(place.address());
    this.overwrite = overwrite;
    this.table = Objects.requireNonNullElse(place.option("table"), "");
    Matcher name = TABLE.matcher(table);
    if (!name.matches()) {
      throw place.error(
          "a JDBC output needs the name of a table, as SQL writes it",
          "add " + place.spelled("table", "TABLE"));
    }
    this.staging = name.group(1) + "herbrand_" + UUID.randomUUID().toString().substring(0, 8);
  }

  @Override
  public void check(List<String> columns) {
    for (String column : columns) {
      if (!COLUMN.matcher(column).matches()) {
        throw place.error(
            "the column " + column + " has more than letters, digits, spaces and _ in its name",
            "rename it with #columns");
      }
    }
    columnsInTable(columns);
  }

  @Override
  public void stage(Dataset<Row> rows) {
    long expected = rows.count();
    staged = rows;
    write(rows, staging);
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement();
        ResultSet count = statement.executeQuery("SELECT COUNT(*) FROM " + staging)) {
      long found = count.next() ? count.getLong(1) : 0;
      if (found != expected) {
        throw place.error(
            "the database got %s rows for %s, as happens when a task runs twice"
                .formatted(found, expected),
            table + " is unchanged; run this again, without spark.speculation");
      }
    } catch (SQLException e) {
      throw database.failure("write to", e);
    }
  }

  @Override
  public void publish() {
    Dataset<Row> rows = Objects.requireNonNull(staged);
    List<String> columns = List.of(rows.columns());
    List<String> existing = columnsInTable(columns);
    if (existing == null) {
      write(rows.limit(0), table);
    }
    String insert =
        "INSERT INTO %s (%s) SELECT %s FROM %s"
            .formatted(
                table, quoted(existing == null ? columns : existing), quoted(columns), staging);
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      try {
        statement.executeUpdate("DELETE FROM " + table);
        statement.executeUpdate(insert);
        connection.commit();
      } catch (SQLException e) {
        connection.rollback();
        throw e;
      }
    } catch (SQLException e) {
      if (existing == null) {
        drop(table);
      }
      throw database.failure("write to", e);
    }
  }

  @Override
  public void cleanUp() {
    if (staged != null) {
      drop(staging);
    }
  }

  /** How the table spells these columns, or null if there is no such table. */
  private @Nullable List<String> columnsInTable(List<String> wanted) {
    List<String> present = presentColumns();
    if (present == null) {
      return null;
    } else if (!overwrite) {
      throw place.error(
          "the table " + table + " exists", "add --overwrite to replace its rows, or name another");
    }
    List<String> spelled = new ArrayList<>();
    for (String column : wanted) {
      List<String> alike = present.stream().filter(column::equalsIgnoreCase).toList();
      if (alike.size() != 1 && !alike.contains(column)) {
        throw place.error(
            "the table " + table + " has no column " + column,
            "name the result's columns with #columns; the table has " + String.join(", ", present));
      }
      spelled.add(alike.size() == 1 ? alike.get(0) : column);
    }
    return spelled;
  }

  private @Nullable List<String> presentColumns() {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      try (ResultSet none = statement.executeQuery(dialect.getSchemaQuery(table))) {
        ResultSetMetaData columns = none.getMetaData();
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          names.add(columns.getColumnLabel(i));
        }
        return names;
      } catch (SQLException e) {
        if (dialect.isObjectNotFoundException(e)) {
          return null;
        }
        throw e;
      }
    } catch (SQLException e) {
      throw database.failure("write to", e);
    }
  }

  /** Makes a table, which must not exist. */
  private void write(Dataset<Row> rows, String name) {
    try {
      rows.write().format("jdbc").options(database.sparkOptions()).option("dbtable", name).save();
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw database.failure("write to", e);
    }
  }

  private void drop(String name) {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      statement.executeUpdate("DROP TABLE " + name);
    } catch (SQLException e) {
      if (!dialect.isObjectNotFoundException(e)) {
        Job.LOG.warn("cannot drop the table {}: {}", name, e.getMessage());
      }
    }
  }

  private String quoted(List<String> columns) {
    return columns.stream().map(dialect::quoteIdentifier).collect(Collectors.joining(", "));
  }
}
