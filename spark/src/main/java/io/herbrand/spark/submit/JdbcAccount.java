package io.herbrand.spark.submit;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.spark.submit.jdbc.DatabaseAccess;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The database at a JDBC URL, and the login that the options of a place give for it. */
final class JdbcAccount {
  private final DataLocation place;
  private final DatabaseAccess access;
  private final DatabaseAccess forTasks;

  JdbcAccount(
      SparkSession session, DataLocation place, Function<String, @Nullable String> environment) {
    this.place = place;
    String variable = place.option("password_env");
    String password = variable == null ? "" : environment.apply(variable);
    if (password == null) {
      // The name is not shown, as it may be the password itself.
      throw place.error(
          "the environment variable that password_env names is not set",
          "give the variable's name without $, and export it for the driver");
    }
    String user = Objects.requireNonNullElse(place.option("user"), "");
    String name = Objects.requireNonNullElse(variable, "");
    this.access = new DatabaseAccess(place.address(), user, name, password);
    this.forTasks =
        DatabaseAccess.of(place.address(), user, name, password, session.sparkContext().getConf());
    try {
      access.open().close();
    } catch (HerbrandException e) {
      throw place.error(
          e.problem(), "check the URL, and give the driver's jar to spark-submit with --jars");
    }
    if (forTasks.password() == null) {
      // An executor that lacks the password should not cost a whole run to find out.
      JavaSparkContext.fromSparkContext(session.sparkContext())
          .parallelize(List.of(forTasks), 1)
          .foreach(received -> received.open().close());
    }
  }

  /** The login in the form that may be sent to tasks. */
  DatabaseAccess access() {
    return forTasks;
  }

  /** Connects for one piece of work, since a run may leave hours between two. */
  <T> T ask(Function<SourceDatabase, T> question) {
    try (SourceDatabase source = access.open()) {
      return question.apply(source);
    } catch (HerbrandException e) {
      throw place.error(e);
    }
  }

  void tell(Consumer<SourceDatabase> order) {
    ask(
        source -> {
          order.accept(source);
          return source;
        });
  }

  /** The table that a user means by {@code name} or {@code schema.name}, in any case. */
  Optional<SourceTable> table(String name) {
    try {
      return Optional.of(ask(source -> source.table(name, new RunContext())));
    } catch (HerbrandException e) {
      if (e.code() != ErrorCode.UNKNOWN_TABLE) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** The column that is spelled so, or else the only one in any case. */
  SourceColumn column(List<SourceColumn> columns, String name, String remedy) {
    List<SourceColumn> alike =
        columns.stream().filter(column -> column.name().equalsIgnoreCase(name)).toList();
    for (SourceColumn column : alike) {
      if (alike.size() == 1 || column.name().equals(name)) {
        return column;
      }
    }
    String names = String.join(", ", columns.stream().map(SourceColumn::name).toList());
    throw place.error("the table has no column " + name, "it has " + names + "; " + remedy);
  }
}
