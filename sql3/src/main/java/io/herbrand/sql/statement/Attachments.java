package io.herbrand.sql.statement;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Removal;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.attached.Attachment;
import io.herbrand.sql.table.attached.SourceTransactions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** ATTACH and DETACH. No message repeats a word of the options, as any may be a password. */
final class Attachments {
  private static final String USER = "user";
  private static final String PASSWORD = "password";
  private static final String PASSWORD_ENV = "password_env";
  private static final String SCHEMA = "schema";
  private static final Set<String> OPTIONS = Set.of(USER, PASSWORD, PASSWORD_ENV, SCHEMA);

  private final StatementText source;
  private final NameResolver names;

  Attachments(StatementText source) {
    this.source = source;
    this.names = new NameResolver(source);
  }

  Catalog attach(Statement.Attach attach, StatementRun execution) {
    Catalog catalog = execution.catalog();
    String name = attach.name().getSimple();
    Map<String, String> options = options(attach.options());
    Attachment old = Attachment.find(name, catalog).orElse(null);
    boolean replaces =
        old != null && (old.isForgotten() || attach.existing() == Statement.Existing.REPLACE);
    if (old != null && !replaces) {
      if (attach.existing() == Statement.Existing.KEEP) {
        return catalog;
      }
      throw source
          .error(attach.name(), ErrorCode.DUPLICATE_NAME, name + " is already attached")
          .withHint("write ATTACH OR REPLACE, or ATTACH IF NOT EXISTS");
    }
    if (!replaces) {
      // A name that is taken should fail before anything connects.
      names.at(attach.name(), () -> catalog.edit().withSchema(name));
    }
    Attachment attachment = attachment(attach, options);
    List<AttachedTable> tables =
        names.at(attach.url(), () -> describe(attachment, options.get(SCHEMA), execution));
    UnaryOperator<Catalog> add = before -> before.edit().withSchema(attachment, tables);
    return names.at(
        attach.name(),
        () ->
            replaces
                ? catalog.edit().replacing(Removal.ofSchema(catalog, name), add)
                : add.apply(catalog));
  }

  Catalog detach(Statement.Detach detach, Catalog catalog) {
    String name = detach.name().getSimple();
    if (Attachment.find(name, catalog).isEmpty()) {
      if (detach.ifExists() && !catalog.schemas().contains(name)) {
        return catalog;
      }
      throw source.error(
          detach.name(), ErrorCode.UNKNOWN_TABLE, "no database is attached as " + name);
    }
    List<String> users =
        Removal.ofSchema(catalog, name).dependents().stream().map(each -> each.label()).toList();
    if (!detach.cascade() && !users.isEmpty()) {
      throw source
          .error(
              detach.name(),
              ErrorCode.HAS_DEPENDENTS,
              name + " is used by " + String.join(", ", users))
          .withHint("drop what uses it first, or add CASCADE");
    }
    return catalog.edit().withoutSchema(name, true);
  }

  private Attachment attachment(Statement.Attach attach, Map<String, String> options) {
    String url = StatementParser.stringValue(attach.url());
    if (!url.startsWith("jdbc:")) {
      throw source
          .error(attach.url(), ErrorCode.INVALID_ARGUMENT, "this is no JDBC URL")
          .withHint("one looks like jdbc:postgresql://host/database");
    }
    Attachment.Login login =
        new Attachment.Login(
            url, options.getOrDefault(USER, ""), options.getOrDefault(PASSWORD_ENV, ""));
    return new Attachment(attach.name().getSimple(), login, options.getOrDefault(PASSWORD, ""));
  }

  private Map<String, String> options(List<Statement.CopyOption> given) {
    Map<String, String> options = new HashMap<>();
    for (Statement.CopyOption option : given) {
      String name = option.name().getSimple();
      SqlNode value = option.value();
      if (!OPTIONS.contains(name)) {
        throw invalid(option, "ATTACH has no such option")
            .withHint("it takes USER, PASSWORD_ENV, PASSWORD and SCHEMA");
      }
      String shown = name.toUpperCase(Locale.ROOT);
      if (value == null || value instanceof SqlIdentifier || value instanceof SqlNodeList) {
        throw invalid(option, shown + " needs a text in single quotes");
      }
      if (options.put(name, StatementParser.stringValue(value)) != null) {
        throw invalid(option, shown + " is given twice");
      }
      if ("".equals(options.get(SCHEMA))) {
        throw invalid(option, "SCHEMA is empty");
      }
      if (options.containsKey(PASSWORD) && options.containsKey(PASSWORD_ENV)) {
        throw invalid(option, "give PASSWORD or PASSWORD_ENV, but not both");
      }
    }
    return options;
  }

  private HerbrandException invalid(Statement.CopyOption option, String problem) {
    return source.error(option.name(), ErrorCode.INVALID_ARGUMENT, problem);
  }

  private static List<AttachedTable> describe(
      Attachment attachment, @Nullable String schema, StatementRun execution) {
    SourceDatabase database = SourceTransactions.of(execution.access()).databaseOf(attachment);
    RunContext context = execution.context();
    List<SourceTable> remote =
        schema == null ? database.tables(null, context) : tablesIn(schema, database, context);
    List<String> siblings = remote.stream().map(SourceTable::name).toList();
    List<AttachedTable> tables = new ArrayList<>();
    for (SourceTable table : remote) {
      // A broken view, or a table that the user may not read, must not hide all the others.
      List<SourceColumn> columns = database.readableColumns(table, context);
      if (!columns.isEmpty()) {
        String name = AttachedTable.localName(table.name(), siblings);
        tables.add(AttachedTable.of(name, attachment, table, columns));
      }
    }
    return tables;
  }

  private static List<SourceTable> tablesIn(
      String schema, SourceDatabase database, RunContext context) {
    for (String spelling :
        List.of(schema, schema.toLowerCase(Locale.ROOT), schema.toUpperCase(Locale.ROOT))) {
      List<SourceTable> tables = database.tables(spelling, context);
      if (!tables.isEmpty()) {
        return tables;
      }
    }
    throw new HerbrandException(
            ErrorCode.UNKNOWN_TABLE, database + " has no tables in a schema " + schema)
        .withHint("check its spelling, and the rights of the user");
  }
}
