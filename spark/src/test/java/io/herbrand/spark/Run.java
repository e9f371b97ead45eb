package io.herbrand.spark;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A program on small tables, for one test. */
final class Run {
  private final SparkSession session;
  private final SparkReasoner reasoner;

  Run(String rules) {
    this(Strategy.DEFAULT.session(), rules);
  }

  Run(SparkSession session, String rules) {
    this.session = session;
    this.reasoner = new SparkReasoner(session).addRules(rules);
  }

  Run with(String predicate, String schema, Object... cells) {
    reasoner.addInput(predicate, LocalSpark.table(session, schema, cells));
    return this;
  }

  Run withQuery(String predicate, String sql) {
    reasoner.addInput(predicate, session.sql(sql));
    return this;
  }

  /** Gives {@code edge} the path 0, 1, ... {@code length}. */
  Run withChain(int length) {
    return withQuery("edge", "SELECT id AS a, id + 1 AS b FROM range(" + length + ")");
  }

  Run maxRounds(long rounds) {
    reasoner.maxRounds(rounds);
    return this;
  }

  List<String> lines(String predicate) {
    return read(predicate, LocalSpark::lines);
  }

  long count(String predicate) {
    return read(predicate, Dataset::count);
  }

  <T> T read(String predicate, Function<Dataset<Row>, T> reader) {
    try (reasoner) {
      return reader.apply(reasoner.derive(predicate).get(predicate));
    }
  }

  String failure(String predicate) {
    try {
      throw new AssertionError("no failure, but " + lines(predicate));
    } catch (SparkReasoningException e) {
      return e.getMessage();
    }
  }
}
