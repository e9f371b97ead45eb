package io.herbrand.benchmarks.logictest;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** What came of running one sqllogictest file on a new database. */
record FileRun(String file, int queries, List<Failure> failures) {
  private static final String WRONG_ANSWER = "wrong answer";
  private static final String AFTER_REFUSED_WRITE = "other rows, after a write that we refused";
  private static final Pattern WRITE =
      Pattern.compile("(?is)\\s*(INSERT|REPLACE|UPDATE|DELETE)\\b.*");
  private static final int TIMEOUT_SECONDS = 60;

  /** A step that did not do what the file says. Failures of one kind have the same cause. */
  record Failure(String file, LogicTestStep step, String cause, String detail) {
    /** After one, our tables no longer hold what the file's answers were computed from. */
    boolean isRefusedWrite() {
      return step.header().get(1).equals("ok") && WRITE.matcher(step.sql()).matches();
    }
  }

  /** Runs all statements, and one query in every {@code stride}. */
  static FileRun of(String file, List<LogicTestStep> steps, int stride) throws SQLException {
    List<Failure> failures = new ArrayList<>();
    String mismatch = WRONG_ANSWER;
    int seen = 0;
    int queries = 0;
    String url = "jdbc:herbrand:mem:" + UUID.randomUUID() + ";threads=1";
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(TIMEOUT_SECONDS);
      for (LogicTestStep step : steps) {
        if (!step.isQuery() || seen++ % stride == 0) {
          queries += step.isQuery() ? 1 : 0;
          Optional<Failure> failure = check(file, step, statement, mismatch);
          failure.ifPresent(failures::add);
          if (failure.filter(Failure::isRefusedWrite).isPresent()) {
            mismatch = AFTER_REFUSED_WRITE;
          }
        }
      }
    }
    return new FileRun(file, queries, failures);
  }

  long passed() {
    return queries - failures.stream().filter(failure -> failure.step().isQuery()).count();
  }

  private static Optional<Failure> check(
      String file, LogicTestStep step, Statement statement, String mismatch) {
    boolean mustFail = !step.isQuery() && step.header().get(1).equals("error");
    try {
      if (!step.isQuery()) {
        statement.execute(step.sql());
        return mustFail
            ? Optional.of(new Failure(file, step, "statement accepted", "it should fail"))
            : Optional.empty();
      }
      try (ResultSet result = statement.executeQuery(step.sql())) {
        List<String> answer = LogicTestAnswer.of(result, step);
        return answer.equals(step.expected())
            ? Optional.empty()
            : Optional.of(
                new Failure(
                    file, step, mismatch, "expected " + step.expected() + ", got " + answer));
      }
    } catch (SQLException e) {
      String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      // Without its place, names and numbers, a message stands for a kind of failure.
      String kind =
          message.replaceFirst("^\\S*\\d+:\\d+: ", "").replaceAll("'[^']*'|\\w*\\d\\w*", "_");
      String cause = (step.isQuery() ? "query " : "statement ") + e.getSQLState() + " " + kind;
      return mustFail ? Optional.empty() : Optional.of(new Failure(file, step, cause, message));
    }
  }
}
