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
public final class StagingTable {
  /** Every database takes so many in one list. */
  private static final int MAX_LISTED = 1000;

  private final SourceTable target;
  private final List<Type.Field> columns;
  private final boolean targetIsNew;
  private final RunContext context = new RunContext();
  private final SourceTable table;

  private StagingTable(SourceTable target, List<Type.Field> columns, boolean targetIsNew) {
    this.target = target;
    this.columns = columns;
    this.targetIsNew = targetIsNew;
    String name = "herbrand_" + UUID.randomUUID().toString().substring(0, 8);
    this.table = new SourceTable(target.schema(), name, false);
  }

  /** For some columns of a table, which must have transactions. Nothing is created yet. */
  public static StagingTable like(
      SourceDatabase source, SourceTable target, List<SourceColumn> columns) {
    source.tell(
        new RunContext(), (call, metadata) -> SourceWrite.checkTransactional(metadata, target));
    List<Type.Field> fields =
        columns.stream().map(column -> new Type.Field(column.name(), column.type())).toList();
    return new StagingTable(target, fields, false);
  }

  /** For a table that {@link #publish} will make, as {@code name} or {@code schema.name}. */
  public static StagingTable forNew(SourceDatabase source, String name, List<Type.Field> columns) {
    return source.ask(
        new RunContext(),
        (call, metadata) -> {
          List<Type.Field> fields = new ArrayList<>();
          for (Type.Field column : columns) {
            fields.add(new Type.Field(metadata.asIfUnquoted(column.name()), column.type()));
          }
          return new StagingTable(metadata.toCreate(name), fields, true);
        });
  }

  public SourceTable table() {
    return table;
  }

  /** Makes the table, and gives its columns. They have the types of the target's. */
  public List<SourceColumn> create(SourceDatabase source) {
    try {
      source.tell(context, (call, metadata) -> execute(call, metadata, creating(metadata)));
      return source.columns(table, context);
    } catch (HerbrandException e) {
      dropAfter(source, table, e);
      throw e;
    }
  }

  /** Gives the target the rows of these writers, and no others. */
  public void publish(SourceDatabase source, List<Long> writers) {
    if (targetIsNew) {
      // Not every database can roll this back.
      source.tell(
          context,
          (call, metadata) -> execute(call, metadata, List.of(definition(metadata, target))));
    }
    try {
      source.tell(context, (call, metadata) -> execute(call, metadata, copying(metadata, writers)));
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

  private void dropAfter(SourceDatabase source, SourceTable dropped, HerbrandException failure) {
    try {
      drop(source, dropped);
    } catch (HerbrandException e) {
      failure.addSuppressed(e);
    }
  }

  private void drop(SourceDatabase source, SourceTable dropped) {
    source.tell(
        context,
        (call, metadata) ->
            execute(call, metadata, List.of("DROP TABLE IF EXISTS " + metadata.name(dropped))));
  }

  private List<String> creating(SourceMetadata metadata) throws SQLException {
    String create =
        targetIsNew
            ? definition(metadata, table)
            : "CREATE TABLE %s AS SELECT %s FROM %s WHERE 1 = 0"
                .formatted(
                    metadata.name(table),
                    metadata.names(columns, Type.Field::name),
                    metadata.name(target));
    return List.of(
        create,
        "ALTER TABLE %s ADD %s BIGINT".formatted(metadata.name(table), writerColumn(metadata)));
  }

  private List<String> copying(SourceMetadata metadata, List<Long> writers) throws SQLException {
    List<String> lists = new ArrayList<>();
    for (int from = 0; from < writers.size(); from += MAX_LISTED) {
      List<Long> some = writers.subList(from, Math.min(writers.size(), from + MAX_LISTED));
      String numbers = some.stream().map(String::valueOf).collect(Collectors.joining(", "));
      lists.add(writerColumn(metadata) + " IN (" + numbers + ")");
    }
    String wanted = lists.isEmpty() ? "1 = 0" : String.join(" OR ", lists);
    String names = metadata.names(columns, Type.Field::name);
    return List.of(
        "DELETE FROM " + metadata.name(target),
        "INSERT INTO %s (%s) SELECT %s FROM %s WHERE %s"
            .formatted(metadata.name(target), names, names, metadata.name(table), wanted));
  }

  private String definition(SourceMetadata metadata, SourceTable defined) throws SQLException {
    List<String> declared = new ArrayList<>();
    for (Type.Field column : columns) {
      declared.add(
          metadata.quote(column.name()) + " " + metadata.vendor().declaration(column.type()));
    }
    return "CREATE TABLE " + metadata.name(defined) + " (" + String.join(", ", declared) + ")";
  }

  /** It has the table's random name, which no column of the target has. */
  private String writerColumn(SourceMetadata metadata) throws SQLException {
    return metadata.quote(table.name());
  }

  private static void execute(SourceCall call, SourceMetadata metadata, List<String> statements)
      throws SQLException {
    SourceWrite.checkMayWrite(metadata.vendor().login);
    for (String sql : statements) {
      call.watch(metadata.connection().createStatement()).executeUpdate(sql);
    }
    call.commit(metadata.connection());
  }
}
