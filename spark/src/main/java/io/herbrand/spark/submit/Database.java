package io.herbrand.spark.submit;

import io.herbrand.spark.submit.jdbc.Access;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.jdbc.Source;
import io.herbrand.storage.jdbc.SourceColumn;
import io.herbrand.storage.jdbc.SourceTable;
import io.herbrand.storage.limit.Cancellation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The database at a JDBC URL, and the login that the options of a place give for it. */
final class Database {
  private final Place place;
  private final Access access;
  private final Access forTasks;

  Database(SparkSession session, Place place, Function<String, @Nullable String> environment) {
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
    this.access = new Access(place.address(), user, name, password);
    this.forTasks =
        Access.of(place.address(), user, name, password, session.sparkContext().getConf());
    try {
      access.open().close();
    } catch (HerbrandException e) {
      throw place.error(
          e.problem(), "check the URL, and give the driver's jar to spark-submit with --jars");
    }
    if (forTasks.password() == null) {
      checkOnExecutor(session, forTasks);
    }
  }

  /** An executor that lacks the password should not cost a whole run to find out. */
  private static void checkOnExecutor(SparkSession session, Access sent) {
    JavaSparkContext.fromSparkContext(session.sparkContext())
        .parallelize(List.of(sent), 1)
        .foreach(received -> received.open().close());
  }

  /** For tasks. */
  Access access() {
    return forTasks;
  }

  /** Connects for one piece of work, since a run may leave hours between two. */
  <T> T ask(Function<Source, T> question) {
    try (Source source = access.open()) {
      return question.apply(source);
    } catch (HerbrandException e) {
      throw place.error(e);
    }
  }

  void tell(Consumer<Source> order) {
    ask(
        source -> {
          order.accept(source);
          return source;
        });
  }

  /** The table that a user means by {@code name} or {@code schema.name}, in any case. */
  Optional<SourceTable> table(String name) {
    try {
      return Optional.of(ask(source -> source.table(name, new Cancellation())));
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
