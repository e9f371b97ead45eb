package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Type;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * A table of another database that many writers, such as Spark's tasks, fill, each in its own
 * transactions, before its rows replace those of a target in one. Its last column holds the
 * writer's number, so that the rows of a writer that failed or was replaced can be left out.
 */
public record StagingTable(
    SourceTable target, List<Type.Field> columns, boolean targetIsNew, SourceTable table) {
  /** Every database takes so many in one list. */
  private static final int MAX_LISTED = 1000;

  private StagingTable(SourceTable target, List<Type.Field> columns, boolean targetIsNew) {
    this(target, columns, targetIsNew, new SourceTable(target.schema(), randomName(), false));
  }

  private static String randomName() {
    return "herbrand_" + UUID.randomUUID().toString().substring(0, 8);
  }

  /** For some columns of a table, which must have transactions. Nothing is created yet. */
  public static StagingTable like(
      SourceDatabase source, SourceTable target, List<SourceColumn> columns) {
    source.tell(new RunContext(), session -> SourceWrite.checkTransactional(session, target));
    List<Type.Field> fields =
        columns.stream().map(column -> new Type.Field(column.name(), column.type())).toList();
    return new StagingTable(target, fields, false);
  }

  /** For a table that {@link #publish} will make, as {@code name} or {@code schema.name}. */
  public static StagingTable forNew(SourceDatabase source, String name, List<Type.Field> columns) {
    return source.ask(
        new RunContext(),
        session -> {
          List<Type.Field> fields = new ArrayList<>();
          for (Type.Field column : columns) {
            fields.add(new Type.Field(session.asIfUnquoted(column.name()), column.type()));
          }
          return new StagingTable(session.toCreate(name), fields, true);
        });
  }

  /** Makes the table, and gives its columns. They have the types of the target's. */
  public List<SourceColumn> create(SourceDatabase source) {
    try {
      execute(source, this::creating);
      return source.columns(table, new RunContext());
    } catch (HerbrandException e) {
      dropAfter(source, table, e);
      throw e;
    }
  }

  /** Gives the target the rows of these writers, and no others. */
  public void publish(SourceDatabase source, List<Long> writers) {
    if (targetIsNew) {
      // Not every database can roll this back.
      execute(source, session -> List.of(definition(session, target)));
    }
    try {
      execute(source, session -> copying(session, writers));
    } catch (HerbrandException e) {
      if (targetIsNew) {
        dropAfter(source, target, e);
      }
      throw e;
    }
  }

  public void drop(SourceDatabase source) {
    drop(source, table);
  }

  private static void dropAfter(
      SourceDatabase source, SourceTable dropped, HerbrandException failure) {
    try {
      drop(source, dropped);
    } catch (HerbrandException e) {
      failure.addSuppressed(e);
    }
  }

  private static void drop(SourceDatabase source, SourceTable dropped) {
    execute(source, session -> List.of("DROP TABLE IF EXISTS " + session.name(dropped)));
  }

  private List<String> creating(SourceSession session) throws SQLException {
    String create =
        targetIsNew
            ? definition(session, table)
            : "CREATE TABLE %s AS SELECT %s FROM %s WHERE 1 = 0"
                .formatted(
                    session.name(table),
                    session.names(columns, Type.Field::name),
                    session.name(target));
    return List.of(
        create,
        "ALTER TABLE %s ADD %s BIGINT".formatted(session.name(table), writerColumn(session)));
  }

  private List<String> copying(SourceSession session, List<Long> writers) throws SQLException {
    List<String> lists = new ArrayList<>();
    for (int from = 0; from < writers.size(); from += MAX_LISTED) {
      List<Long> some = writers.subList(from, Math.min(writers.size(), from + MAX_LISTED));
      String numbers = some.stream().map(String::valueOf).collect(Collectors.joining(", "));
      lists.add(writerColumn(session) + " IN (" + numbers + ")");
    }
    String wanted = lists.isEmpty() ? "1 = 0" : String.join(" OR ", lists);
    String names = session.names(columns, Type.Field::name);
    return List.of(
        "DELETE FROM " + session.name(target),
        "INSERT INTO %s (%s) SELECT %s FROM %s WHERE %s"
            .formatted(session.name(target), names, names, session.name(table), wanted));
  }

  private String definition(SourceSession session, SourceTable defined) throws SQLException {
    List<String> declared = new ArrayList<>();
    for (Type.Field column : columns) {
      declared.add(
          session.quote(column.name()) + " " + session.vendor().declaration(column.type()));
    }
    return "CREATE TABLE " + session.name(defined) + " (" + String.join(", ", declared) + ")";
  }

  /** It has the table's random name, which no column of the target has. */
  private String writerColumn(SourceSession session) throws SQLException {
    return session.quote(table.name());
  }

  /** Runs some statements as one transaction. */
  private static void execute(
      SourceDatabase source, SourceDatabase.Question<List<String>> statements) {
    source.tell(
        new RunContext(),
        session -> {
          List<String> texts = statements.ask(session);
          SourceWrite.checkMayWrite(session.vendor().login);
          for (String sql : texts) {
            session.statement().executeUpdate(sql);
          }
          session.commit();
        });
  }
}
