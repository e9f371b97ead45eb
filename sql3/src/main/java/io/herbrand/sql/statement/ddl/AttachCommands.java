package io.herbrand.sql.statement.ddl;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.DropSet;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.table.ForeignSchema;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.storage.diagnostic.ErrorCode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;

/** Runs ATTACH and DETACH. No message repeats a word of the options, as any may be a password. */
public record AttachCommands(NameResolver names) {
  private static final String USER = "user";
  private static final String PASSWORD = "password";
  private static final String PASSWORD_ENV = "password_env";
  private static final String SCHEMA = "schema";
  private static final Set<String> OPTIONS = Set.of(USER, PASSWORD, PASSWORD_ENV, SCHEMA);

  public Catalog attach(Statement.Attach attach, StatementRun run) {
    Catalog catalog = run.catalog();
    String name = attach.name().getSimple();
    Map<String, String> options = options(attach.options());
    ForeignSchema old = ForeignSchema.find(name, catalog).orElse(null);
    boolean replaces =
        old != null && (old.isForgotten() || attach.existing() == Statement.Existing.REPLACE);
    if (old != null && !replaces) {
      if (attach.existing() == Statement.Existing.KEEP) {
        return catalog;
      }
      throw names
          .error(attach.name(), ErrorCode.DUPLICATE_NAME, name + " is already attached")
          .withHint("write ATTACH OR REPLACE, or ATTACH IF NOT EXISTS");
    }
    if (!replaces) {
      // A name that is taken should fail before anything connects.
      names.at(attach.name(), () -> catalog.edit().withSchema(name));
    }
    ForeignSchema attachment = attachment(attach, options);
    List<TableSource> tables =
        names.at(attach.url(), () -> attachment.readTables(options.get(SCHEMA), run.access()));
    UnaryOperator<Catalog> add = before -> before.edit().withSchema(attachment, tables);
    return names.at(
        attach.name(),
        () ->
            replaces
                ? catalog.edit().replacing(DropSet.ofSchema(catalog, name), add)
                : add.apply(catalog));
  }

  public Catalog detach(Statement.Detach detach, StatementRun run) {
    Catalog catalog = run.catalog();
    String name = detach.name().getSimple();
    if (ForeignSchema.find(name, catalog).isEmpty()) {
      if (detach.ifExists() && !catalog.schemas().contains(name)) {
        return catalog;
      }
      throw names.error(
          detach.name(), ErrorCode.UNKNOWN_TABLE, "no database is attached as " + name);
    }
    List<String> users =
        DropSet.ofSchema(catalog, name).dependents().stream().map(each -> each.label()).toList();
    if (!detach.cascade() && !users.isEmpty()) {
      throw names
          .error(
              detach.name(),
              ErrorCode.HAS_DEPENDENTS,
              name + " is used by " + String.join(", ", users))
          .withHint("drop what uses it first, or add CASCADE");
    }
    return catalog.edit().withoutSchema(name, true);
  }

  private ForeignSchema attachment(Statement.Attach attach, Map<String, String> options) {
    String url = StatementParser.stringValue(attach.url());
    if (!url.startsWith("jdbc:")) {
      throw names
          .error(attach.url(), ErrorCode.INVALID_ARGUMENT, "this is no JDBC URL")
          .withHint("one looks like jdbc:postgresql://host/database");
    }
    return TableKinds.attachment(
        attach.name().getSimple(),
        url,
        options.getOrDefault(USER, ""),
        options.getOrDefault(PASSWORD_ENV, ""),
        options.getOrDefault(PASSWORD, ""));
  }

  private Map<String, String> options(List<Statement.CopyOption> given) {
    Map<String, String> options = new HashMap<>();
    for (Statement.CopyOption option : given) {
      String name = option.name().getSimple();
      SqlNode value = option.value();
      if (!OPTIONS.contains(name)) {
        throw names
            .invalid(option, "ATTACH has no such option")
            .withHint("it takes USER, PASSWORD_ENV, PASSWORD and SCHEMA");
      }
      String shown = name.toUpperCase(Locale.ROOT);
      if (value == null || value instanceof SqlIdentifier || value instanceof SqlNodeList) {
        throw names.invalid(option, shown + " needs a text in single quotes");
      }
      if (options.put(name, StatementParser.stringValue(value)) != null) {
        throw names.invalid(option, shown + " is given twice");
      }
      if ("".equals(options.get(SCHEMA))) {
        throw names.invalid(option, "SCHEMA is empty");
      }
      if (options.containsKey(PASSWORD) && options.containsKey(PASSWORD_ENV)) {
        throw names.invalid(option, "give PASSWORD or PASSWORD_ENV, but not both");
      }
    }
    return options;
  }
}
