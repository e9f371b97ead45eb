package io.herbrand.jdbc.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/**
 * Runs seeded random statements on PostgreSQL and on Herbrand, and compares their types, rows and
 * counts. {@code -Ddifferential.checks} and {@code -Ddifferential.seed} give a longer or other run.
 */
@EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_POSTGRESQL", matches = ".+")
class PostgresDifferentialTest {
  private static final Pattern PARAMETER = Pattern.compile("\\{([A-Z]+)(?::([^}]*))?}");
  private static final int CHECKS_PER_SEED = 250;
  private static final int FAULTS_SHOWN = 12;

  private final List<String> faults = new ArrayList<>();
  private int checks;
  private int withRows;
  private int refusedByPostgres;
  private int refusedSteps;

  @Test
  void randomStatementsGiveWhatPostgresGives() throws SQLException {
    int wanted = Integer.getInteger("differential.checks", 2000);
    for (long seed = Long.getLong("differential.seed", 1); checks < wanted; seed++) {
      run(seed);
    }
    System.out.printf(
        "testing on postgresql: %d checks, %d with rows, %d differ; PostgreSQL refused %d more, and we %d%n",
        checks, withRows, faults.size(), refusedByPostgres, refusedSteps);
    faults.sort(Comparator.comparingInt(String::length));
    assertThat(String.join("\n", faults.subList(0, Math.min(faults.size(), FAULTS_SHOWN))))
        .isEmpty();
    assertThat(withRows).as("checks with rows").isGreaterThan(checks / 3);
    assertThat(refusedByPostgres).as("refused by PostgreSQL").isLessThan(checks / 20);
    assertThat(refusedSteps).as("refused recursions").isLessThan(checks / 100);
  }

  private void run(long seed) throws SQLException {
    RandomScript script = new RandomScript(seed);
    try (Connection theirs =
            DriverManager.getConnection(System.getenv("HERBRAND_TEST_POSTGRESQL"));
        Connection ours = DriverManager.getConnection("jdbc:herbrand:mem:");
        Statement settings = theirs.createStatement()) {
      // Temporary tables go with the connection.
      settings.execute("SET search_path = pg_temp; SET jit = off");
      for (String sql : script.setUp()) {
        assertThat(outcome(ours, sql, false)).isEqualTo(outcome(theirs, sql, false));
      }
      int end = checks + CHECKS_PER_SEED;
      while (checks < end) {
        for (RandomScript.Step step : script.next()) {
          if (!check(seed, step, theirs, ours)) {
            return;
          }
        }
      }
    }
  }

  /** Says whether the two databases still hold the same rows. */
  private boolean check(long seed, RandomScript.Step step, Connection theirs, Connection ours)
      throws SQLException {
    boolean reads = step.sql().matches("(?s)(SELECT|WITH|\\().*");
    List<String> expected;
    try {
      expected = outcome(theirs, step.sql(), step.sorted());
    } catch (SQLException e) {
      // It folds constants past their guards, and cannot run every FULL JOIN.
      refusedByPostgres++;
      return reads;
    }
    List<String> actual;
    try {
      actual = outcome(ours, step.sql(), step.sorted());
    } catch (SQLException e) {
      if (e.getSQLState().equals("42P19") && step.sql().contains("WITH RECURSIVE")) {
        // The manual lists the subqueries that a step cannot have.
        refusedSteps++;
        return reads;
      }
      actual = List.of(e.getSQLState() + " " + e.getMessage().lines().findFirst().orElse(""));
    }
    checks++;
    withRows += expected.size() > 1 && !expected.get(1).startsWith("[") ? 1 : 0;
    if (!actual.equals(expected)) {
      faults.add(
          "seed %d: %s%n  ours:   %.300s%n  theirs: %.300s"
              .formatted(seed, step.sql(), actual, expected));
      return reads;
    }
    return true;
  }

  /** The count of a write; or the types of a query, and then its rows. */
  private static List<String> outcome(Connection connection, String sql, boolean sorted)
      throws SQLException {
    Matcher parameters = PARAMETER.matcher(sql);
    try (PreparedStatement statement = connection.prepareStatement(parameters.replaceAll("?"))) {
      statement.setQueryTimeout(30);
      bind(statement, parameters, 0);
      if (!statement.execute()) {
        return List.of(statement.getUpdateCount() + " rows");
      }
      List<String> lines = lines(statement.getResultSet(), sorted);
      // From its second run on, a prepared query may keep its plan.
      for (int run = 1; run < 3 && parameters.find(0); run++) {
        bind(statement, parameters, run);
        lines.addAll(lines(statement.executeQuery(), sorted));
      }
      return lines;
    }
  }

  /** Binds each parameter to the value that is so many places after its own. */
  private static void bind(PreparedStatement statement, Matcher parameters, int shift)
      throws SQLException {
    parameters.reset();
    for (int index = 1; parameters.find(); index++) {
      Domain type = Domain.valueOf(parameters.group(1));
      if (parameters.group(2) == null) {
        statement.setNull(index, type.jdbc);
      } else {
        int place = (type.texts.indexOf(parameters.group(2)) + shift) % type.texts.size();
        statement.setObject(index, type.toJava(type.texts.get(place)));
      }
    }
  }

  private static List<String> lines(ResultSet result, boolean sorted) throws SQLException {
    ResultSetMetaData columns = result.getMetaData();
    boolean isOurs = result.getClass().getName().startsWith("io.herbrand");
    List<Integer> types = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      types.add(
          switch (columns.getColumnType(i)) {
            case Types.BIT -> Types.BOOLEAN;
            case Types.NUMERIC -> Types.DECIMAL;
            default -> columns.getColumnType(i);
          });
    }
    List<String> lines = new ArrayList<>();
    while (result.next()) {
      List<String> cells = new ArrayList<>();
      for (int i = 1; i <= types.size(); i++) {
        Object value = result.getObject(i);
        // Plans leave out the tests for NULL where a type says that there is none.
        boolean broken =
            value == null && isOurs && columns.isNullable(i) == ResultSetMetaData.columnNoNulls;
        cells.add(broken ? "NULL in a NOT NULL column" : cell(value));
      }
      lines.add(String.join("|", cells));
    }
    if (!sorted) {
      lines.sort(null);
    }
    lines.add(0, types.stream().map(JDBCType::valueOf).toList().toString());
    return lines;
  }

  /** PostgreSQL divides DECIMALs to fewer digits, and keeps a scale with each value. */
  private static String cell(Object value) {
    return value instanceof Number number
        ? new BigDecimal(number.toString())
            .round(new MathContext(12))
            .stripTrailingZeros()
            .toPlainString()
        : String.valueOf(value instanceof String text ? "'" + text + "'" : value);
  }
}
