package io.herbrand.sql.statement.ddl;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.DropSet;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableKey;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.table.ForeignSchema;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlIdentifier;

/** Runs CREATE SCHEMA, CREATE VIEW, CREATE INDEX and every DROP. */
public record SchemaCommands(NameResolver names) {
  public Catalog createSchema(Statement.CreateSchema create, StatementRun run) {
    Catalog catalog = run.catalog();
    String name = create.name().getSimple();
    return create.ifNotExists() && catalog.schemas().contains(name)
        ? catalog
        : names.at(create.name(), () -> catalog.edit().withSchema(name));
  }

  public Catalog createView(Statement.CreateView create, StatementRun run) {
    Catalog catalog = run.catalog();
    QualifiedName name = names.tableName(create.name());
    CatalogEntry old = catalog.find(name).orElse(null);
    if (old != null && create.existing() == Statement.Existing.KEEP) {
      return catalog;
    }
    UnaryOperator<Catalog> add =
        before -> {
          before.edit().checkFree(name);
          return before.edit().withNew(ViewBody.compile(create, names.source(), before));
        };
    return names.at(
        create.name(),
        () ->
            old != null && old.isView() && create.existing() == Statement.Existing.REPLACE
                ? catalog.edit().replacing(DropSet.ofEntries(catalog, List.of(name)), add)
                : add.apply(catalog));
  }

  public Catalog createIndex(Statement.CreateIndex create, StatementRun run) {
    Catalog catalog = run.catalog();
    TableSource table = names.table(create.table(), TableOperation.CREATE_INDEX, catalog);
    List<Integer> columns = names.columns(create.columns(), table.columns());
    SqlIdentifier given = create.name();
    String name = given == null ? indexName(table, create.columns(), catalog) : given.getSimple();
    if (given != null && tableWithIndex(table.name().sibling(name), catalog).isPresent()) {
      if (create.ifNotExists()) {
        return catalog;
      }
      throw names.error(given, ErrorCode.DUPLICATE_NAME, name + " is already an index");
    }
    List<TableKey> keys = new ArrayList<>(table.definition().keys());
    keys.add(
        new TableKey(
            create.unique() ? TableKey.Kind.UNIQUE_INDEX : TableKey.Kind.INDEX, name, columns));
    return catalog.withIndexed(table.withKeys(keys, run.access()));
  }

  private static Optional<TableSource> tableWithIndex(QualifiedName index, Catalog catalog) {
    return catalog.tables(TableSource.class).stream()
        .filter(table -> table.name().schema().equals(index.schema()))
        .filter(table -> table.definition().findIndex(index.name()).isPresent())
        .findAny();
  }

  /** The name that PostgreSQL would choose. */
  private static String indexName(TableSource table, List<SqlIdentifier> columns, Catalog catalog) {
    StringJoiner stem = new StringJoiner("_", table.name().name() + "_", "_idx");
    columns.forEach(column -> stem.add(column.getSimple()));
    String name = stem.toString();
    for (int i = 1; tableWithIndex(table.name().sibling(name), catalog).isPresent(); i++) {
      name = stem.toString() + i;
    }
    return name;
  }

  public Catalog drop(Statement.Drop drop, StatementRun run) {
    Catalog catalog = run.catalog();
    return switch (drop.kind()) {
      case TABLE, VIEW -> remove(drop, DropSet.ofEntries(catalog, entries(drop, catalog)), catalog);
      case PROGRAM ->
          remove(drop, DropSet.of(catalog, List.of(), programs(drop, catalog)), catalog);
      case SCHEMA -> dropSchemas(drop, catalog);
      case INDEX -> dropIndexes(drop, run);
    };
  }

  private static Catalog remove(Statement.Drop drop, DropSet dropped, Catalog catalog) {
    if (!drop.cascade()) {
      dropped.restrict();
    }
    return catalog.edit().without(dropped);
  }

  private List<QualifiedName> entries(Statement.Drop drop, Catalog catalog) {
    List<QualifiedName> found = new ArrayList<>();
    for (SqlIdentifier identifier : drop.names()) {
      QualifiedName name = names.tableName(identifier);
      if (drop.ifExists() && catalog.find(name).isEmpty()) {
        continue;
      }
      CatalogEntry entry = names.at(identifier, () -> catalog.entryToDrop(name));
      if (entry instanceof TableSource table) {
        names.checkAllows(table, TableOperation.DROP, identifier);
      }
      Statement.ObjectKind kind = kindOf(entry);
      if (kind != drop.kind()) {
        throw names
            .error(identifier, ErrorCode.INVALID_STATEMENT, name + " is " + entry.kind())
            .withHint("use DROP " + kind);
      }
      found.add(name);
    }
    return found;
  }

  private static Statement.ObjectKind kindOf(CatalogEntry entry) {
    if (entry.isView()) {
      return Statement.ObjectKind.VIEW;
    }
    return entry.maker().isPresent() ? Statement.ObjectKind.PROGRAM : Statement.ObjectKind.TABLE;
  }

  private List<ViewOrProgram> programs(Statement.Drop drop, Catalog catalog) {
    List<ViewOrProgram> found = new ArrayList<>();
    for (SqlIdentifier identifier : drop.names()) {
      Optional<ViewOrProgram> program = catalog.findProgram(identifier.getSimple());
      if (program.isEmpty() && !drop.ifExists()) {
        throw missing("program", identifier);
      }
      program.ifPresent(found::add);
    }
    return found;
  }

  private Catalog dropSchemas(Statement.Drop drop, Catalog catalog) {
    Catalog rest = catalog;
    for (SqlIdentifier identifier : drop.names()) {
      Catalog before = rest;
      String name = identifier.getSimple();
      if (ForeignSchema.find(name, before).isPresent()) {
        throw names
            .error(identifier, ErrorCode.INVALID_STATEMENT, name + " is an attached database")
            .withHint("use DETACH " + name);
      }
      if (!drop.ifExists() || before.schemas().contains(name)) {
        rest = names.at(identifier, () -> before.edit().withoutSchema(name, drop.cascade()));
      }
    }
    return rest;
  }

  private Catalog dropIndexes(Statement.Drop drop, StatementRun run) {
    Catalog rest = run.catalog();
    for (SqlIdentifier identifier : drop.names()) {
      QualifiedName name = names.tableName(identifier);
      TableSource table = tableWithIndex(name, rest).orElse(null);
      if (table != null) {
        List<TableKey> keys = new ArrayList<>(table.definition().keys());
        table.definition().findIndex(name.name()).ifPresent(keys::remove);
        rest = rest.withIndexed(table.withKeys(keys, run.access()));
      } else if (!drop.ifExists()) {
        throw missing("index", identifier);
      }
    }
    return rest;
  }

  private HerbrandException missing(String kind, SqlIdentifier name) {
    return names.error(
        name, ErrorCode.UNKNOWN_TABLE, "there is no " + kind + " " + String.join(".", name.names));
  }
}
